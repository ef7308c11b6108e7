namespace RfddlFast.Tests.Training;

/// <summary>What must hold of the direct scheme on any data. Each seed draws a shape, options and samples.</summary>
public sealed class DirectPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory, MemberData(nameof(Seeds))]
    public void A_class_of_one_sample_is_learned(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        Table single = table.Rows(0, table.Labels.Max() + 1);
        RfddlModel<int> model = single.Train(options);
        Assert.Equal(single.Labels, Labels(model, single));
        Assert.False(model.IsCalibrated || model.HasFamiliarity);
        Assert.Null(model.Direct.HeldOutAccuracy);

        Table lonely = table with { Labels = [.. table.Labels[..^1], 99] };
        Assert.Equal(table.Count - 1, Sound(lonely.Train(options), lonely).Direct.HeldOutCount);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Copies_do_not_flatter_the_held_out_accuracy(int seed)
    {
        // The labels are unrelated to the samples, so only a leak from a row's own copies could predict them.
        (_, RfddlOptions options) = Draw(seed);
        Table noise = Table.Blobs(seed, 60, 20, 1) with { Labels = [.. Enumerable.Range(0, 60).Select(row => row % 4)] };
        var tripled = new Table([.. noise.Values, .. noise.Values, .. noise.Values], 20, [.. noise.Labels, .. noise.Labels, .. noise.Labels]);
        Assert.InRange(Sound(tripled.Train(options), tripled).Direct.HeldOutAccuracy.Value, 0, 0.5);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Conflicting_labels_leave_the_other_rows_right(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        var conflicting = new Table([.. table.Values, .. table.Row(0)], table.Features, [.. table.Labels, table.Labels[1]]);
        int[] found = Labels(Sound(conflicting.Train(options), conflicting), table);
        Assert.InRange(found.Zip(table.Labels).Count(pair => pair.First != pair.Second), 0, 2);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Constant_features_change_nothing(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        options = options with { Scaling = Scaling.Standard };
        var wider = new Table([.. table.Values.Chunk(table.Features).SelectMany(row => row.Append(7).Append(0))], table.Features + 2, table.Labels);
        AssertAlike(Probabilities(table.Train(options), table), Probabilities(wider.Train(options), wider));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_huge_offset_changes_nothing_under_standard_scaling(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        options = options with { Scaling = Scaling.Standard, Roots = Roots.Off };
        table = table.Map(value => Math.Round(640 * value) / 64);
        Table moved = table.Map(value => value + 1e9);
        AssertAlike(Probabilities(table.Train(options), table), Probabilities(moved.Train(options), moved));
        Assert.Equal(table.Labels, Labels(Sound(moved.Train(RfddlOptions.Accurate), moved), moved));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_storage_and_the_overall_scale_change_nothing(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        Table scaled = table.Map(value => value * new[] { 256, 1e-3, 1e30, 1e-170, 1e250 }[seed % 5]);
        RfddlModel<int> sparse = Rfddl.Train<int>(scaled.View(sparse: true), scaled.Labels, options);
        AssertAlike(Probabilities(table.Train(options), table), Probabilities(sparse, scaled));
    }

    [Theory]
    [InlineData(Backend.Managed, 3300, 20)]
    [InlineData(Backend.OpenBlas, 3300, 20)]
    [InlineData(Backend.OpenBlas, 300, 500)]
    [InlineData(Backend.Managed, 900, 20, 900)]
    public void Threads_and_back_ends_change_only_rounding(Backend backend, int count, int features, int anchors = 300)
    {
        Check.Available(backend);
        Table table = Table.Blobs(6, count, features, 10, noise: 3);
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = Boundary.Curved, Anchors = anchors };
        RfddlModel<int> alone = table.Train(options with { Backend = Backend.Managed, Threads = 1 });
        AssertAlike(Probabilities(alone, table), Probabilities(table.Train(options with { Backend = backend, Threads = 3 }), table));
    }

    [Theory]
    [InlineData(Boundary.Linear)]
    [InlineData(Boundary.Curved)]
    public void Familiarity_turns_away_the_stated_share_of_known_samples_and_most_strangers(Boundary boundary)
    {
        Table all = Table.Blobs(7, 3600, 30, 12);
        Table Classes(Func<int, bool> wanted, int start, int count)
        {
            int[] rows = [.. Enumerable.Range(start, count).Where(row => wanted(all.Labels[row]))];
            return new([.. rows.SelectMany(all.Row)], 30, [.. rows.Select(row => all.Labels[row])]);
        }

        RfddlModel<int> model = Classes(label => label < 10, 0, 720).Train(RfddlOptions.Accurate with { Boundary = boundary });
        double Rejected(Table table)
        {
            float[] familiarity = new float[table.Count];
            model.PredictFamiliarity(table.Samples, familiarity);
            return familiarity.Average(value => value <= 0.05 ? 1.0 : 0);
        }

        Assert.InRange(Rejected(Classes(label => label < 10, 720, 2880)), 0.025, 0.075);
        Assert.InRange(Rejected(Classes(label => label >= 10, 720, 2880)), 0.9, 1);
    }

    [Theory]
    [InlineData(Boundary.Linear)]
    [InlineData(Boundary.Curved)]
    public void The_search_for_wrong_labels_finds_the_same_without_keeping_coordinates(Boundary boundary)
    {
        Table table = Table.Blobs(8, 5000, 60, 30, noise: 2);
        table.Values.AsSpan(0, 600).CopyTo(table.Values.AsSpan(6000));
        for (int row = 0; row < table.Count; row += 13)
            table.Labels[row] = (table.Labels[row] + 7) % 30;
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = boundary, Anchors = 90, Roots = Roots.Off, Scaling = Scaling.Standard, Metric = Metric.Euclidean };
        using RfddlTrainer keeping = new(options), streaming = new(options);
        streaming.DirectPipeline.Beliefs.MostCoordinateBytes = 0;

        LabelAudit<int> expected = keeping.AuditLabels<int>(table.Samples, table.Labels);
        Assert.InRange(expected.WrongRows.Length, 300, 500);
        Check.Close(expected.WrongProbabilities, streaming.AuditLabels<int>(table.Samples, table.Labels).WrongProbabilities, 1e-8);
        Assert.True(streaming.DirectPipeline.Workspace.Bytes < keeping.DirectPipeline.Workspace.Bytes);
    }

    /// <summary>Well separated classes, under one of the options' combinations.</summary>
    private static (Table, RfddlOptions) Draw(int seed)
    {
        var random = new Random(seed);
        int classes = random.Next(2, 7);
        Table table = Table.Blobs(seed, classes * random.Next(5, 12), random.Next(12, 70), classes, noise: 0.3, zeros: 0.1);
        return (table, RfddlOptions.Accurate with
        {
            Boundary = (Boundary)(seed % 3),
            Metric = (Metric)(seed / 3 % 3),
            Anchors = seed % 4 == 0 ? 4 * classes : null,
            Backend = seed % 2 == 0 ? Backend.Managed : Check.OpenBlasIfPresent,
        });
    }

    private static RfddlModel<int> Sound(RfddlModel<int> model, Table table)
    {
        Assert.All(Probabilities(model, table).Chunk(model.Labels.Length), row => Assert.Equal(1, row.Sum(), 1e-5));
        return model;
    }

    private static int[] Labels(RfddlModel<int> model, Table table)
    {
        int[] labels = new int[table.Count];
        model.Predict(table.Samples, labels);
        return labels;
    }

    private static float[] Probabilities(RfddlModel<int> model, Table table)
    {
        float[] probabilities = new float[table.Count * model.Labels.Length];
        model.PredictProbabilities(table.Samples, probabilities);
        return probabilities;
    }

    private static void AssertAlike(float[] expected, float[] found) =>
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
}
