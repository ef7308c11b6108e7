namespace RfddlFast.Tests.Inference;

[Trait("Category", "Simd")]
public sealed class DirectModelTests
{
    public static MatrixTheoryData<Boundary, Metric, Scaling> Kinds =>
        new([Boundary.Linear, Boundary.Curved], [Metric.Manhattan, Metric.Euclidean], [Scaling.Standard, Scaling.UnitNorm]);

    [Theory, MemberData(nameof(Kinds))]
    public void A_result_depends_on_neither_the_batch_nor_the_call(Boundary boundary, Metric metric, Scaling scaling)
    {
        Table all = Table.Blobs(3, 80, 37, 7, noise: 2, zeros: 0.3).Map(value => (float)value), fresh = all.Rows(49, 31);
        RfddlModel<int> model = all.Rows(0, 49).Train(
            RfddlOptions.Accurate with { Boundary = boundary, Metric = metric, Scaling = scaling, Roots = Roots.On });
        var samples = new Samples(fresh.Floats, 37);
        float[] probabilities = new float[31 * 7], familiarity = new float[31], one = new float[7];
        int[] labels = new int[31];
        model.PredictProbabilities(samples, probabilities, familiarity);
        model.Predict(samples, labels);

        for (int row = 0; row < 31; row++)
        {
            ReadOnlySpan<float> sample = fresh.Floats.AsSpan(row * 37, 37);
            model.PredictProbabilities(sample, one);
            Assert.Equal(probabilities[(row * 7)..(row * 7 + 7)], one);
            Assert.Equal(Array.IndexOf(one, one.Max()), labels[row]);
            Assert.Equal(labels[row], model.Predict(sample));
            Assert.Equal((labels[row], familiarity[row]), (model.Predict(sample, out float alone), alone));
        }

        Check.Close(model.Scores(samples), model.Scores(fresh.View(sparse: true)), 1e-5);
        Check.Close(model.Scores(samples), model.Scores(fresh.Samples), 1e-5);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_sample_far_outside_the_training_range_gets_true_probabilities(Boundary boundary, Metric metric, Scaling scaling)
    {
        Table table = Table.Blobs(4, 30, 9, 3);
        RfddlModel<int> model = table.Train(RfddlOptions.Accurate with { Boundary = boundary, Metric = metric, Scaling = scaling });
        float[] probabilities = new float[3], familiarity = new float[1];
        foreach (double factor in new[] { 0, 1e-300, 1e6, -1e30, 1e290 })
        {
            double[] sample = [.. table.Row(0).Select(value => value * factor)];
            model.PredictProbabilities(sample, probabilities, familiarity);
            Check.Close(PlainChain.Probabilities(model.Content.Chain, sample), probabilities.Select(p => (double)p), 1e-3);
            Assert.InRange(familiarity[0], 1 / 31f, 1);
        }

        double[] bad = table.Row(0);
        bad[4] = double.NaN;
        Assert.Equal(4, Assert.Throws<SampleException>(() => model.Predict(bad)).Feature);
        Assert.Equal(4, Assert.Throws<SampleException>(() => model.Predict(Array.ConvertAll(bad, value => (float)value))).Feature);
    }

    [Fact]
    public void What_needs_another_scheme_names_it()
    {
        Table table = Table.Blobs(5, 12, 4, 2);
        RfddlModel<int> direct = table.Train(RfddlOptions.Accurate), dictionary = table.Train();
        string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;

        Assert.Contains("Scheme.Embedding", Refusal(() => direct.Encode(table.Samples, [])));
        Assert.Contains("Scheme.Embedding", Refusal(() => direct.Reconstruct(table.Samples, new double[48])));
        Assert.Contains("Scheme.Embedding", Refusal(() => direct.GetAtoms([])));
        Assert.Contains("train one with Scheme.Reconstruction", Refusal(() => direct.WithScheme(Scheme.Reconstruction)));
        Assert.Contains("train one with Scheme.Direct", Refusal(() => dictionary.WithScheme(Scheme.Direct)));
        Assert.Contains("RfddlOptions.Accurate", Refusal(() => dictionary.PredictFamiliarity(table.Samples, new float[12])));
    }
}
