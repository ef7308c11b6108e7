namespace RfddlFast.Native;

/// <summary>The calls that predict classes.</summary>
internal static unsafe class PredictionExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_f32")]
    public static Status PredictFloats(nuint model, float* sample, nuint features, int* index) =>
        Predict(model, sample, features, index);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_f64")]
    public static Status PredictDoubles(nuint model, double* sample, nuint features, int* index) =>
        Predict(model, sample, features, index);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_batch_f32")]
    public static Status BatchOfFloats(
        nuint model, float* samples, nuint count, nuint features, int* indices, nuint length, int threads) =>
        Batch(model, new DenseRows<float>(samples, count, features), indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_batch_f64")]
    public static Status BatchOfDoubles(
        nuint model, double* samples, nuint count, nuint features, int* indices, nuint length, int threads) =>
        Batch(model, new DenseRows<double>(samples, count, features), indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_sparse_f32")]
    public static Status BatchOfSparseFloats(
        nuint model, SparseMatrix<float>* samples, int* indices, nuint length, int threads) =>
        Batch(model, new SparseRows<float>(samples), indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_sparse_f64")]
    public static Status BatchOfSparseDoubles(
        nuint model, SparseMatrix<double>* samples, int* indices, nuint length, int threads) =>
        Batch(model, new SparseRows<double>(samples), indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_top_f32")]
    public static Status TopOfFloats(
        nuint model, float* samples, nuint count, nuint features, int k, int* indices, float* result, nuint length) =>
        Top(model, new DenseRows<float>(samples, count, features), k, indices, result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_top_f64")]
    public static Status TopOfDoubles(
        nuint model, double* samples, nuint count, nuint features, int k, int* indices, float* result, nuint length) =>
        Top(model, new DenseRows<double>(samples, count, features), k, indices, result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_top_sparse_f32")]
    public static Status TopOfSparseFloats(
        nuint model, SparseMatrix<float>* samples, int k, int* indices, float* result, nuint length) =>
        Top(model, new SparseRows<float>(samples), k, indices, result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_top_sparse_f64")]
    public static Status TopOfSparseDoubles(
        nuint model, SparseMatrix<double>* samples, int k, int* indices, float* result, nuint length) =>
        Top(model, new SparseRows<double>(samples), k, indices, result, length);

    private static Status Predict<T>(nuint handle, T* sample, nuint features, int* index)
        where T : unmanaged
    {
        try
        {
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            Samples row = Arguments.Rows(sample, 1, features, "sample");
            Arguments.RequirePointer(index, "class_index");
            *index = typeof(T) == typeof(float)
                ? model.Predict(new ReadOnlySpan<float>(sample, (int)features))
                : model.Predict(row);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static Status Batch<TRows>(nuint handle, TRows samples, int* indices, nuint length, int threads)
        where TRows : IRows
    {
        try
        {
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            Samples rows = samples.Read();
            model.Predict(rows, Arguments.Buffer(indices, length, rows.Count, 1, "class_indices"), Arguments.Threads(threads));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static Status Top<TRows>(nuint handle, TRows samples, int k, int* indices, float* result, nuint length)
        where TRows : IRows
    {
        try
        {
            Model model = Handles.Find(handle);
            Samples rows = samples.Read();
            if (k < 1 || k > model.ClassCount)
                throw Arguments.Refusal($"k must be from 1 to {model.ClassCount}, the class count, but is {k}.");
            Span<int> classes = Arguments.Buffer(indices, length, rows.Count, k, "class_indices");
            model.Indexed.PredictTop(rows, k, classes, Arguments.Buffer(result, length, rows.Count, k, "probabilities"));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
