namespace RfddlFast.Native;

/// <summary>The calls that give a number for each class.</summary>
internal static unsafe class DistributionExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_f32")]
    public static Status ProbabilitiesOfFloats(
        nuint model, float* samples, nuint count, nuint features, float* result, nuint length) =>
        Probabilities(model, new DenseRows<float>(samples, count, features), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_f64")]
    public static Status ProbabilitiesOfDoubles(
        nuint model, double* samples, nuint count, nuint features, float* result, nuint length) =>
        Probabilities(model, new DenseRows<double>(samples, count, features), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_sparse_f32")]
    public static Status ProbabilitiesOfSparseFloats(nuint model, SparseMatrix<float>* samples, float* result, nuint length) =>
        Probabilities(model, new SparseRows<float>(samples), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_probabilities_sparse_f64")]
    public static Status ProbabilitiesOfSparseDoubles(nuint model, SparseMatrix<double>* samples, float* result, nuint length) =>
        Probabilities(model, new SparseRows<double>(samples), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_scores_f32")]
    public static Status ScoresOfFloats(nuint model, float* samples, nuint count, nuint features, float* result, nuint length) =>
        Scores(model, new DenseRows<float>(samples, count, features), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_scores_f64")]
    public static Status ScoresOfDoubles(
        nuint model, double* samples, nuint count, nuint features, float* result, nuint length) =>
        Scores(model, new DenseRows<double>(samples, count, features), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_scores_sparse_f32")]
    public static Status ScoresOfSparseFloats(nuint model, SparseMatrix<float>* samples, float* result, nuint length) =>
        Scores(model, new SparseRows<float>(samples), result, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_scores_sparse_f64")]
    public static Status ScoresOfSparseDoubles(nuint model, SparseMatrix<double>* samples, float* result, nuint length) =>
        Scores(model, new SparseRows<double>(samples), result, length);

    private static Status Probabilities<TRows>(nuint handle, TRows samples, float* result, nuint length)
        where TRows : IRows
    {
        try
        {
            Model model = Handles.Find(handle);
            Samples rows = samples.Read();
            Span<float> probabilities = Arguments.Buffer(result, length, rows.Count, model.ClassCount, "probabilities");
            model.Indexed.PredictProbabilities(rows, probabilities);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static Status Scores<TRows>(nuint handle, TRows samples, float* result, nuint length)
        where TRows : IRows
    {
        try
        {
            Model model = Handles.Find(handle);
            Samples rows = samples.Read();
            Span<float> scores = Arguments.Buffer(result, length, rows.Count, model.ClassCount, "scores");
            model.Indexed.PredictScores(rows, scores);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
