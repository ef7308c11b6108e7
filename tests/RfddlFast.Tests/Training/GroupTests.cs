namespace RfddlFast.Tests.Training;

/// <summary>Runs of near copies, as from videos. DirectFixtureTests holds the closed forms to fitting again.</summary>
public sealed class GroupTests
{
    private const int Run = 8;

    [Theory]
    [InlineData(Boundary.Linear, 2048)]
    [InlineData(Boundary.Curved, 2048)]
    [InlineData(Boundary.Curved, 120)]
    public void With_groups_the_figures_hold_for_new_groups(Boundary boundary, int anchors)
    {
        const int Draws = 4;
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = boundary, Anchors = anchors };
        double excess = 0, error = 0, rejected = 0;
        for (int seed = 0; seed < Draws; seed++)
        {
            (Table training, Table fresh) = Runs(seed, rows: 640);
            RfddlModel<int> model = Rfddl.Train<int>(Grouped(training), training.Labels, options);
            Assert.Equal((80, null, false), (model.Direct.GroupCount, model.NearCopyShare, model.HasNearCopies));
            excess += (model.Direct.HeldOutAccuracy.Value - model.Evaluate(fresh.Samples, fresh.Labels).Accuracy) / Draws;
            error += model.Direct.HeldOutStandardError.Value / Draws;
            rejected += model.PredictFamiliarity(fresh.Samples).Average(value => value <= 0.05 ? 1.0 : 0) / Draws;
        }

        // 80 groups, and not 640 rows, set the error. The bound is that of HonestyTests.
        Assert.InRange(error, 0.04, 0.06);
        Assert.InRange(Math.Abs(excess), 0, HonestyTests.Allowed(error, Draws));
        Assert.InRange(rejected, 0.02, 0.09);
    }

    // With three groups in a class, the allowance for its lost share must not become a leak, whether rows are alike or not.
    [Theory]
    [InlineData(0.1)]
    [InlineData(1.0)]
    [InlineData(30.0)]
    public void Few_groups_of_noise_score_no_more_than_chance(double jitter)
    {
        var made = new MadeUp(8);
        Table table = MadeUp.Draw(60 * Run, made.InRuns(Run, jitter, group => (made.Normals(300), group % 20)));
        DirectSummary direct = Rfddl.Train<int>(Grouped(table), table.Labels, RfddlOptions.Accurate).Direct;
        Assert.False(direct.IsBetterThanChance);
    }

    [Theory]
    [InlineData(Scheme.Direct)]
    [InlineData(Scheme.Embedding)]
    public void Without_groups_the_near_copies_are_noticed(Scheme scheme)
    {
        (Table training, _) = Runs(seed: 2, rows: 320);
        Assert.InRange(training.Train(new() { Scheme = scheme }).NearCopyShare.Value, 0.9, 1);
        foreach (int features in new[] { 1, 2, 5, 60 })
            Assert.False(Table.Blobs(3, 320, features, 4).Train(new() { Scheme = scheme }).HasNearCopies);
    }

    [Theory]
    [InlineData(Scaling.Standard)]
    [InlineData(Scaling.UnitNorm)]
    public void Rows_that_only_share_a_category_are_no_near_copies(Scaling scaling)
    {
        var made = new MadeUp(1);
        double[] Category() => made.Uniform() switch { < 0.33 => [9, 0, 0], < 0.67 => [0, 9, 0], _ => [0, 0, 9] };
        Table table = MadeUp.Draw(600, row => ([.. Category(), .. Category(), made.Normal() + row % 2, made.Normal()], row % 2));
        Assert.InRange(table.Train(new() { Scaling = scaling }).NearCopyShare.Value, 0, 0.25);
    }

    [Fact]
    public void With_groups_a_dictionary_is_calibrated_for_new_groups()
    {
        (Table training, Table fresh) = Runs(seed: 3, rows: 320);
        double Overconfidence(RfddlModel<int> model)
        {
            Evaluation<int> truth = model.Evaluate(fresh.Samples, fresh.Labels);
            return truth.Answers.Average(answer => answer.Probability) - truth.Accuracy;
        }

        Assert.InRange(Overconfidence(training.Train()), 0.25, 1);
        Assert.InRange(Overconfidence(Rfddl.Train<int>(Grouped(training), training.Labels)), -0.15, 0.1);
    }

    // Exact copies are left out together by a formula of their own, which must agree with that of groups.
    [Theory]
    [InlineData(3, 30)]
    [InlineData(3, 200)]
    [InlineData(9, 4)]
    public void An_audit_leaves_out_a_group_as_it_does_exact_copies(int copies, int features)
    {
        var made = new MadeUp(4);
        Table table = MadeUp.Draw(20 * copies, made.InRuns(copies, 0, made.Blobs(4, features, _ => 2)));
        using var trainer = new RfddlTrainer();
        SampleAudit<int>[] expected = trainer.Audit<int>(table.Samples, table.Labels);
        SampleAudit<int>[] found = trainer.Audit<int>(Grouped(table, copies), table.Labels);
        Check.Close(expected.Select(row => row.LabelDoubt), found.Select(row => row.LabelDoubt), 1e-7);
        Check.Close(expected.Select(row => row.Corruption), found.Select(row => row.Corruption), 1e-7);
    }

    [Fact]
    public void Groups_that_need_several_batches_give_the_figures_of_plain_cross_validation()
    {
        var made = new MadeUp(5);
        Table table = MadeUp.Draw(12_000, made.Blobs(3, 4, _ => 1.5));
        Samples samples = Grouped(table, 1500);
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = Boundary.Linear };
        DirectSummary direct = Rfddl.Train<int>(samples, table.Labels, options).Direct;
        Assert.InRange(direct.HeldOutCount, 3990, 4000);
        Assert.Equal(Rfddl.CrossValidate(table.Samples, table.Labels, options).Accuracy, direct.HeldOutAccuracy.Value, 0.015);
    }

    [Fact]
    public void A_whole_group_with_a_wrong_label_is_found_and_dropped()
    {
        var made = new MadeUp(6);
        Table table = MadeUp.Draw(64 * Run, made.InRuns(Run, 0.05, made.Blobs(8, 12, _ => 0.6)));
        table.Labels.AsSpan(5 * Run, Run).Fill(3);
        RfddlModel<int> model = Rfddl.Train<int>(Grouped(table), table.Labels, RfddlOptions.Accurate with { DropWrongLabels = true });
        Assert.Equal(Enumerable.Range(5 * Run, Run), model.Direct.DroppedRows);
        Assert.Equal(63, model.Direct.GroupCount);
    }

    [Theory]
    [InlineData(Scheme.Direct)]
    [InlineData(Scheme.Embedding)]
    public void Groups_that_leave_nothing_to_judge_by_are_refused(Scheme scheme)
    {
        Table table = Table.Blobs(7, 30, 4, 3);
        string Refusal(IEnumerable<int> groups) => Assert.Throws<SampleException>(
            () => Rfddl.Train<int>(table.Samples.WithGroups(groups), table.Labels, new() { Scheme = scheme })).Reason;

        Assert.StartsWith("no group can be left out", Refusal(table.Labels));
        Assert.StartsWith("no group can be left out", Refusal(new int[30]));
        Assert.Equal("there are 30 samples but 29 groups", Refusal(new int[29]));
    }

    private static Samples Grouped(Table table, int run = Run) =>
        table.Samples.WithGroups(Enumerable.Range(0, table.Count).Select(row => row / run));

    private static (Table Training, Table Fresh) Runs(int seed, int rows)
    {
        var made = new MadeUp(seed);
        Func<int, (double[], int)> source = made.InRuns(Run, 0.3, made.Blobs(4, 40, _ => 3.2));
        return (MadeUp.Draw(rows, source), MadeUp.Draw(1000 * Run, source));
    }
}
