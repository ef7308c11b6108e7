using RfddlFast.Tests.Inference;
using static RfddlFast.Tests.Storage.TaggedFileTests;

namespace RfddlFast.Tests.Training;

/// <summary>Learned anchors, and the awkward tables that the best preset must withstand.</summary>
public sealed class LearnedTests
{
    // Few anchors keep the direct scheme quick, and leave the win to the learned ones.
    private static readonly RfddlOptions Small = RfddlOptions.Best with { Anchors = 32, Threads = 1 };

    [Fact]
    public void Learned_anchors_make_an_ordinary_calibrated_model_with_no_training_sample_in_it()
    {
        (Table training, Table fresh) = Draw(1, Checkers);
        RfddlModel<int> model = training.Train(Small), loaded = Rfddl.Load<int>(Saved(model));
        Evaluation<int> truth = model.Evaluate(fresh.Samples, fresh.Labels);

        Assert.True(model.Direct.HasLearnedAnchors && loaded.Direct.HasLearnedAnchors);
        Assert.Equal((0.0, 32), (loaded.Direct.Ridge, loaded.Direct.AnchorCount));
        Assert.Equal(model.Scores(fresh.Samples), loaded.Scores(fresh.Samples));
        Assert.Equal(truth.Accuracy, model.Direct.HeldOutAccuracy.Value, 3 * model.Direct.HeldOutStandardError.Value);
        Assert.Equal(truth.Accuracy, truth.Answers.Average(answer => answer.Probability), 0.03);
        Assert.InRange(truth.Accuracy - training.Train(Small with { TryEverything = false }).Evaluate(fresh.Samples, fresh.Labels).Accuracy, 0.02, 1);
        Assert.InRange(model.PredictFamiliarity(fresh.Samples).Average(value => value <= 0.05 ? 1.0 : 0), 0.02, 0.09);
        ChainTests.AssertPlain(model.Content.Chain, fresh.Rows(0, 9));
    }

    [Fact]
    public void One_seed_gives_one_model_on_any_number_of_threads()
    {
        (Table training, _) = Draw(2, Checkers);
        float[] Weights(RfddlOptions options) => training.Train(options).Content.Chain.Head.Weights;
        Assert.Equal(Weights(Small), Weights(Small with { Threads = 3 }));
        Assert.NotEqual(Weights(Small), Weights(Small with { Seed = 1 }));
    }

    [Fact]
    public void Uniform_priors_move_the_scores_by_the_shares_and_change_no_familiarity()
    {
        (Table training, Table fresh) = Draw(3, Checkers);
        RfddlModel<int> observed = training.Train(Small), uniform = training.Train(Small with { Priors = Priors.Uniform });
        double[] shares = [.. observed.Labels.Select(label => training.Labels.Average(each => each == label ? 1.0 : 0))];
        Check.Close(observed.Scores(fresh.Samples).Select((score, i) => score - Math.Log(shares[i % shares.Length])), uniform.Scores(fresh.Samples), 1e-5);
        Check.Close(observed.PredictFamiliarity(fresh.Samples).Select(p => (double)p), uniform.PredictFamiliarity(fresh.Samples).Select(p => (double)p), 1e-3);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.02)]
    public void Copies_and_groups_are_held_back_whole(double jitter)
    {
        // The labels are noise, so only a row's own copies could predict them.
        var made = new MadeUp(4);
        Table table = MadeUp.Draw(600, made.InRuns(3, jitter, group => (made.Normals(10), group % 2)));
        Samples samples = jitter == 0 ? table.Samples : table.Samples.WithGroups(Enumerable.Range(0, 600).Select(row => row / 3));
        CandidateScore[] learned = [.. Rfddl.Train<int>(samples, table.Labels, RfddlOptions.Best with { MaxSize = 20_000 }).Direct.Candidates.Where(score => score.HasLearnedAnchors)];
        Assert.NotEmpty(learned);
        Assert.All(learned, score => Assert.InRange(score.HeldOutLogLoss, 0.6, 0.7));
    }

    [Fact]
    public void Descent_reports_progress_and_can_be_cancelled()
    {
        (Table table, _) = Draw(5, Checkers);
        using var source = new CancellationTokenSource();
        int last = 0;
        var cancel = new Callback(report => ((last = report.Iteration) > 52 ? source : null)?.Cancel());
        Assert.Throws<OperationCanceledException>(() => Rfddl.Train<int>(table.Samples, table.Labels, Small, cancel, source.Token));
        Assert.InRange(last, 53, 55);
    }

    [Fact]
    public void Two_features_are_found_among_two_hundred_of_noise()
    {
        (Table training, Table fresh) = Draw(6, made => made.Normals(204) is var row ? (row, row[0] * row[1] > 0 ? 1 : 0) : default, rows: 2000);
        RfddlModel<int> model = training.Train(Small with { Anchors = 128 });
        Assert.InRange(model.Evaluate(fresh.Samples, fresh.Labels).Accuracy, 0.95, 1);
        Assert.InRange(model.IgnoredFeatures.Length, 153, 202);
        Assert.Equal(model.Scores(fresh.Samples), Rfddl.Load<int>(Saved(model)).Scores(fresh.Samples));
        ChainTests.AssertPlain(model.Content.Chain, fresh.Rows(0, 9));
    }

    [Theory]
    [InlineData(-999.0)]
    [InlineData(1e30)]
    public void A_wild_cell_costs_nothing(double wild)
    {
        (Table training, Table fresh) = Draw(7, made => made.Normals(4) is var row && made.Uniform() < 0.5 ? (row, 0) : ([row[0] + 4, .. row[1..]], 1), rows: 300);
        double clean = training.Train(RfddlOptions.Best).Evaluate(fresh.Samples, fresh.Labels).Accuracy;
        training.Values[7 * 4] = wild;
        Assert.Equal(clean, training.Train(RfddlOptions.Best).Evaluate(fresh.Samples, fresh.Labels).Accuracy, 0.01);
        Assert.Equal(wild, training.Values[7 * 4]);
    }

    [Fact]
    public void A_rising_clock_is_left_out_and_a_column_that_the_table_is_sorted_by_is_not()
    {
        double clock = 1.7e9;
        (Table training, Table fresh) = Draw(8, made => made.Normals(2) is var row ? ([.. row, clock += 900 * made.Uniform()], row.Sum(x => x * x) > 1.386 ? 1 : 0) : default, rows: 400);
        RfddlModel<int> model = training.Train(RfddlOptions.Best);
        Assert.Equal([2], model.IgnoredFeatures);
        Assert.InRange(model.Evaluate(fresh.Samples, fresh.Labels).Accuracy, 0.95, 1);
        Assert.Equal((0, 2), Place(() => model.Predict([0, 0, double.NaN])));

        Table sorted = MadeUp.Draw(100, row => ([row, new MadeUp(row).Normal()], row / 50));
        Assert.Empty(sorted.Train(RfddlOptions.Best).IgnoredFeatures);
    }

    [Fact]
    public void Columns_that_no_row_has_take_no_room()
    {
        const int Width = 1 << 20, Apart = 5003;
        Table table = Table.Blobs(9, 60, 200, 3, zeros: 0.9).Map(value => (float)value);
        Samples compact = table.View(sparse: true);
        int[] starts = compact.RowStarts.ToArray(), columns = [.. compact.Columns.ToArray().Select(column => column * Apart)];
        double[] values = [.. table.Values.Where(value => value != 0)];
        RfddlOptions linear = RfddlOptions.Best with { Boundary = Boundary.Linear };
        RfddlModel<int> model = Rfddl.Load<int>(Saved(Rfddl.Train<int>(Samples.Sparse(starts, columns, values, Width), table.Labels, linear)));

        Assert.InRange(Saved(model).Length, 1, 9000);
        Assert.Equal(Width, model.FeatureCount);
        Check.Close(table.Train(linear).Scores(table.Samples), model.Scores(Samples.Sparse(starts, columns, values, Width)), 1e-4);
        Assert.Equal(table.Train(linear).GetWeights().Weights[1][7], model.GetWeights().Weights[1][7 * Apart], 1e-5);
        Assert.Equal(model.Scores(Samples.Sparse([Apart], [2.0], Width)), model.Scores(Samples.Sparse([3, Apart, Width - 1], [5, 2.0, 1], Width)));
        Assert.Equal((1, 3), Place(() => model.PredictAll(Samples.Sparse([0, 1, 2], [0, 3], [1, double.NaN], Width))));
    }

    private static (int?, int?) Place(Action action) => Assert.Throws<SampleException>(action) is var failure ? (failure.Row, failure.Feature) : default;

    private static (double[], int) Checkers(MadeUp made)
    {
        double[] row = made.Normals(5);
        int label = Math.Sin(2 * row[0]) * Math.Sin(2 * row[1]) > 0 ? 0 : row[2] > 0.5 ? 1 : 2;
        return (row, made.Uniform() < 0.05 ? 0 : label);
    }

    private static (Table Training, Table Fresh) Draw(int seed, Func<MadeUp, (double[], int)> source, int rows = 1600)
    {
        var made = new MadeUp(seed);
        return (MadeUp.Draw(rows, _ => source(made)), MadeUp.Draw(2000, _ => source(made)).Map(value => (float)value));
    }
}
