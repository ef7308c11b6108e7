using CommunityToolkit.HighPerformance;

namespace RfddlFast.Tests;

public sealed class ModelTests
{
    [Fact]
    public void Labels_come_back_as_they_were_given_and_sorted()
    {
        double[,] samples = { { 0, 1 }, { 0.1, 1 }, { 5, 0 }, { 5, 0.2 }, { -4, -4 }, { -4, -5 } };
        RfddlModel<string> named = Rfddl.Train<string>(samples, ["café", "café", "10", "10", "9", "9"]);
        RfddlModel<ulong> numbered = Rfddl.Train<ulong>(samples, [ulong.MaxValue, ulong.MaxValue, 3, 3, 0, 0]);
        Assert.Equal(["9", "10", "café"], named.Labels);
        Assert.Equal("café", named.Predict([0.05f, 1]));
        Assert.Equal(ulong.MaxValue, numbered.Predict([0.05, 1]));
        Assert.Equal(0UL, numbered.Predict([-4.0, -4.5]));
    }

    [Theory]
    [InlineData(Scaling.UnitNorm)]
    [InlineData(Scaling.Standard)]
    public void A_result_does_not_depend_on_its_batch(Scaling scaling)
    {
        Table table = Table.Blobs(4, 1501, 450, 11, noise: 9);
        RfddlModel<int> model = table.Rows(0, 66).Train(new() { Scaling = scaling });
        float[] floats = table.Floats, together = new float[1501 * 11], alone = new float[11], topProbabilities = new float[1501 * 2];
        int[] labels = new int[1501], threaded = new int[1501], top = new int[1501 * 2];
        var batch = new Samples(floats, 450);
        model.Predict(batch, labels);
        model.Predict(batch, threaded, threads: 2);
        model.PredictProbabilities(batch, together);
        model.PredictTop(batch, 2, top, topProbabilities);
        Assert.Equal(labels, threaded);
        for (int row = 0; row < 1501; row++)
        {
            ReadOnlySpan<float> sample = floats.AsSpan(row * 450, 450);
            model.PredictProbabilities(sample, alone);
            Assert.Equal(together[(row * 11)..((row + 1) * 11)], alone);
            Assert.Equal((labels[row], labels[row]), (model.Predict(sample), top[2 * row]));
            Assert.Equal(alone.OrderDescending().Take(2), topProbabilities[(2 * row)..(2 * row + 2)]);
            Assert.Equal(alone[top[2 * row + 1]], topProbabilities[2 * row + 1]);
        }

        floats[^1] = float.NaN;
        Assert.Equal(1500, Assert.Throws<SampleException>(() => model.Predict(new Samples(floats, 450), threaded, threads: 2)).Row);
    }

    [Fact]
    public void A_slice_of_a_wider_matrix_is_read_in_place()
    {
        Table table = Table.Blobs(5, 20, 6, 2);
        double[] wider = [.. table.Values.Chunk(6).SelectMany(row => row.Prepend(double.NaN))];
        var slice = new Samples(new ReadOnlySpan2D<double>(wider, 20, 7).Slice(0, 1, 20, 6));
        Assert.Equal(table.Train().Scores(table.Samples), Rfddl.Train<int>(slice, table.Labels).Scores(slice));
    }

    [Theory]
    [InlineData(1e-42)]
    [InlineData(1e37)]
    [InlineData(1e200)]
    public void Under_unit_norm_a_sample_of_any_size_keeps_its_scores(double size)
    {
        Table table = Table.Blobs(6, 40, 600, 8);
        RfddlModel<int> model = table.Train(new() { Scaling = Scaling.UnitNorm });
        Table resized = table.Map(value => value * size);
        Check.Close(model.Scores(table.Samples), model.Scores(resized.Samples), 1e-5);
        Assert.Equal(table.Labels[3], model.Predict(resized.Row(3)));
    }

    [Fact]
    public void Probabilities_are_calibrated_only_when_something_can_be_held_out()
    {
        Assert.True(Table.Blobs(7, 4, 3, 2).Train().IsCalibrated);
        Assert.False(Table.Blobs(7, 4, 3, 3).Train().IsCalibrated);
        Assert.False(Table.Blobs(7, 40, 3, 2).Train(new() { Departures = Departures.All & ~Departures.Calibration }).IsCalibrated);
    }

    [Fact]
    public void The_audit_finds_a_wrong_label_and_a_damaged_sample()
    {
        Table table = Table.Blobs(8, 60, 80, 3, noise: 0.4);
        table.Labels[10] = 2;
        Table.Blobs(9, 1, 80, 1).Values.CopyTo(table.Values, 20 * 80);
        using var trainer = new RfddlTrainer();
        List<SampleAudit<int>> audit = [.. trainer.Audit<int>(table.Samples, table.Labels)];
        Assert.Equal((10, 1), (audit.IndexOf(audit.MaxBy(each => each.LabelDoubt)), audit[10].SuggestedLabel));
        Assert.Equal(20, audit.IndexOf(audit.MaxBy(each => each.Corruption)));
    }

    [Fact]
    public void A_cancelled_trainer_stops_and_can_train_again()
    {
        Table table = Table.Blobs(9, 60, 20, 3);
        using var trainer = new RfddlTrainer();
        using var source = new CancellationTokenSource();
        var reports = new List<TrainingProgress>();
        var cancelSecond = new Callback(progress =>
        {
            reports.Add(progress);
            if (progress.Iteration == 2)
                source.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() => trainer.Train<int>(table.Samples, table.Labels, cancelSecond, source.Token));
        RfddlModel<int> model = trainer.Train<int>(table.Samples, table.Labels);
        Assert.Equal([new(1, 30, model.Objective[0]), new(2, 30, model.Objective[1])], reports);
    }

    [Fact]
    public void A_trainer_refuses_a_second_call_at_once_and_outlives_disposal_during_one()
    {
        Table table = Table.Blobs(9, 60, 20, 3);
        var trainer = new RfddlTrainer();
        RfddlModel<int> model = trainer.Train<int>(table.Samples, table.Labels, new Callback(progress =>
        {
            if (progress.Iteration == 1)
                Assert.Throws<InvalidOperationException>(() => trainer.Train<int>(table.Samples, table.Labels));
            trainer.Dispose();
        }));
        Assert.Equal<double>(table.Train().Objective, model.Objective);
        Assert.Throws<ObjectDisposedException>(() => trainer.Train<int>(table.Samples, table.Labels));
    }
}
