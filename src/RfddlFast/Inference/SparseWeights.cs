using System.Numerics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Scores a sparse sample in time that follows its entries: each adds its feature's run of weights.</summary>
internal sealed unsafe class SparseWeights<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private const double HighestScore = 1e30;
    private const int MappedRun = 64;

    private readonly Head _head;
    private readonly double[]? _scale;
    private readonly double[] _scoresOfZero;
    private readonly ValueMap? _map;

    [MethodImpl(Tuning.Hot)]
    public SparseWeights(Head head, FeatureScaling scaling, ValueMap? map)
    {
        _map = map;
        _head = head;
        _scale = scaling.Kind == Scaling.UnitNorm ? null : scaling.Scale;
        _scoresOfZero = new double[head.ClassCount];
        for (int j = 0; j < head.ClassCount; j++)
            _scoresOfZero[j] = head.Bias[j];
        fixed (double* totals = _scoresOfZero)
        fixed (float* weights = head.Weights)
        {
            if (_scale is not null)
            {
                for (int feature = 0; feature < _scale.Length; feature++)
                {
                    SparseScores<TLanes>.Add(
                        totals, -scaling.Mean[feature] * _scale[feature], weights + feature * head.ClassCount, head.ClassCount);
                }
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    public void Score(in Samples samples, int row, double* totals, float* scores)
    {
        ReadOnlySpan<int> columns = samples.ColumnsOf(row);
        SampleChecks.RequireRisingColumns(columns, samples.FeatureCount, row);
        int classes = _scoresOfZero.Length;
        new Span<double>(totals, classes).Clear();
        double factor = samples.IsDouble
            ? Add(columns, samples.Values<double>(row), row, totals)
            : Add(columns, samples.Values<float>(row), row, totals);

        double largest = 0;
        for (int j = 0; j < classes; j++)
            largest = Math.Max(largest, Math.Abs(totals[j] = totals[j] * factor + _scoresOfZero[j]));
        if (!double.IsFinite(largest))
            SampleChecks.ThrowTooFar(row);
        double shrink = largest > HighestScore ? HighestScore / largest : 1;
        for (int j = 0; j < classes; j++)
            scores[j] = (float)(totals[j] * shrink);
        for (int j = classes; j % 4 != 0; j++)
            scores[j] = float.NegativeInfinity;
    }

    /// <summary>Adds up the entries, and returns the factor that the totals still need.</summary>
    [MethodImpl(Tuning.Hot)]
    private double Add<T>(ReadOnlySpan<int> columns, ReadOnlySpan<T> values, int row, double* totals)
        where T : unmanaged, INumberBase<T>
    {
        double largest = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double size = Math.Abs(double.CreateTruncating(values[i]));
            SampleChecks.RequireUsable(size, row, columns[i]);
            largest = double.MaxNative(largest, size);
        }

        // Dividing by the largest entry first keeps the squares in range.
        double unit = FeatureScaling.Reciprocal(_map?.Apply(largest) ?? largest);
        double squares = _map is null ? AddEntries(columns, values, unit, totals) : AddMapped(columns, values, unit, totals);
        return _scale is null ? FeatureScaling.Reciprocal(Math.Sqrt(squares)) : 1;
    }

    /// <summary>Maps the values a run at a time, which the map does in vectors.</summary>
    [MethodImpl(Tuning.Leaf)]
    private double AddMapped<T>(ReadOnlySpan<int> columns, ReadOnlySpan<T> values, double unit, double* totals)
        where T : unmanaged, INumberBase<T>
    {
        Span<double> buffer = stackalloc double[MappedRun];
        double squares = 0;
        for (int start = 0; start < values.Length; start += MappedRun)
        {
            Span<double> run = buffer[..Math.Min(MappedRun, values.Length - start)];
            for (int i = 0; i < run.Length; i++)
                run[i] = double.CreateTruncating(values[start + i]);
            _map!.Apply(run, run);
            squares += AddEntries<double>(columns[start..], run, unit, totals);
        }

        return squares;
    }

    /// <summary>Returns the sum of the scaled values' squares.</summary>
    [MethodImpl(Tuning.Inline)]
    private double AddEntries<T>(ReadOnlySpan<int> columns, ReadOnlySpan<T> values, double unit, double* totals)
        where T : unmanaged, INumberBase<T>
    {
        double squares = 0;
        int classes = _scoresOfZero.Length;
        fixed (float* weights = _head.Weights)
        {
            for (int i = 0; i < values.Length; i++)
            {
                double value = double.CreateTruncating(values[i]) * (_scale is null ? unit : _scale[columns[i]]);
                squares += value * value;
                SparseScores<TLanes>.Add(totals, value, weights + (nint)columns[i] * classes, classes);
            }
        }

        return squares;
    }
}
