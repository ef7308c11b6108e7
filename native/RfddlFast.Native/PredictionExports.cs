namespace RfddlFast.Native;

/// <summary>The calls that predict.</summary>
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
        Batch(model, samples, count, features, indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_predict_batch_f64")]
    public static Status BatchOfDoubles(
        nuint model, double* samples, nuint count, nuint features, int* indices, nuint length, int threads) =>
        Batch(model, samples, count, features, indices, length, threads);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_f32")]
    public static Status ProbabilitiesOfFloats(
        nuint model, float* samples, nuint count, nuint features, float* result, nuint length) =>
        Probabilities(model, samples, count, features, result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_f64")]
    public static Status ProbabilitiesOfDoubles(
        nuint model, double* samples, nuint count, nuint features, float* result, nuint length) =>
        Probabilities(model, samples, count, features, result, length);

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

    private static Status Batch<T>(nuint handle, T* samples, nuint count, nuint features, int* indices, nuint length, int threads)
        where T : unmanaged
    {
        try
        {
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            Samples rows = Arguments.Rows(samples, count, features);
            model.Predict(rows, Arguments.Buffer(indices, length, rows.Count, 1, "class_indices"), Arguments.Threads(threads));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static Status Probabilities<T>(nuint handle, T* samples, nuint count, nuint features, float* result, nuint length)
        where T : unmanaged
    {
        try
        {
            Model model = Handles.Find(handle);
            Samples rows = Arguments.Rows(samples, count, features);
            Span<float> probabilities = Arguments.Buffer(result, length, rows.Count, model.ClassCount, "probabilities");
            model.Indexed.PredictProbabilities(rows, probabilities);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
