namespace RfddlFast.Tests.Training;

/// <summary>The held-out figures, against what fresh rows from the same source score.</summary>
public sealed class HonestyTests
{
    private const int Draws = 4, FreshRows = 2400;

    private static readonly Dictionary<string, (int Rows, Func<MadeUp, Func<int, (double[], int)>> Source)> Sources = new()
    {
        ["overlapping blobs"] = (300, made => made.Blobs(4, 6, _ => 1.6)),
        ["wide and few"] = (60, made => made.Blobs(6, 120, _ => 3.5)),
        ["classes of three"] = (600, made => made.Blobs(200, 16, _ => 1.1)),
        ["classes of two"] = (120, made => made.Blobs(60, 40, _ => 1.3)),
        ["easy classes first"] = (4800, made => made.Blobs(1200, 12, label => label < 600 ? 0.05 : 1.5)),
        ["noise"] = (200, made => row => (made.Normals(5), row % 2)),
        ["a rare class in noise"] = (300, made => row => (made.Normals(5), row % 10 == 0 ? 1 : 0)),
        ["rings"] = (300, made => row => (Ring(made, 1 + row % 3 + 0.4 * made.Normal()), row % 3)),
        ["a survey"] = (200, made => _ => Answers(made)),
        ["wrong labels"] = (300, made => Mislabelled(made, made.Blobs(3, 8, _ => 1))),
        ["counts"] = (240, made => Counts(made.Blobs(4, 30, _ => 2.5))),
    };

    public static TheoryData<string> Kinds => [.. Sources.Keys];

    [Theory, MemberData(nameof(Kinds))]
    public void The_held_out_accuracy_is_what_fresh_rows_score(string kind)
    {
        (int rows, Func<MadeUp, Func<int, (double[], int)>> create) = Sources[kind];
        int draws = rows > 1000 ? 1 : Draws;
        double excess = 0, error = 0, overconfidence = 0;
        for (int seed = 0; seed < draws; seed++)
        {
            Func<int, (double[], int)> source = create(new(seed));
            RfddlModel<int> model = MadeUp.Draw(rows, source).Train(RfddlOptions.Accurate);
            Table fresh = MadeUp.Draw(FreshRows, source);
            Evaluation<int> truth = model.Evaluate(fresh.Samples, fresh.Labels);
            excess += (model.Direct.HeldOutAccuracy.Value - truth.Accuracy) / draws;
            error += double.Hypot(model.Direct.HeldOutStandardError.Value, 0.5 / Math.Sqrt(FreshRows)) / draws;
            overconfidence += (truth.Answers.Average(answer => answer.Probability) - truth.Accuracy) / draws;
        }

        double allowed = Allowed(error, draws);
        Assert.InRange(excess, -allowed, allowed);
        Assert.InRange(overconfidence, -1, allowed);
    }

    [Fact]
    public void Noise_is_never_far_below_chance_and_seldom_called_better()
    {
        DirectSummary[] found = [.. Enumerable.Range(0, 20).Select(
            seed => MadeUp.Draw(100, Sources["noise"].Source(new(seed))).Train(RfddlOptions.Accurate).Direct)];
        Assert.All(found, direct => Assert.InRange(direct.HeldOutAccuracy.Value, 0.45, 0.7));
        Assert.All(found, direct => Assert.Equal((0.5, 0.05), (direct.ChanceAccuracy.Value, Math.Round(direct.HeldOutStandardError.Value, 2))));
        Assert.InRange(found.Count(direct => direct.IsBetterThanChance.Value), 0, 3);
        Assert.True(Table.Blobs(1, 100, 5, 2).Train(RfddlOptions.Accurate).Direct.IsBetterThanChance);
    }

    /// <summary>Three standard errors of the draws' mean, and a point more for choosing on the same rows.</summary>
    internal static double Allowed(double error, int draws) => 0.01 + 3 * error / Math.Sqrt(draws);

    private static double[] Ring(MadeUp made, double radius)
    {
        (double sine, double cosine) = double.SinCosPi(2 * made.Uniform());
        return [radius * sine, radius * cosine];
    }

    private static (double[], int) Answers(MadeUp made)
    {
        double[] answers = [.. made.Normals(3).Select(value => value > 0 ? 1.0 : 0)];
        return (answers, made.Uniform() < 0.15 + 0.6 * answers[0] * answers[1] ? 1 : 0);
    }

    private static Func<int, (double[], int)> Mislabelled(MadeUp made, Func<int, (double[] Row, int Label)> source) =>
        row => (source(row).Row, made.Uniform() < 0.25 ? (row + 1) % 3 : row % 3);

    private static Func<int, (double[], int)> Counts(Func<int, (double[] Row, int Label)> source) =>
        row => ([.. source(row).Row.Select(value => Math.Floor(Math.Exp(value / 2)))], row % 4);
}
