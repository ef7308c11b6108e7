namespace RfddlFast.Native;

/// <summary>Samples as C passed them. They are checked later, inside the guard that turns a refusal into a status.</summary>
internal interface IRows
{
    Samples Read();
}

internal readonly unsafe struct DenseRows<T>(T* values, nuint count, nuint features) : IRows
    where T : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Samples Read() => Arguments.Rows(values, count, features);
}

/// <summary>rfddl_sparse_f32 and rfddl_sparse_f64.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct SparseMatrix<T>
    where T : unmanaged
{
    public T* Values;
    public int* Columns;
    public int* RowStarts;
    public nuint EntryCount;
    public nuint SampleCount;
    public nuint FeatureCount;
}

internal readonly unsafe struct SparseRows<T>(SparseMatrix<T>* matrix) : IRows
    where T : unmanaged
{
    public Samples Read()
    {
        Arguments.RequirePointer(matrix, "samples");
        int entries = Count(matrix->EntryCount, 0, "entry_count");
        int samples = Count(matrix->SampleCount, 0, "sample_count");
        int features = Count(matrix->FeatureCount, 1, "feature_count");
        Arguments.RequirePointer(matrix->RowStarts, "samples->row_starts");
        if (entries != 0)
        {
            Arguments.RequirePointer(matrix->Values, "samples->values");
            Arguments.RequirePointer(matrix->Columns, "samples->columns");
        }

        var starts = new ReadOnlySpan<int>(matrix->RowStarts, samples + 1);
        RequireRising(starts, entries);
        var columns = new ReadOnlySpan<int>(matrix->Columns, entries);
        return typeof(T) == typeof(float)
            ? Samples.Sparse(starts, columns, new ReadOnlySpan<float>(matrix->Values, entries), features)
            : Samples.Sparse(starts, columns, new ReadOnlySpan<double>(matrix->Values, entries), features);
    }

    private static int Count(nuint count, nuint least, string field) => count >= least && count < int.MaxValue
        ? (int)count
        : throw Arguments.Refusal($"samples->{field} must be from {least} to {int.MaxValue - 1}, but is {count}.");

    // Exact ends catch starts that count from 1, and an array of 64-bit integers.
    private static void RequireRising(ReadOnlySpan<int> starts, int entries)
    {
        if (starts[0] != 0 || starts[^1] != entries)
        {
            throw Arguments.Refusal(
                $"samples->row_starts must run from 0 to entry_count, {entries}, but runs from {starts[0]} to {starts[^1]}.");
        }

        for (int row = 1; row < starts.Length; row++)
        {
            if (starts[row] < starts[row - 1])
                throw Arguments.Refusal($"samples->row_starts[{row}] is {starts[row]}, below the {starts[row - 1]} before it.");
        }
    }
}
