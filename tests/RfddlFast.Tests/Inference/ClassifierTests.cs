using RfddlFast.Inference;
using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Tests.Simd;

namespace RfddlFast.Tests.Inference;

/// <summary>The prediction pass on random heads, against plain double arithmetic.</summary>
[Trait("Category", "Simd")]
public sealed class ClassifierTests
{
    private readonly Random _random = new(2);

    [Theory]
    [InlineData(Scaling.UnitNorm)]
    [InlineData(Scaling.Standard)]
    public void Every_width_matches_plain_arithmetic_and_stays_in_bounds(Scaling kind)
    {
        using GuardedMemory input = new(), output = new();
        for (int features = 1; features <= 256; features++)
        {
            int classes = 2 + features * 7 % 41;
            var head = new Head(Floats(classes * features), Floats(classes));
            var scaling = new FeatureScaling(kind, Doubles(features), [.. Doubles(features).Select(value => 1.5 + value)]);
            var classifier = Packed(head, scaling);
            float[] sample = Floats(features);
            double[] wide = Array.ConvertAll(sample, value => (double)value), expected = PlainScores(head, scaling, wide);
            double[] odds = [.. expected.Select(score => Math.Exp(score - expected.Max()))];
            foreach (bool atEnd in new[] { false, true })
            {
                Span<float> result = output.Place(new float[classes], atEnd);
                for (int storage = 0; storage < 3; storage++)
                {
                    Samples samples = storage == 0 ? new Samples(input.Place(sample, atEnd), features)
                        : storage == 1 ? new Samples(input.Place(wide, atEnd), features)
                        : Samples.Sparse([.. Enumerable.Range(0, features)], input.Place(sample, atEnd), features);
                    classifier.Distribution(samples, result, asScores: true);
                    Check.Close(expected, result.ToArray().Select(score => (double)score), 2e-6, $"scores at {features}");
                    classifier.Distribution(samples, result);
                    Check.Close(odds.Select(each => each / odds.Sum()), result.ToArray().Select(share => (double)share), 2e-5, $"probabilities at {features}");
                }

                Assert.Equal(Array.IndexOf(expected, expected.Max()), classifier.Label(input.Place(sample, atEnd)));
            }
        }
    }

    [Theory]
    [InlineData(Scaling.UnitNorm, 1e-2)]
    [InlineData(Scaling.UnitNorm, 1e-7)]
    [InlineData(Scaling.Standard, 1e-3)]
    [InlineData(Scaling.Standard, 1e-7)]
    [InlineData(Scaling.Standard, 0)]
    public void The_label_is_the_float32_label_even_in_close_calls(Scaling kind, double gap)
    {
        // The classes' weights differ by the gap, which at its smallest is float32 rounding.
        const int Features = 333, Classes = 14, Count = 301;
        float[] common = Floats(Features), samples = Floats(Count * Features), scores = new float[Count * Classes];
        float[] weights = [.. Floats(Features * Classes).Select((noise, i) => (float)(common[i / Classes] + gap * noise))];
        var head = new Head(weights, [.. Floats(Classes).Select(noise => (float)(1 + gap * noise))]);
        Assert.True(QuantisedWeights<Lanes128<float>, Lanes128<double>>.Pays(head));
        var classifier = Packed(head, new(kind, Doubles(Features), [.. Enumerable.Repeat(0.1, Features)]));
        foreach (bool asDoubles in new[] { false, true })
        {
            Samples batch = asDoubles ? new Samples(Array.ConvertAll(samples, value => (double)value), Features) : new Samples(samples, Features);
            int[] labels = new int[Count];
            classifier.Distribution(batch, scores, asScores: true);
            classifier.Labels(batch, 0, labels);
            Assert.Equal(scores.Chunk(Classes).Select(row => Array.IndexOf(row, row.Max())), labels);
            if (!asDoubles)
                Assert.Equal(labels, samples.Chunk(Features).Select(sample => classifier.Label(sample)));
        }
    }

    [Fact]
    public void A_sample_on_one_axis_does_not_overflow_int16()
    {
        const int Features = 600, Classes = 8;
        float[] weights = new float[Features * Classes], sample = new float[Features];
        (weights[5 * Classes + 3], weights[5 * Classes + 6], sample[5]) = (2, -2, 7);
        var classifier = Packed(new Head(weights, new float[Classes]), new(Scaling.UnitNorm, [], []));
        Assert.Equal(3, classifier.Label(sample));
        sample[5] = -7;
        Assert.Equal(6, classifier.Label(sample));
    }

    private static double[] PlainScores(Head head, FeatureScaling scaling, double[] sample)
    {
        double norm = Math.Sqrt(sample.Sum(value => value * value));
        double[] scaled = [.. sample.Select((value, i) => scaling.Kind == Scaling.UnitNorm ? value / norm : (value - scaling.Mean[i]) * scaling.Scale[i])];
        return [.. head.Bias.Select((bias, j) => bias + scaled.Select((value, i) => value * head.Weights[i * head.ClassCount + j]).Sum())];
    }

    private double[] Doubles(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * _random.NextDouble() - 1)];

    private float[] Floats(int count) => Array.ConvertAll(Doubles(count), value => (float)value);

    private static Classifier Packed(Head head, FeatureScaling scaling) =>
        Classifier.For(new(SampleView.Values, scaling, null, head), null, SimdPaths.Best);
}
