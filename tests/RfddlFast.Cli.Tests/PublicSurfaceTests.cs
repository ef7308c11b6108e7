using RfddlFast.Data;
using RfddlFast.Diagnostics;

namespace RfddlFast.Cli.Tests;

/// <summary>What the command is built on, as any other program would call it.</summary>
public sealed class PublicSurfaceTests : CommandTests
{
    private static readonly float[][] Rows = [[1, 0], [0.9f, 0.1f], [0, 1], [0.1f, 0.9f]];

    private static RfddlModel<int> Sides => Rfddl.Train(Rows, new List<int> { 10, 10, -3, -3 });

    [Fact]
    public void A_model_takes_indices_or_text_as_its_labels()
    {
        Assert.Equal([1, 1, 0, 0], Sides.WithIndexLabels().Predict(Rows));
        Assert.Equal(["10", "10", "-3", "-3"], Sides.WithTextLabels().Predict(Rows));
    }

    [Fact]
    public void Samples_are_read_back_only_as_they_are_stored()
    {
        Samples sparse = Samples.Sparse([0, 1, 3], [2, 0, 1], new double[] { 5, 6, 7 }, 3);

        Assert.Equal([6.0, 7], sparse.GetDoubles(1).ToArray());
        Assert.Equal([0, 1], sparse.GetColumns(1).ToArray());
        Assert.Equal(Rows[3], Samples.From(Rows).GetFloats(3).ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => Samples.From(Rows).GetFloats(4).Length);
        Assert.Throws<InvalidOperationException>(() => Samples.From(Rows).GetDoubles(0).Length);
        Assert.Throws<InvalidOperationException>(() => Samples.From(Rows).GetColumns(0).Length);
    }

    [Fact]
    public void A_standard_error_counts_a_group_as_one_draw()
    {
        Evaluation<int> half = Sides.Evaluate(Rows, new List<int> { 10, 10, 10, 10 });

        Assert.Equal(Math.Sqrt(0.25 / 3), half.StandardError!.Value, 1e-12);
        Assert.Equal(0.5, half.WithGroups([7, 7, 9, 9]).StandardError!.Value, 1e-12);
        Assert.Null(half.WithGroups([7, 7, 7, 7]).StandardError);
        Assert.Equal(Math.Sqrt(0.25 / 7), Rfddl.Pool([half, half]).StandardError!.Value, 1e-12);
    }

    [Fact]
    public void Four_right_answers_are_no_certainty() =>
        Assert.Equal(1.0 / 6, Sides.Evaluate(Rows, Sides.Predict(Rows)).StandardError!.Value, 1e-12);

    [Fact]
    public void A_lead_within_one_group_is_no_clear_win()
    {
        float[][] same = [.. Enumerable.Repeat(Rows[0], 9)];
        List<int> truth = [.. Enumerable.Repeat(10, 9)];
        Evaluation<int> right = Sides.Evaluate(same, truth);
        Evaluation<int> wrong = Rfddl.Train(Rows, new List<int> { -3, -3, 10, 10 }).Evaluate(same, truth);

        Assert.True(right.ClearlyBeats(wrong));
        Assert.False(wrong.ClearlyBeats(right));
        Assert.False(right.WithGroups(new int[9]).ClearlyBeats(wrong));
    }

    [Fact]
    public void A_plan_trains_as_often_as_it_says_and_keeps_a_fixed_option()
    {
        Dataset data = Dataset.Load(Clusters("a", "b"));
        TuningPlan<string> plan = Rfddl.PlanTuning(data.Samples, data.Labels).WithFixed(nameof(RfddlOptions.Alpha));
        int trainings = 0;

        TuningResult<string> result = plan.Run(data.Samples, (_, _) => trainings++);

        Assert.Equal(plan.TrainingCount, trainings);
        Assert.Single(result.Tried.DistinctBy(tried => tried.Options.Alpha));
        Assert.Equal(4, result.Tried.DistinctBy(tried => tried.Options.Beta).Count());
        Assert.Throws<ArgumentException>(() => plan.WithFixed("Alfa"));
    }

    [Fact]
    public void A_reader_gives_every_row_and_no_batch_outside_them()
    {
        string path = Clusters("a", "b");
        Dataset data = Dataset.Load(path);
        RfddlModel<string> model = data.Train();
        using var reader = new SampleReader(path, DatasetOptions.For(model));
        List<string> answers = [];

        Assert.Throws<InvalidOperationException>(() => reader.Samples.Count);
        while (reader.Read())
            answers.AddRange(model.PredictAll(reader.Samples));

        Assert.Equal(data.Labels, answers);
        Assert.Throws<InvalidOperationException>(() => reader.Samples.Count);
        Assert.Throws<ArgumentException>(() => new SampleReader(path, new()));
    }

    [Fact]
    public void A_folder_whose_filling_fails_leaves_nothing()
    {
        var target = new SavePath(PathOf("out"));

        Assert.Throws<TimeoutException>(() => target.WriteFolder(folder =>
        {
            File.WriteAllText(Path.Combine(folder, "half"), "");
            throw new TimeoutException();
        }));

        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void Probes_start_with_the_best_path_and_agree()
    {
        ProbeLoop product = SimdProbe.Available[0].Product(Backend.Managed, 10);
        product.Run();
        product.Dispose();

        Assert.Equal(2000, product.Operations);
        Assert.Throws<ObjectDisposedException>(product.Run);
        Assert.Equal(Rfddl.Simd, SimdProbe.Available[0].Name);
        Assert.All(SimdProbe.Available, probe => Assert.Equal([10, 10, -3, -3], probe.Repack(Sides).Predict(Rows)));
    }
}
