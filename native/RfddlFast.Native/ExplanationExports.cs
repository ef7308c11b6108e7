namespace RfddlFast.Native;

/// <summary>The calls that say why a sample has its score.</summary>
internal static unsafe class ExplanationExports
{
    private const int PredictedClass = -1;

    [UnmanagedCallersOnly(EntryPoint = "rfddl_explain_f32")]
    public static Status ExplainFloats(
        nuint model, float* sample, nuint features, int index, ExplanationFields* fields, nuint size,
        double* parts, nuint length) =>
        Explain(model, sample, features, index, fields, size, parts, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_explain_f64")]
    public static Status ExplainDoubles(
        nuint model, double* sample, nuint features, int index, ExplanationFields* fields, nuint size,
        double* parts, nuint length) =>
        Explain(model, sample, features, index, fields, size, parts, length);

    private static Status Explain<T>(
        nuint handle, T* sample, nuint features, int index, ExplanationFields* fields, nuint size, double* parts, nuint length)
        where T : unmanaged
    {
        try
        {
            Model model = Handles.Find(handle);
            Samples row = Arguments.Rows(sample, 1, features, "sample");
            Arguments.RequirePointer(fields, "explanation");
            Arguments.RequireSize<ExplanationFields>(size, "rfddl_explanation");
            Span<double> contributions = Arguments.Buffer(parts, length, 1, row.FeatureCount, "contributions");
            int place = index == PredictedClass ? model.Indexed.Predict(row) : index;
            model.RequireClass(place);
            Explanation<int> explanation = model.Indexed.Explain(row, place);
            explanation.Contributions.CopyTo(contributions);
            *fields = new(explanation);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
