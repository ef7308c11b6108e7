namespace RfddlFast.Training;

/// <summary>
/// Refuses a direct training that cannot fit, before anything large is allocated, and says what would make it fit.
/// </summary>
internal static class DirectMemoryPlan
{
    public static void Require(DirectPipeline job)
    {
        double needed = Needed(job);
        if (job.HasRoomFor(needed) && WithinLimits(job))
            return;

        Problem problem = job.Problem;
        string shape = $"{problem.SampleCount} samples of {problem.FeatureCount} features in {problem.ClassCount} classes";
        throw Fault.TooLarge($"The direct scheme on {shape}", needed, job.AvailableMemory, Cure(job)).ToException();
    }

    private static (string Option, object Value)? Cure(DirectPipeline job)
    {
        RfddlOptions options = job.Problem.Options;
        if (MostAnchors(job, options) is > 0 and int anchors)
            return (nameof(options.Anchors), anchors);
        if (Fits(job, options with { Boundary = Boundary.Linear }))
            return (nameof(options.Boundary), Boundary.Linear);
        if (Fits(job, options with { DropWrongLabels = false }))
            return (nameof(options.DropWrongLabels), false);
        return null;
    }

    private static int MostAnchors(DirectPipeline job, RfddlOptions options)
    {
        int fits = 0, tooMany = job.AnchorCount;
        while (tooMany - fits > 1)
        {
            int anchors = fits + (tooMany - fits) / 2;
            if (Fits(job, options with { Anchors = anchors }))
                fits = anchors;
            else
                tooMany = anchors;
        }

        return fits;
    }

    private static bool Fits(DirectPipeline job, RfddlOptions options)
    {
        job.Problem.Options = options;
        return job.HasRoomFor(Needed(job)) && WithinLimits(job);
    }

    /// <summary>The workspace, and the model with its packed copies: the anchors, the read-out and the familiarity.</summary>
    private static double Needed(DirectPipeline job)
    {
        long workspace = job.Measure();
        double readOut = ReadOutWeights(job), familiarity = Math.Min(readOut, Math.Pow(job.Problem.ClassCount, 2));
        return workspace + 2 * AnchorBytes(job) + sizeof(float) * (3 * readOut + 4 * familiarity);
    }

    private static double AnchorBytes(DirectPipeline job) =>
        job.AnchorCount == 0 ? 0 : (job.AnchorCount + 64.0) * (job.Problem.FeatureCount + 64.0);

    private static double ReadOutWeights(DirectPipeline job) =>
        (job.Problem.ClassCount + 4.0) * (Math.Max(job.Problem.FeatureCount, job.AnchorCount) + 64.0);

    private static bool WithinLimits(DirectPipeline job) =>
        Math.Min(job.Problem.ClassCount, Math.Max(job.Problem.Width, job.AnchorCount)) <= MemoryPlan.WidestGram
        && ReadOutWeights(job) <= Array.MaxLength
        && AnchorBytes(job) <= Array.MaxLength;
}
