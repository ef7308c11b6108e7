using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>
/// The scaled training samples, which span every atom when there are fewer of them than features.
/// They are dense when <see cref="Starts"/> is empty, and otherwise in compressed rows.
/// </summary>
internal sealed record RowBasis(int Count, double[] Values, int[] Starts, int[] Columns)
{
    /// <summary>The inner product of <paramref name="sample"/> with each row.</summary>
    public void Project(ReadOnlySpan<double> sample, Span<double> products)
    {
        for (int i = 0; i < Count; i++)
        {
            products[i] = Starts.Length == 0
                ? Kernels.Best.Dot(sample, Values.AsSpan(i * sample.Length, sample.Length))
                : SparseRows.Dot(Columns.AsSpan(Starts[i]..Starts[i + 1]), Values.AsSpan(Starts[i]), sample);
        }
    }

    /// <summary>The rows, weighted and added up.</summary>
    public void Expand(ReadOnlySpan<double> weights, Span<double> sample)
    {
        sample.Clear();
        for (int i = 0; i < Count; i++)
        {
            if (Starts.Length == 0)
                Kernels.Best.AddScaled(sample, weights[i], Values.AsSpan(i * sample.Length, sample.Length));
            else
                SparseRows.AddScaled(sample, weights[i], Columns.AsSpan(Starts[i]..Starts[i + 1]), Values.AsSpan(Starts[i]));
        }
    }
}
