namespace RfddlFast.Simd;

/// <summary>A sparse row against a dense one. These are bound by scattered reads, which gathers do not speed up.</summary>
internal static class SparseRows
{
    [MethodImpl(Tuning.Leaf)]
    public static double Dot(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, ReadOnlySpan<double> dense)
    {
        double total = 0;
        for (int i = 0; i < columns.Length; i++)
            total += values[i] * dense[columns[i]];
        return total;
    }

    [MethodImpl(Tuning.Leaf)]
    public static void AddScaled(Span<double> dense, double factor, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < columns.Length; i++)
            dense[columns[i]] += factor * values[i];
    }
}
