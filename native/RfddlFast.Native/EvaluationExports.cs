namespace RfddlFast.Native;

/// <summary>The call that judges a model on labelled samples.</summary>
internal static unsafe class EvaluationExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_evaluate")]
    public static Status Evaluate(
        nuint handle, LabelledSamples* samples, Metrics* metrics, nuint size, ClassMetrics* classes, nuint length)
    {
        try
        {
            Model model = Handles.Find(handle);
            Arguments.RequirePointer(metrics, "metrics");
            Arguments.RequireSize<Metrics>(size, "rfddl_metrics");
            if (classes is not null || length != 0)
            {
                Arguments.RequirePointer(classes, "classes");
                if (length != (nuint)model.ClassCount)
                    throw Arguments.Refusal($"The length of classes is {length}, but the model has {model.ClassCount}.");
            }

            Evaluation<string> evaluation = LabelledSamples.Evaluate(model.Named, samples, "samples");
            *metrics = new(evaluation);
            for (int index = 0; index < (int)length; index++)
                classes[index] = new(evaluation, model.Label(index));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
