namespace RfddlFast.Tests.Hosting;

public sealed class DirectHostingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Progress_rises_to_the_end_and_a_cancelled_trainer_trains_again(bool drops)
    {
        Table table = Table.Blobs(1, 120, 10, 4);
        table.Labels[0] = 1;
        using var trainer = new RfddlTrainer(RfddlOptions.Accurate with { Anchors = 40, DropWrongLabels = drops, Threads = 1 });
        List<TrainingProgress> reports = [];
        double[] expected = trainer.Train<int>(table.Samples, table.Labels, new Callback(reports.Add)).Scores(table.Samples);
        int[] percents = [.. reports.Select(report => report.Iteration)];
        Assert.Equal(percents.Distinct().Order(), percents);
        Assert.Equal((100, 100), (reports[^1].Iteration, reports[^1].MaxIterations));
        Assert.InRange(percents.Length, 8, 100);

        foreach (int percent in percents.Where(percent => percent < 90))
        {
            using var source = new CancellationTokenSource();
            var cancel = new Callback(report =>
            {
                if (report.Iteration == percent)
                    source.Cancel();
            });
            Assert.Throws<OperationCanceledException>(() => trainer.Train<int>(table.Samples, table.Labels, cancel, source.Token));
        }

        Assert.Equal(expected, trainer.Train<int>(table.Samples, table.Labels).Scores(table.Samples));
    }

    [Fact]
    public void What_cannot_fit_is_refused_with_a_number_of_anchors_that_can()
    {
        Table table = Table.Blobs(2, 2000, 6, 2);
        using var trainer = new RfddlTrainer(RfddlOptions.Accurate with { Boundary = Boundary.Curved, Threads = 1 });
        trainer.DirectPipeline.AvailableMemory = 50_000_000;
        string message = Assert.Throws<InsufficientMemoryException>(() => trainer.Train<int>(table.Samples, table.Labels)).Message;
        int anchors = int.Parse(message.Split("Set Anchors to ")[1].Split(' ')[0], null);

        trainer.Options = trainer.Options with { Anchors = anchors };
        Assert.InRange(trainer.Train<int>(table.Samples, table.Labels).Direct.AnchorCount, anchors - 1, anchors);
        trainer.Options = trainer.Options with { Anchors = anchors + 1 };
        Assert.Throws<InsufficientMemoryException>(() => trainer.Train<int>(table.Samples, table.Labels));
    }
}
