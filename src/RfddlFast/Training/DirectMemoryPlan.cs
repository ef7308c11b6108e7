namespace RfddlFast.Training;

/// <summary>Plans a direct training. One too large is refused before memory is taken, with a setting that fits.</summary>
internal static class DirectMemoryPlan
{
    public static DirectPlan Make(DirectPipeline job, DirectPlan wanted)
    {
        if (Fits(job, wanted))
            return wanted;

        Problem problem = job.Problem;
        string shape = $"{problem.SampleCount} samples of {problem.FeatureCount} features in {problem.ClassCount} classes";
        double needed = Needed(job, wanted);
        throw Fault.TooLarge($"The direct scheme on {shape}", needed, job.AvailableMemory, Cure(job, wanted)).ToException();
    }

    private static (string Option, object Value)? Cure(DirectPipeline job, DirectPlan wanted)
    {
        int anchors = Bisection.Most(0, job.AnchorCount, job, (job, budget) => Fits(job, wanted with { AnchorBudget = budget }));
        if (anchors > 0)
            return (nameof(RfddlOptions.Anchors), anchors);
        if (Fits(job, wanted with { Boundary = Boundary.Linear }))
            return (nameof(RfddlOptions.Boundary), Boundary.Linear);
        if (job.Problem.Options.DropWrongLabels && Fits(job, wanted with { FindsWrongLabels = false }))
            return (nameof(RfddlOptions.DropWrongLabels), false);
        return null;
    }

    private static bool Fits(DirectPipeline job, DirectPlan plan) => job.HasRoomFor(Needed(job, plan)) && WithinLimits(job);

    /// <summary>The workspace, and the model with its packed copies: the anchors, the read-out and the familiarity.</summary>
    private static double Needed(DirectPipeline job, DirectPlan plan)
    {
        long workspace = job.Measure(plan);
        double readOut = ReadOutWeights(job), familiarity = Math.Min(readOut, Math.Pow(job.Problem.ClassCount, 2));
        return workspace + 2 * AnchorBytes(job) + sizeof(float) * (3 * readOut + 4 * familiarity);
    }

    private static double AnchorBytes(DirectPipeline job) =>
        job.AnchorCount == 0 ? 0 : (job.AnchorCount + 64.0) * (job.Problem.FeatureCount + 64.0);

    private static double ReadOutWeights(DirectPipeline job) =>
        (job.Problem.ClassCount + 4.0) * (Math.Max(job.Problem.FeatureCount, job.AnchorCount) + 64.0);

    private static bool WithinLimits(DirectPipeline job) =>
        Math.Min(job.Problem.ClassCount, Math.Max(job.Problem.Width, job.AnchorCount)) <= DirectPipeline.WidestGram
        && ReadOutWeights(job) <= Array.MaxLength
        && AnchorBytes(job) <= Array.MaxLength;
}
