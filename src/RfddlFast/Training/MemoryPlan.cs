namespace RfddlFast.Training;

/// <summary>Refuses a training that cannot fit, before anything large is allocated, and says what would make it fit.</summary>
internal static class MemoryPlan
{
    /// <summary>LAPACK counts its eigensolver's scratch, 2m², in 32 bits.</summary>
    public const int WidestGram = 32_000;

    public static void Require(TrainingJob job)
    {
        Problem problem = job.Problem;
        double needed = Needed(job);
        if (job.HasRoomFor(needed) && WithinLimits(problem))
            return;

        string training =
            $"Training {problem.AtomCount} atoms on {problem.SampleCount} samples of {problem.FeatureCount} features";
        long free = job.AvailableMemory;
        (string, object) cure = MostAtomsPerClass(job) is > 0 and int atoms
            ? (nameof(RfddlOptions.AtomsPerClass), atoms)
            : (nameof(RfddlOptions.Scheme), Scheme.Direct);
        throw Fault.TooLarge(training, needed, free, cure).ToException();
    }

    private static int MostAtomsPerClass(TrainingJob job)
    {
        Problem problem = job.Problem;
        int fits = 0, tooMany = problem.AtomsPerClass;
        while (tooMany - fits > 1)
        {
            problem.AtomsPerClass = fits + (tooMany - fits) / 2;
            if (job.HasRoomFor(Needed(job)) && WithinLimits(problem))
                fits = problem.AtomsPerClass;
            else
                tooMany = problem.AtomsPerClass;
        }

        return fits;
    }

    private static double Needed(TrainingJob job) => job.Measure() + ModelBytes(job.Problem);

    /// <summary>Three K × m matrices, the spanning rows, and the heads with their packed copies.</summary>
    private static double ModelBytes(Problem problem) =>
        sizeof(double) * (3.0 * problem.AtomCount * (problem.Width + 1) + 1.5 * SpanningValues(problem))
        + sizeof(float) * 4.0 * problem.ClassCount * problem.FeatureCount;

    private static double SpanningValues(Problem problem)
    {
        if (!problem.InSpan)
            return 0;
        double stored = problem.IsSparse ? problem.SparseEntries : (double)problem.SampleCount * problem.FeatureCount;
        return stored + problem.FeatureCount;
    }

    private static bool WithinLimits(Problem problem) =>
        problem.Width <= WidestGram
        && SpanningValues(problem) <= Array.MaxLength
        && problem.AtomCount * (problem.Width + 1.0) <= Array.MaxLength
        && (problem.ClassCount + 4.0) * (problem.FeatureCount + 64.0) <= Array.MaxLength;
}
