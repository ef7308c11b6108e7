using RfddlFast.Model;

namespace RfddlFast.Tests.Deciding;

public sealed class FamiliarityTests
{
    [Theory]
    [InlineData(Boundary.Linear, 1000)]
    [InlineData(Boundary.Curved, 1000)]
    [InlineData(Boundary.Auto, 2400)]
    public void A_rare_class_is_refused_no_more_than_a_common_one_and_strangers_are(Boundary boundary, int count)
    {
        // Two classes leave the scores one direction, and the strangers lie off it.
        var made = new MadeUp(1);
        (double[], int) Row(int row) => row % 20 == 0 ? (MadeUp.Sum(made.Normals(8, 1.5), [10, 0, 0, 0, 0, 0, 0, 0]), 1) : (made.Normals(8), 0);
        RfddlModel<int> model = MadeUp.Draw(count, Row).Train(RfddlOptions.Best with { Boundary = boundary, Anchors = 200 }).Reloaded();

        Assert.InRange(model.Refused(MadeUp.Draw(2000, row => Row(20 * row + 1))), 0.02, 0.08);
        Assert.InRange(model.Refused(MadeUp.Draw(2000, _ => Row(0))), 0.01, 0.15);
        Assert.InRange(model.Refused(MadeUp.Draw(200, _ => (MadeUp.Sum(made.Normals(8), [0, 0, 4, -4, 4, -4, 0, 0]), 0))), 0.95, 1);
    }

    [Fact]
    public void Scores_that_fit_exactly_refuse_no_more()
    {
        var random = new Random(2);
        (double[], int) Row(int row) => ([row % 2, .. Enumerable.Range(0, 9).Select(_ => (double)random.Next(3))], row % 2);
        RfddlModel<int> model = MadeUp.Draw(1400, Row).Train(RfddlOptions.Best with { Boundary = Boundary.Linear });

        Assert.InRange(model.Refused(MadeUp.Draw(1000, Row)), 0.01, 0.08);
    }

    [Theory]
    [InlineData(FeatureView.Values, false)]
    [InlineData(FeatureView.Patches, true)]
    public void A_flat_frame_is_refused_unless_training_had_one(FeatureView view, bool channelsFirst)
    {
        var shape = SampleShape.Picture(8, 8, 3, channelsFirst);
        Table table = MadeUp.Draw(12, new MadeUp(3).Waves(shape, classes: 2));
        double[] Flat(double red, double speck = 0) => [.. Enumerable.Range(0, 192).Select(place => (place / shape.ChannelStride % 3 == 0 ? red : 0) + (place == 50 ? speck : 0))];
        Table frames = new([.. Flat(0), .. Flat(0.7), .. Flat(255), .. Flat(0.7, speck: 0.05)], 192, [0, 0, 0, 0]);
        RfddlModel<int> Train() => Rfddl.Train<int>(table.Samples.WithShape(shape), table.Labels, RfddlOptions.Best with { View = view, Updatable = true }).Reloaded();

        RfddlModel<int> model = Train();

        Assert.Equal([0, 0, 0, 0], model.PredictFamiliarity(frames.Samples));
        Assert.Equal([0, 0, 0, 0], model.PredictFamiliarity(frames.View(sparse: true)));
        Assert.DoesNotContain(0, model.PredictFamiliarity(table.View(sparse: true)));
        Assert.DoesNotContain(0, model.Update(Flat(0.5), [2]).PredictFamiliarity(frames.Samples));
        Flat(0.5).CopyTo(table.Values, 0);
        Assert.DoesNotContain(0, Train().PredictFamiliarity(frames.Samples));
    }

    [Theory]
    [Trait("Category", "Simd")]
    [InlineData(Boundary.Linear, Scaling.Standard, 7)]
    [InlineData(Boundary.Linear, Scaling.UnitNorm, 7)]
    [InlineData(Boundary.Curved, Scaling.Standard, 3)]
    [InlineData(Boundary.Curved, Scaling.UnitNorm, 91)]
    public void Familiarity_is_that_of_its_definition(Boundary boundary, Scaling scaling, int anchors)
    {
        Table table = Table.Blobs(4, 150, 13, 3, noise: 1.5), fresh = table.Rows(90, 60);
        RfddlModel<int> model = table.Rows(0, 90).Train(RfddlOptions.Best with { Boundary = boundary, Scaling = scaling, Anchors = anchors }).Reloaded();
        var content = (DirectContent)model.Content;
        (Chain chain, FamiliarityScale scale) = (content.Chain, content.Familiarity);
        Chain points = scale.Guard.Landmarks is { } marks ? chain with { Scaling = marks.Scaling, Curve = new(Metric.Euclidean, 0, marks.Points, new float[marks.Count]) } : chain;

        double Plain(double[] sample)
        {
            double[] scores = PlainChain.Scores(chain, sample);
            int given = Array.IndexOf(scores, scores.Max()), width = scale.Dimensions;
            double squares = Enumerable.Range(0, width).Sum(k => Math.Pow(scores.Select((score, j) => score * scale.Whitening[j * width + k]).Sum() - scale.Centres[given * width + k], 2));
            double strangeness = new[] { squares, PlainChain.Distances(points, sample).Min() }
                .Select((distance, k) => scale.Guard.Scales[2 * given + k] is var (slope, intercept) ? slope * Math.Sqrt(distance) + intercept : 0).Append(0).Max();
            return (1.0 + scale.HeldOut.Count(rank => rank >= strangeness)) / (1 + scale.HeldOut.Length);
        }

        double[] expected = [.. Enumerable.Range(0, fresh.Count).Select(row => Plain(fresh.Row(row)))];
        Check.Close(expected, model.PredictFamiliarity(fresh.Samples).Select(each => (double)each), 1e-6);
        Check.Close(expected, model.PredictFamiliarity(new Samples(fresh.Floats, 13)).Select(each => (double)each), 1e-6);
    }

    [Fact]
    public void One_class_gives_a_model_that_accepts_or_refuses()
    {
        var made = new MadeUp(5);
        (double[], int) Good(int row) => ([.. made.Normals(5).Select(value => 3 * (row % 2) + value), 7], 4);
        RfddlModel<int> model = MadeUp.Draw(600, Good).Train(RfddlOptions.Best).Reloaded();
        Table fresh = MadeUp.Draw(1000, Good);

        Assert.Equal((4, 1f), (model.Predict(fresh.Row(0)), model.PredictProbabilities(fresh.Row(0)).Single()));
        Assert.InRange(model.Refused(fresh), 0.03, 0.08);
        Assert.Equal(1, model.Refused(MadeUp.Draw(50, row => (MadeUp.Sum(Good(row).Item1, [0, 0, 12, 0, 0, 0]), 4))));
        Assert.Equal(1, model.Refused(MadeUp.Draw(50, row => (MadeUp.Sum(Good(row).Item1, [0, 0, 0, 0, 0, 3]), 4))));
        Explanation<int> why = model.Explain(MadeUp.Sum(fresh.Row(0), [0, 9, 0, 0, 0, 0]));
        Assert.Equal(1, why.Contributions.IndexOf(why.Contributions.Min()));
        Assert.Throws<InvalidOperationException>(() => model.WithThreshold(4, 0.5));
        Assert.Contains("two classes", Assert.Throws<SampleException>(() => fresh.Train(RfddlOptions.Accurate)).Message);
    }

    [Fact]
    public void One_class_keeps_to_groups_and_to_a_budget()
    {
        var made = new MadeUp(6);
        Table table = MadeUp.Draw(900, made.InRuns(3, 0.05, _ => (made.Normals(6), 0))), fresh = MadeUp.Draw(500, _ => (made.Normals(6), 0));
        Samples grouped = table.Samples.WithGroups(Enumerable.Range(0, 900).Select(row => row / 3));

        RfddlModel<int> small = Rfddl.Train<int>(grouped, table.Labels, RfddlOptions.Best with { MaxSize = 2500 });

        Assert.InRange(Rfddl.Train<int>(grouped, table.Labels, RfddlOptions.Best).Refused(fresh), 0.01, 0.12);
        Assert.InRange(small.Bytes().Length, 1, 2500);
        Assert.InRange(small.Reloaded().Refused(fresh), 0.01, 0.12);
        Assert.Contains("two groups", Assert.Throws<SampleException>(() => Rfddl.Train<int>(table.Samples.WithGroups(table.Labels), table.Labels, RfddlOptions.Best)).Message);
        Assert.Throws<SampleException>(() => table.Rows(0, 1).Train(RfddlOptions.Best));
    }

    [Fact]
    public void No_change_to_the_new_sections_gets_past_the_reader_and_breaks_a_call()
    {
        Table table = Table.Blobs(7, 18, 2, 3);
        foreach (Boundary boundary in new[] { Boundary.Linear, Boundary.Curved })
        {
            byte[] whole = table.Train(RfddlOptions.Best with { Boundary = boundary, Updatable = true }).WithCosts((truth, answer) => Math.Abs(truth - answer)).Bytes();
            int opened = 0;
            for (int start = whole.AsSpan().IndexOf("GARD"u8), end; start < whole.Length; start = end + 4)
            {
                end = start + 8 + (int)BitConverter.ToInt64(whole, start + 4);
                for (int place = start + 12; place < end; place += 2)
                {
                    byte[] bytes = [.. whole];
                    bytes[place + place / 4 % 2] ^= (byte)(place % 3 == 0 ? 0x7F : 1);
                    System.IO.Hashing.Crc32.Hash(bytes.AsSpan(start..end), bytes.AsSpan(end));
                    opened += Opens(bytes, table) ? 1 : 0;
                }
            }

            Assert.InRange(opened, 20, whole.Length);
        }
    }

    private static bool Opens(byte[] bytes, Table table)
    {
        try
        {
            RfddlModel<int> model = Rfddl.Load<int>(bytes);
            Assert.All(model.PredictFamiliarity(table.Samples), each => Assert.InRange(each, 0, 1));
            Assert.All(model.Update(table.Samples, table.Labels, threads: 1).Scores(table.Samples), score => Assert.True(double.IsFinite(score)));
            return true;
        }
        catch (Exception failure) when (failure is InvalidDataException or ArithmeticException or InsufficientMemoryException)
        {
            return false;
        }
    }
}
