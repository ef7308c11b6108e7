using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Scores labelled samples once, for each one's class, its probability, and the probability of its true class.</summary>
/// <param name="classifier">The model's prediction pass.</param>
/// <param name="truth">Each sample's true class, or −1 for one that the model does not know.</param>
internal sealed class Assessment(Classifier classifier, int[] truth)
{
    private const int MostProbabilities = 1 << 24;

    private readonly PinnedSamples _samples = new();

    public int[] Found { get; } = new int[truth.Length];

    public float[] OfFound { get; } = new float[truth.Length];

    public float[] OfTruth { get; } = new float[truth.Length];

    /// <summary>Of every class, sample after sample. It is empty if they are too many.</summary>
    public float[] Probabilities { get; } =
        new float[(long)truth.Length * classifier.Classes <= MostProbabilities ? truth.Length * classifier.Classes : 0];

    private TruthReader Reader => new(classifier.Classes, classifier.Decider, truth, Found, OfFound, OfTruth, Probabilities);

    public void Run(Samples samples, int threads)
    {
        double worthwhile = classifier.Work(samples) / Tuning.BatchWeightsPerThread;
        threads = (int)Math.Min(Math.Min(threads, Environment.ProcessorCount), worthwhile);
        if (threads > 1)
            _samples.While(samples, this, self => self.Share(new(threads)));
        else
            classifier.Assess(samples, 0, samples.Count, Reader);
    }

    private int[] Share(Team team)
    {
        team.Run(team.Size * Tuning.BatchPartsPerThread, this, static (self, part) => self.Assess(part));
        return Found;
    }

    private void Assess(Part part)
    {
        (int start, int end) = part.Of(truth.Length);
        classifier.Assess(_samples.View, start, end, Reader);
    }
}
