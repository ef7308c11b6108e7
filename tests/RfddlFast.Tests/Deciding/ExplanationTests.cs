namespace RfddlFast.Tests.Deciding;

public sealed class ExplanationTests
{
    public static TheoryData<RfddlOptions> Kinds =>
    [
        new RfddlOptions(),
        new RfddlOptions { Scaling = Scaling.UnitNorm, Scheme = Scheme.Reconstruction },
        RfddlOptions.Accurate with { Boundary = Boundary.Linear, Scaling = Scaling.Standard, Roots = Roots.On },
        RfddlOptions.Accurate with { Boundary = Boundary.Linear, Scaling = Scaling.UnitNorm },
        RfddlOptions.Accurate with { Boundary = Boundary.Curved, Metric = Metric.Manhattan },
        RfddlOptions.Best with { Boundary = Boundary.Curved, Metric = Metric.Euclidean },
    ];

    [Theory]
    [MemberData(nameof(Kinds), DisableDiscoveryEnumeration = true)]
    public void The_parts_add_up_to_the_score_and_name_the_planted_column(RfddlOptions options)
    {
        // Column 3 tells the class. Column 0 is large and says nothing, and half the columns are empty.
        var made = new MadeUp(1);
        Table table = MadeUp.Draw(120, row => ([20 + made.Normal() / 4, .. made.Normals(2, 0.3), 4 * (row % 2) + made.Normal() / 4, 0, 0, 0, 0], row % 2));
        RfddlModel<int> model = table.Train(options).Reloaded();

        for (int row = 0; row < 10; row++)
        {
            Explanation<int> why = model.Explain(table.Row(row)), against = model.Explain(table.Row(row), 1 - why.Label);
            double[] scores = model.Scores(table.Row(row));
            Assert.Equal(why.Score, why.Baseline + why.Contributions.Sum(), 1e-9);
            Assert.Equal(scores[why.Label], why.Score, 1e-4 * Math.Max(1, Math.Abs(why.Score)));
            Assert.Equal(3, why.Contributions.IndexOf(why.Contributions.Max()));
            Assert.Equal(3, against.Contributions.IndexOf(against.Contributions.Min()));
        }
    }

    [Fact]
    public void Learned_anchors_name_both_columns_of_a_product()
    {
        var made = new MadeUp(2);
        Table table = MadeUp.Draw(1500, _ => made.Normals(8) is var row ? (row, row[2] * row[5] > 0 ? 1 : 0) : default);
        RfddlModel<int> model = table.Train(RfddlOptions.Best with { Anchors = 32 });

        Explanation<int> why = model.Explain(new[] { 1.0, -1, 1, 1, -1, -1, 1, 1 });

        Assert.True(model.Direct.HasLearnedAnchors);
        Assert.Equal([2, 5], why.Contributions.Index().OrderByDescending(each => each.Item).Take(2).Select(each => each.Index).Order());
        Assert.Empty(why.Neighbours);
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    [InlineData(false, 1)]
    public void The_heat_lies_on_a_planted_mark(bool isPicture, int classes)
    {
        SampleShape shape = isPicture ? SampleShape.Picture(24, 20) : SampleShape.Signal(96, channels: 2);
        var made = new MadeUp(3);
        int[] Mark(int x, int y) => [.. Enumerable.Range(0, isPicture ? 25 : 10).Select(k => isPicture ? shape.IndexOf(x + k % 5, y + k / 5, 0) : shape.IndexOf(4 * x + k, 0, 1))];
        double[] Draw(int[] mark)
        {
            double[] values = [.. made.Normals(shape.ValueCount, 0.2).Select((noise, place) => noise + Math.Sin((isPicture ? place % shape.Width : place / 2) / 5.0))];
            foreach ((int k, int place) in mark.Index())
                values[place] += k % 2 == 0 ? 2 : -2;
            return values;
        }

        Table table = MadeUp.Draw(60, row => (Draw(row % classes == 1 ? Mark(row % 19, row * 7 % 15) : []), row % classes));
        RfddlModel<int> model = Rfddl.Train<int>(table.Samples.WithShape(shape), table.Labels, RfddlOptions.Best with { View = FeatureView.Patches });

        foreach (int[] mark in new[] { Mark(3, 11), Mark(15, 4) })
        {
            double[] sample = Draw(mark);
            Explanation<int> why = model.Explain(sample);
            int hottest = why.Contributions.IndexOf(classes == 1 ? why.Contributions.Min() : why.Contributions.Max());
            Assert.Contains(hottest / shape.Channels, mark.Select(place => place / shape.Channels));
            Assert.True(classes == 1 || Math.Abs(model.Scores(sample)[1] - why.Baseline - why.Contributions.Sum()) < 1e-3);
        }
    }

    [Fact]
    public void The_neighbours_are_the_nearest_training_rows()
    {
        Table table = Table.Blobs(4, 90, 6, 3, noise: 0.3);
        RfddlModel<int> model = table.Train(RfddlOptions.Accurate with { Boundary = Boundary.Curved, Anchors = 45 }).Reloaded();

        Explanation<int> why = model.Explain(table.Row(14));

        Assert.Equal(new(14, 2, 1), why.Neighbours[0]);
        Assert.Equal(5, why.Neighbours.Count(each => each.Label == 2 && table.Labels[each.Row] == 2));
        Assert.Equal(why.Neighbours.OrderByDescending(each => each.Similarity), why.Neighbours);
        Assert.Throws<SampleException>(() => model.Explain(new[] { double.NaN, 0, 0, 0, 0, 0 }, 1));
    }
}
