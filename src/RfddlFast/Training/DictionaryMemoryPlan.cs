namespace RfddlFast.Training;

/// <summary>Plans a dictionary. One too large is refused before any memory is taken, with a size that would fit.</summary>
internal static class DictionaryMemoryPlan
{
    public static DictionaryPlan Make(DictionaryPipeline job)
    {
        Problem problem = job.Problem;
        var plan = DictionaryPlan.For(problem.Classes, problem.Options.AtomsPerClassFor(problem.ClassCount));
        return Fits(job, plan) ? plan : throw Refusal(job, plan).ToException();
    }

    private static Fault Refusal(DictionaryPipeline job, DictionaryPlan plan)
    {
        Problem problem = job.Problem;
        string training = $"Training {plan.AtomCount} atoms on {problem.SampleCount} samples of {problem.FeatureCount} features";
        int most = Bisection.Most(
            0, plan.AtomsPerClass, job, static (job, atoms) => Fits(job, DictionaryPlan.For(job.Problem.Classes, atoms)));
        (string, object) cure = most > 0
            ? (nameof(RfddlOptions.AtomsPerClass), most)
            : (nameof(RfddlOptions.Scheme), Scheme.Direct);
        return Fault.TooLarge(training, Needed(job, plan), job.AvailableMemory, cure);
    }

    private static bool Fits(DictionaryPipeline job, DictionaryPlan plan) =>
        job.HasRoomFor(Needed(job, plan)) && WithinLimits(job.Problem, plan);

    private static double Needed(DictionaryPipeline job, DictionaryPlan plan) =>
        job.Measure(plan) + ModelBytes(job.Problem, plan);

    /// <summary>Three K × m matrices, the spanning rows, and the heads with their packed copies.</summary>
    private static double ModelBytes(Problem problem, DictionaryPlan plan) =>
        sizeof(double) * (3.0 * plan.AtomCount * (problem.Width + 1) + 1.5 * SpanningValues(problem))
        + sizeof(float) * 4.0 * problem.ClassCount * problem.FeatureCount;

    private static double SpanningValues(Problem problem)
    {
        if (!problem.InSpan)
            return 0;
        double stored = problem.IsSparse ? problem.SparseEntries : (double)problem.SampleCount * problem.FeatureCount;
        return stored + problem.FeatureCount;
    }

    private static bool WithinLimits(Problem problem, DictionaryPlan plan) =>
        problem.Width <= DictionaryPipeline.WidestGram
        && SpanningValues(problem) <= Array.MaxLength
        && plan.AtomCount * (problem.Width + 1.0) <= Array.MaxLength
        && (problem.ClassCount + 4.0) * (problem.FeatureCount + 64.0) <= Array.MaxLength;
}
