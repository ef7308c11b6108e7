namespace RfddlFast.Tests.Training;

public sealed class WeightTests
{
    [Theory]
    [InlineData(Boundary.Linear, 6, 0, false)]
    [InlineData(Boundary.Linear, 150, 0, false)]
    [InlineData(Boundary.Linear, 150, 0, true)]
    [InlineData(Boundary.Curved, 6, 0, false)]
    [InlineData(Boundary.Linear, 6, 3, false)]
    [InlineData(Boundary.Linear, 6, 10, false)]
    [InlineData(Boundary.Linear, 150, 5, false)]
    [InlineData(Boundary.Curved, 6, 5, false)]
    public void A_whole_weight_equals_that_many_copies(Boundary boundary, int features, int groupSize, bool sparse)
    {
        Table table = Table.Blobs(1, 60, features, 3, noise: features > 10 ? 5 : 1.5, zeros: sparse ? 0.5 : 0);
        (double[] weights, int[] repeated, Table copies) = Repeat(table);
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = boundary };
        Samples weighted = table.View(sparse).WithWeights(weights), copied = copies.View(sparse);
        if (groupSize > 0)
        {
            weighted = weighted.WithGroups(Enumerable.Range(0, table.Count).Select(row => row / groupSize));
            copied = copied.WithGroups(repeated.Select(row => row / groupSize));
        }

        RfddlModel<int> ofWeights = Rfddl.Train<int>(weighted, table.Labels, options), ofCopies = Rfddl.Train<int>(copied, copies.Labels, options);

        Check.Close(ofCopies.Scores(table.Samples), ofWeights.Scores(table.Samples), 1e-4);
        Assert.Equal(ofCopies.Direct.Ridge, ofWeights.Direct.Ridge);
        Assert.Equal(ofCopies.Direct.HeldOutAccuracy.Value, ofWeights.Direct.HeldOutAccuracy.Value, 1e-12);
        Assert.Equal(ofCopies.Direct.HeldOutLogLoss.Value, ofWeights.Direct.HeldOutLogLoss.Value, 1e-5);
    }

    [Fact]
    public void A_dictionary_takes_whole_weights_only()
    {
        Table table = Table.Blobs(2, 40, 8, 2);
        (double[] weights, _, Table copies) = Repeat(table);

        Assert.Equal(copies.Train().Scores(table.Samples), Rfddl.Train<int>(table.Samples.WithWeights(weights), table.Labels).Scores(table.Samples));
        weights[7] = 0.5;
        Assert.Equal(7, Assert.Throws<SampleException>(() => Rfddl.Train<int>(table.Samples.WithWeights(weights), table.Labels)).Row);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(1600)]
    public void A_heavier_class_is_answered_more_often(int count)
    {
        var made = new MadeUp(3);
        Table table = MadeUp.Draw(count, row => (made.Normals(2, row % 2 == 0 ? 1 : 2), row % 2));
        int Ones(double weight) => Rfddl.Train<int>(table.Samples.WithWeights([.. table.Labels.Select(label => label == 1 ? weight : 0.3)]), table.Labels, RfddlOptions.Best with { Anchors = 64 })
            .PredictAll(table.Samples).Sum();

        Assert.InRange(Ones(0.3), 0.25 * count, 0.55 * count);
        Assert.InRange(Ones(1.5), 0.85 * count, count);
    }

    [Fact]
    public void Rows_keep_the_numbers_that_the_caller_gave_them()
    {
        Table table = Table.Blobs(4, 90, 5, 3, noise: 0.2);
        double[] weights = [.. Enumerable.Range(0, 90).Select(row => row < 20 ? 0 : 1.5)];
        table.Labels[88] = 0;
        RfddlOptions options = RfddlOptions.Accurate with { DropWrongLabels = true, Boundary = Boundary.Curved };

        RfddlModel<int> model = Rfddl.Train<int>(table.Samples.WithWeights(weights), table.Labels, options).Reloaded();

        Assert.Equal([88], model.Direct.DroppedRows.ToArray());
        Assert.Equal(89, model.Explain(table.Row(89)).Neighbours[0].Row);
        table.Values[5 * 30] = double.NaN;
        Assert.Equal(30, Assert.Throws<SampleException>(() => Rfddl.Train<int>(table.Samples.WithWeights(weights), table.Labels, options)).Row);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_weight_is_named(double weight) =>
        Assert.Equal(1, Assert.Throws<SampleException>(() => new Samples([1.0, 2.0], 1).WithWeights([1, weight])).Row);

    [Fact]
    public void Weights_of_nothing_but_zeros_are_refused() => Assert.Contains(
        "zero", Assert.Throws<SampleException>(() => Rfddl.Train<int>(new Samples([1.0, 2.0], 1).WithWeights([0, 0]), [0, 1], RfddlOptions.Best)).Message);

    private static (double[] Weights, int[] Rows, Table Copies) Repeat(Table table)
    {
        var random = new Random(5);
        double[] weights = [.. table.Labels.Select(_ => (double)random.Next(4))];
        int[] rows = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, (int)weight))];
        return (weights, rows, new([.. rows.SelectMany(table.Row)], table.Features, [.. rows.Select(row => table.Labels[row])]));
    }
}
