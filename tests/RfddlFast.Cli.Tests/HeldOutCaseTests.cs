using System.Text.Json;

namespace RfddlFast.Cli.Tests;

/// <summary>Data on which a held-out figure is easily wrong: repeated rows, many small classes, and noise.</summary>
public sealed class HeldOutCaseTests : CommandTests
{
    [Theory]
    [InlineData("survey.csv", 105)]
    [InlineData("survey_sure.csv", 110)]
    [InlineData("survey_flat.csv", 108)]
    public void Repeated_rows_are_all_scored_and_never_above_the_tables_ceiling(string file, int mostRight)
    {
        JsonElement model = TrainAccurate(Case(file));

        Assert.Equal(130, model.GetProperty("held_out_samples").GetInt32());
        Assert.InRange(Accuracy(model), 70, 100.0 * mostRight / 130 + 1e-9);
    }

    [Fact]
    public void Repeated_rows_get_the_probability_of_their_pattern()
    {
        TrainAccurate(Case("survey_sure.csv"));

        // Each of the first two patterns is "stay" in 40 rows of 50.
        Assert.All(Predictions("survey_sure_patterns.csv")[..2], answer =>
        {
            Assert.Equal("stay", answer.GetProperty("label").GetString());
            Assert.InRange(answer.GetProperty("probability").GetDouble(), 0.7, 0.9);
        });
    }

    [Fact]
    public void Repeated_rows_do_not_hide_the_pattern_of_the_smaller_class()
    {
        TrainAccurate(Case("survey_flat.csv"));

        JsonElement[] answers = Predictions("survey_flat_patterns.csv");
        Assert.Equal(["stay", "stay", "stay", "leave"], answers.Select(answer => answer.GetProperty("label").GetString()));
    }

    [Fact]
    public void The_order_of_many_classes_does_not_sway_the_figure()
    {
        // There are more rows than are judged, so some classes must be picked.
        const int classes = 900;
        foreach (bool easyFirst in new[] { true, false })
        {
            string[] quick = ["--boundary", "linear", "--roots", "off", "--scaling", "standard"];
            JsonElement model = TrainAccurate(ManyClasses("train.csv", classes, easyFirst, seed: 1), quick);
            JsonElement fresh = Run("evaluate", Model, ManyClasses("test.csv", classes, easyFirst, seed: 2), "--json").Json;

            Assert.Equal(fresh.GetProperty("accuracy").GetDouble(), Accuracy(model), tolerance: 3.0);
        }
    }

    [Fact]
    public void The_order_of_many_classes_does_not_sway_the_choice()
    {
        JsonElement easyFirst = TrainAccurate(ManyClasses("easy.csv", classes: 400, easyFirst: true, seed: 1));
        JsonElement hardFirst = TrainAccurate(ManyClasses("hard.csv", classes: 400, easyFirst: false, seed: 1));

        Assert.Equal(easyFirst.GetProperty("boundary").GetString(), hardFirst.GetProperty("boundary").GetString());
        Assert.Equal(Accuracy(easyFirst), Accuracy(hardFirst), tolerance: 2.0);
    }

    [Fact]
    public void Noise_is_never_far_below_chance_and_is_called_no_better()
    {
        int calledChance = 0;
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            string noise = Table("noise.csv", Enumerable.Range(0, 60).Select(row => (Normals(random, 200), $"c{row % 2}")));
            JsonElement model = TrainAccurate(noise);

            // The bounds lie 2.3 standard errors below one half, and 3 above, as the choice favours luck.
            Assert.InRange(Accuracy(model), 35, 70);
            Assert.InRange(model.GetProperty("held_out_standard_error").GetDouble(), 5.5, 7);
            calledChance += Run("info", Model).Output.Contains("no better than chance", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.InRange(calledChance, 5, 6);
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);

    private static double Accuracy(JsonElement model) => model.GetProperty("held_out_accuracy").GetDouble();

    private static double[] Normals(Random random, int count) =>
    [
        .. Enumerable.Range(0, count)
            .Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble())),
    ];

    private JsonElement TrainAccurate(string data, params string[] flags) =>
        Train(data, ["--preset", "accurate", "--json", .. flags]).Json;

    private JsonElement[] Predictions(string name) =>
        [.. Run("predict", Model, Case(name), "--json").Json.GetProperty("predictions").EnumerateArray()];

    /// <summary>Classes of six rows, half of them tight and half diffuse. The seed draws the rows, and not the classes.</summary>
    private string ManyClasses(string name, int classes, bool easyFirst, int seed)
    {
        Random places = new(0), noise = new(seed);
        List<(double[] Values, string Label)> rows = [];
        for (int index = 0; index < classes; index++)
        {
            double[] centre = Normals(places, 12);
            double spread = index < classes / 2 ? 0.05 : 1.5;
            string label = $"k{(easyFirst ? index : classes - 1 - index):D4}";
            for (int row = 0; row < 6; row++)
                rows.Add(([.. centre.Zip(Normals(noise, 12), (middle, offset) => middle + spread * offset)], label));
        }

        return Table(name, rows.OrderBy(row => row.Label, StringComparer.Ordinal));
    }

    private string Table(string name, IEnumerable<(double[] Values, string Label)> rows) =>
        Write(name, rows.Select(row => $"{string.Join(',', row.Values.Select(value => Math.Round(value, 3)))},{row.Label}"));
}
