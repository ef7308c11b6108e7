namespace RfddlFast.Native;

/// <summary>The calls that only a model of the direct scheme answers.</summary>
internal static unsafe class DirectExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_describe_direct")]
    public static Status Describe(nuint handle, Summary* summary, nuint size)
    {
        try
        {
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            Arguments.RequirePointer(summary, "summary");
            if (size != Summary.FirstSize)
                Arguments.RequireSize<Summary>(size, "rfddl_direct_summary");
            var whole = new Summary(model, RequireDirect(model, "summary"));
            NativeMemory.Copy(&whole, summary, size);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_candidate")]
    public static Status DescribeCandidate(nuint handle, nuint index, Candidate* score, nuint size)
    {
        try
        {
            ReadOnlySpan<CandidateScore> tried = RequireDirect(Handles.Find(handle).Indexed, "candidates").Candidates.AsSpan();
            Arguments.RequirePointer(score, "score");
            Arguments.RequireSize<Candidate>(size, "rfddl_candidate_score");
            if (index >= (nuint)tried.Length)
                throw Arguments.Refusal($"index is {index}, but the model has {tried.Length} candidates.");
            *score = new(tried[(int)index]);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_dropped_rows")]
    public static Status DroppedRows(nuint handle, nuint* rows, nuint length)
    {
        try
        {
            ReadOnlySpan<int> dropped = RequireDirect(Handles.Find(handle).Indexed, "dropped rows").DroppedRows.AsSpan();
            Span<nuint> result = Arguments.Buffer(rows, length, dropped.Length, 1, "rows");
            for (int i = 0; i < result.Length; i++)
                result[i] = (nuint)dropped[i];
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_ignored_features")]
    public static Status IgnoredFeatures(nuint handle, nuint* features, nuint length)
    {
        try
        {
            ReadOnlySpan<int> ignored = Handles.Find(handle).Indexed.IgnoredFeatures.AsSpan();
            Span<nuint> result = Arguments.Buffer(features, length, ignored.Length, 1, "features");
            for (int i = 0; i < result.Length; i++)
                result[i] = (nuint)ignored[i];
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_familiarity_f32")]
    public static Status FamiliarityOfFloats(
        nuint model, float* samples, nuint count, nuint features, float* result, int* indices, nuint length) =>
        Familiarity(model, new DenseRows<float>(samples, count, features), result, indices, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_familiarity_f64")]
    public static Status FamiliarityOfDoubles(
        nuint model, double* samples, nuint count, nuint features, float* result, int* indices, nuint length) =>
        Familiarity(model, new DenseRows<double>(samples, count, features), result, indices, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_familiarity_sparse_f32")]
    public static Status FamiliarityOfSparseFloats(
        nuint model, SparseMatrix<float>* samples, float* result, int* indices, nuint length) =>
        Familiarity(model, new SparseRows<float>(samples), result, indices, length);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_familiarity_sparse_f64")]
    public static Status FamiliarityOfSparseDoubles(
        nuint model, SparseMatrix<double>* samples, float* result, int* indices, nuint length) =>
        Familiarity(model, new SparseRows<double>(samples), result, indices, length);

    private static Status Familiarity<TRows>(nuint handle, TRows samples, float* result, int* indices, nuint length)
        where TRows : IRows
    {
        try
        {
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            RequireDirect(model, "familiarity");
            if (!model.HasFamiliarity)
                throw new CallException(Status.Unsupported, "The model has no familiarity: too few samples could be held out.");
            Samples rows = samples.Read();
            Span<float> familiarity = Arguments.Buffer(result, length, rows.Count, 1, "familiarity");
            if (indices is null)
                model.PredictFamiliarity(rows, familiarity);
            else
                model.Predict(rows, Arguments.Buffer(indices, length, rows.Count, 1, "class_indices"), familiarity);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static DirectSummary RequireDirect(RfddlModel<int> model, string wanted) =>
        model.Direct
        ?? throw new CallException(Status.Unsupported, $"The model has no {wanted}: train with RFDDL_SCHEME_DIRECT.");
}
