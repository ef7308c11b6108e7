using System.Numerics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Gathers the columns that a model reads, and has the rest of the chain score them. Sparse rows stay sparse.</summary>
internal sealed unsafe class SelectingClassifier(int[] columns, Classifier rest, IFamiliarityMeter? meter)
    : Classifier(rest.Classes, blockRows: 1, meter)
{
    public override double Work(in Samples samples) =>
        samples.IsSparse ? rest.Work(samples) : rest.Work(Gathered(null, samples, samples.Count));

    [MethodImpl(Tuning.Hot)]
    public override int ScratchFloats(in Samples samples) => RestFloats(samples) + 3 * MostEntries(samples);

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null)
    {
        double* values = (double*)(scratch + RestFloats(samples));

        // The one gathered row stands in for every row, so that an error names the right one.
        Samples gathered = Gathered(values, samples, start + 1);
        if (samples.IsSparse)
        {
            int* places = (int*)(values + MostEntries(samples));
            gathered = gathered with { Columns = new(places, GatherSparse(samples, start, values, places)) };
        }
        else if (samples.IsDouble)
        {
            GatherDense(samples, start, values);
        }
        else
        {
            GatherDense(samples, start, (float*)values);
        }

        rest.Score(gathered, start, 1, scratch, nearest);
    }

    [MethodImpl(Tuning.Inline)]
    private int MostEntries(in Samples samples) =>
        samples.IsSparse ? Math.Min(columns.Length, samples.Columns.Length) : columns.Length;

    [MethodImpl(Tuning.Inline)]
    private int RestFloats(in Samples samples) => Aligned.RoundUp(rest.ScratchFloats(Gathered(null, samples, 1)), Aligned.Slack);

    [MethodImpl(Tuning.Inline)]
    private Samples Gathered(double* first, in Samples like, int count) =>
        new(ref Unsafe.AsRef<byte>(first), like.IsDouble || like.IsSparse, count, columns.Length, stride: 0)
        {
            IsSparse = like.IsSparse,
        };

    /// <summary>A bad value is an error in any column, as it is for every other model.</summary>
    [MethodImpl(Tuning.Hot)]
    private void GatherDense<T>(in Samples samples, int row, T* gathered)
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<T> values = samples.Values<T>(row);
        if (!Squares.AreFinite(values))
            samples.RequireUsable(row);
        for (int k = 0; k < columns.Length; k++)
            gathered[k] = values[columns[k]];
    }

    [MethodImpl(Tuning.Hot)]
    private int GatherSparse(in Samples samples, int row, double* values, int* places)
    {
        ReadOnlySpan<int> stored = samples.ColumnsOf(row);
        SampleChecks.RequireRisingColumns(stored, samples.FeatureCount, row);
        int count = 0;
        for (int entry = 0, from = 0; entry < stored.Length; entry++)
        {
            double value = samples.ValueAt(row, entry);
            SampleChecks.RequireUsable(value, row, stored[entry]);
            int found = columns.AsSpan(from).BinarySearch(stored[entry]);
            from += found >= 0 ? found : ~found;
            if (found < 0)
                continue;
            places[count] = from;
            values[count++] = value;
        }

        return count;
    }
}
