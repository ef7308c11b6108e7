namespace RfddlFast.Native;

/// <summary>The calls that set, clear and describe a decision rule.</summary>
internal static unsafe class DecisionExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_with_costs")]
    public static Status WithCosts(nuint handle, double* costs, nuint length, LabelledSamples* heldOut, nuint* copy) =>
        Copies.Make(handle, copy, "copy", model =>
        {
            int classes = model.ClassCount;
            if (length != (ulong)classes * (ulong)classes)
                throw Arguments.Refusal($"The length of costs is {length}, but must be {classes} x {classes}, for the classes.");
            Arguments.RequirePointer(costs, "costs");
            Dictionary<string, int> places = model.Named.Labels.Index().ToDictionary(each => each.Item, each => each.Index);
            return model.Named.WithCosts(
                (truth, answer) => costs[places[truth] * classes + places[answer]], Evaluate(model, heldOut));
        });

    [UnmanagedCallersOnly(EntryPoint = "rfddl_with_min_recall")]
    public static Status WithMinRecall(nuint handle, int index, double recall, LabelledSamples* heldOut, nuint* copy) =>
        Copies.Make(
            handle, copy, "copy", model => model.Named.WithMinRecall(model.Label(index), recall, Evaluate(model, heldOut)));

    [UnmanagedCallersOnly(EntryPoint = "rfddl_with_min_precision")]
    public static Status WithMinPrecision(nuint handle, int index, double precision, LabelledSamples* heldOut, nuint* copy) =>
        Copies.Make(
            handle, copy, "copy", model => model.Named.WithMinPrecision(model.Label(index), precision, Evaluate(model, heldOut)));

    [UnmanagedCallersOnly(EntryPoint = "rfddl_with_threshold")]
    public static Status WithThreshold(nuint handle, int index, double threshold, nuint* copy) =>
        Copies.Make(handle, copy, "copy", model => model.Named.WithThreshold(model.Label(index), threshold));

    [UnmanagedCallersOnly(EntryPoint = "rfddl_without_decision")]
    public static Status WithoutDecision(nuint handle, nuint* copy) =>
        Copies.Make(handle, copy, "copy", model => model.Named.WithoutDecision());

    [UnmanagedCallersOnly(EntryPoint = "rfddl_describe_decision")]
    public static Status Describe(nuint handle, Decision* decision, nuint size)
    {
        try
        {
            Model model = Handles.Find(handle);
            Arguments.RequirePointer(decision, "decision");
            Arguments.RequireSize<Decision>(size, "rfddl_decision");
            *decision = new(model.Named.Decision, model.Costs);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static Evaluation<string>? Evaluate(Model model, LabelledSamples* heldOut) =>
        heldOut is null ? null : LabelledSamples.Evaluate(model.Named, heldOut, "held_out");
}
