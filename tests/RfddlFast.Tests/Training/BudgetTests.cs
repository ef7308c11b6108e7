using static RfddlFast.Tests.Storage.TaggedFileTests;

namespace RfddlFast.Tests.Training;

public sealed class BudgetTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 18)];

    [Theory, MemberData(nameof(Seeds))]
    public void The_least_size_is_named_and_every_size_from_it_up_is_kept(int seed)
    {
        var random = new Random(seed);
        int classes = random.Next(2, 12), rows = classes * random.Next(3, 12);
        SampleShape? shape = (seed % 3) switch { 0 => null, 1 => SampleShape.Picture(8, 9), _ => SampleShape.Signal(40, 2) };
        Table table = shape is { } known ? MadeUp.Draw(rows, new MadeUp(seed).Waves(known, classes)) : Table.Blobs(seed, rows, random.Next(1, 90), classes);
        string[] labels = [.. table.Labels.Select(label => $"the class with the number {label}")];
        RfddlOptions options = RfddlOptions.Best with
        {
            Boundary = (Boundary)(seed / 3 % 3),
            View = shape is not null && seed % 2 == 0 ? FeatureView.Patches : FeatureView.Auto,
            ReservedSize = 8 + 1 + 100,
        };
        RfddlModel<string> Train(long size) =>
            Rfddl.Train<string>(shape is { } known ? table.Samples.WithShape(known) : table.Samples, labels, options with { MaxSize = size });
        Fault Refusal(long size) => Fault.Of(Assert.Throws<ArgumentOutOfRangeException>(() => Train(size)));

        long least = (long)Refusal(1).SuggestedValue;
        Assert.Equal((FaultKind.BudgetTooSmall, "MaxSize", least), (Refusal(least - 1).Kind, Refusal(least - 1).Option, Refusal(least - 1).SuggestedValue));
        foreach (long size in new[] { least, least + random.Next(300), 2 * least, 5 * least })
        {
            using var file = new MemoryStream();
            Train(size).WithMetadata("k", new string('v', 100)).Save(file);
            Assert.InRange(file.Length, 1, size);
            Assert.Equal(size, Rfddl.Load<string>(file.ToArray()).Options.MaxSize);
        }
    }

    [Fact]
    public void A_larger_budget_buys_accuracy_and_a_small_one_keeps_familiarity()
    {
        var made = new MadeUp(1);
        Func<int, (double[] Row, int Label)> clusters = made.Blobs(60, 40, _ => 1);
        (double[], int) Source(int row) => (clusters(row).Row, row % 60 % 3);
        Table training = MadeUp.Draw(900, Source), fresh = MadeUp.Draw(1800, Source);
        RfddlModel<int> small = training.Train(RfddlOptions.Best with { MaxSize = 3000 }), large = training.Train(RfddlOptions.Best with { MaxSize = 8000 });

        Assert.InRange(Saved(small).Length, 2000, 3000);
        Assert.InRange(large.Evaluate(fresh.Samples, fresh.Labels).Accuracy - small.Evaluate(fresh.Samples, fresh.Labels).Accuracy, 0.03, 1);
        Assert.InRange(large.PredictFamiliarity(fresh.Samples).Average(value => value <= 0.05 ? 1.0 : 0), 0.01, 0.1);
        Assert.True(small.HasFamiliarity);
        Assert.Equal(FaultKind.NeedsBestPreset, (RfddlOptions.Accurate with { MaxSize = 9000 }).FindFault().Kind);
    }
}
