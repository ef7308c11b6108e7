using RfddlFast.Inference;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Tests.Inference;

/// <summary>Every packed form of a chain, through every call and storage, against the plain evaluator.</summary>
[Trait("Category", "Simd")]
public sealed class ChainTests
{
    public static MatrixTheoryData<Roots, Scaling, Metric> Kinds =>
        new([Roots.Off, Roots.On], [Scaling.Standard, Scaling.UnitNorm], [Metric.Auto, Metric.Manhattan, Metric.Euclidean]);

    // With 17 classes of 250 features a linear label comes from the int16 pass, and with 3 of 9 a batch is taken in blocks.
    [Theory, MemberData(nameof(Kinds))]
    public void Every_packed_path_gives_the_plain_scores(Roots roots, Scaling scaling, Metric metric)
    {
        Boundary boundary = metric == Metric.Auto ? Boundary.Linear : Boundary.Curved;
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = boundary, Metric = metric, Roots = roots, Scaling = scaling };
        foreach ((int features, int classes) in new[] { (9, 3), (250, 17) })
        {
            Table all = Table.Blobs(8, 4 * classes + 11, features, classes, noise: 2, zeros: 0.3).Map(value => (float)value);
            AssertPlain(all.Rows(0, 4 * classes).Train(options).Content.Chain, all.Rows(4 * classes, 11));
        }
    }

    [Theory]
    [InlineData(Scheme.Embedding, Scaling.UnitNorm)]
    [InlineData(Scheme.Reconstruction, Scaling.Standard)]
    [InlineData(Scheme.Embedding, Scaling.None)]
    public void A_dictionary_model_is_a_chain_too(Scheme scheme, Scaling scaling)
    {
        Table all = Table.Blobs(9, 31, 13, 4, zeros: 0.3).Map(value => (float)value);
        AssertPlain(all.Rows(0, 20).Train(new() { Scheme = scheme, Scaling = scaling }).Content.Chain, all.Rows(20, 11));
    }

    [Theory]
    [InlineData(Metric.Manhattan)]
    [InlineData(Metric.Euclidean)]
    public void Huge_weights_that_cancel_are_added_in_double_precision(Metric metric)
    {
        // Twin anchors with opposite weights of a million, in different chunks: float32 sums would lose the small weights.
        const int Pairs = 150, Features = 5, Classes = 3;
        var random = new Random(1);
        byte[] anchors = new byte[Pairs * Features];
        random.NextBytes(anchors);
        float[] huge = [.. Enumerable.Range(0, Pairs * Classes).Select(_ => (float)random.Next(1 << 19, 1 << 20))];
        float[] weights = [.. huge, .. huge.Select(weight => random.Next(-2, 3) - weight)];
        var scaling = new FeatureScaling(Scaling.Standard, new double[Features], [.. Enumerable.Repeat(30.0, Features)]);
        var curve = new Curve(metric, 1e-3, [.. anchors, .. anchors], [.. Enumerable.Repeat(0.25f, 2 * Pairs)]);
        var chain = new Chain(SampleView.Roots, scaling, curve, new(weights, [0.5f, 0, -1]));

        Assert.IsType<PreciseCurvedClassifier>(Classifier.For(chain, null, SimdPaths.Best));
        AssertPlain(chain, Table.Blobs(2, 11, Features, Classes, zeros: 0.3).Map(value => (float)value));
    }

    internal static void AssertPlain(Chain chain, Table fresh, double tolerance = 1e-4)
    {
        double[][] scores = [.. fresh.Values.Chunk(fresh.Features).Select(row => PlainChain.Scores(chain, row))];
        int[] labels = [.. scores.Select(row => Array.IndexOf(row, row.Max()))];
        foreach (SimdPath path in SimdPaths.Available)
        {
            var classifier = Classifier.For(chain, null, path);
            AssertBatch(classifier, fresh.Samples);
            AssertBatch(classifier, new(fresh.Floats, fresh.Features));
            AssertBatch(classifier, fresh.View(sparse: true));
            foreach ((int row, float[] sample) in fresh.Floats.Chunk(fresh.Features).Index())
            {
                float[] probabilities = new float[chain.Head.ClassCount];
                classifier.Probabilities(sample, probabilities);
                Check.Close(PlainChain.Probabilities(chain, fresh.Row(row)), probabilities.Select(p => (double)p), 10 * tolerance);
                Assert.Equal(labels[row], classifier.Label(sample));
            }
        }

        void AssertBatch(Classifier classifier, Samples samples)
        {
            float[] found = new float[samples.Count * chain.Head.ClassCount];
            int[] classes = new int[samples.Count];
            classifier.Distribution(samples, found, asScores: true);
            classifier.Labels(samples, 0, classes);
            Check.Close(scores.SelectMany(row => row), found.Select(score => (double)score), tolerance, "scores");
            Assert.Equal(labels, classes);
        }
    }
}
