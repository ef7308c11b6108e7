namespace RfddlFast.Native;

/// <summary>The calls that add samples to a model, or take a class from it.</summary>
internal static unsafe class UpdateExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_update")]
    public static Status Update(
        nuint handle, LabelledSamples* samples, double* weights, nuint length, int threads, nuint* updated) =>
        Copies.Make(handle, updated, "updated", model =>
        {
            RequireUpdatable(model);
            Samples rows = LabelledSamples.Read(samples, "samples", out string[] labels);
            rows = new Weights { Values = weights, Length = length }.AddTo(rows, "weights");
            return model.Named.Update(rows, labels, Arguments.Threads(threads));
        });

    [UnmanagedCallersOnly(EntryPoint = "rfddl_forget")]
    public static Status Forget(nuint handle, int index, int threads, nuint* updated) =>
        Copies.Make(handle, updated, "updated", model =>
        {
            RequireUpdatable(model);
            return model.Named.Forget(model.Label(index), Arguments.Threads(threads));
        });

    private static void RequireUpdatable(Model model)
    {
        if (!model.Named.IsUpdatable)
        {
            throw new CallException(
                Status.Unsupported,
                "The model is not updatable: train with options->updatable, and save and load with RFDDL_PARTS_ALL.");
        }
    }
}
