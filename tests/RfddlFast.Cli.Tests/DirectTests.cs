using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class DirectTests : CommandTests
{
    private static readonly int[] MislabelledRows = [5, 100, 300];

    [Fact]
    public void The_preset_gets_448_of_the_digits_and_says_what_it_chose()
    {
        string[] lines = Train(DigitsTrain, "--preset", "accurate").Lines;
        JsonElement model = Run("info", Model, "--json").Json.GetProperty("model");
        double error = model.GetProperty("held_out_standard_error").GetDouble();
        string heldOut = $"{model.GetProperty("held_out_accuracy").GetDouble():F2} % ± {error:F1} of 1348";

        Assert.Equal("Accuracy 99.78 % (448 of 449)", Assert.Single(Run("evaluate", Model, DigitsTest).Lines));
        Assert.StartsWith("Chose a curved boundary", lines[1]);
        Assert.StartsWith($"Held-out accuracy {heldOut}", lines[2]);
        Assert.Contains(heldOut, Run("info", Model).Output);
        Assert.Equal("d", model.GetProperty("scheme").GetString());
        Assert.Equal(1348, model.GetProperty("anchors").GetInt32());
        Assert.Equal(JsonValueKind.Null, model.GetProperty("alpha").ValueKind);
    }

    [Fact]
    public void Each_option_reaches_training()
    {
        string flags = "--scheme d --boundary curved --metric manhattan --roots on --scaling standard --anchors 50 --json";
        JsonElement model = Train(DigitsTest, flags.Split(' ')).Json;

        Assert.Equal("curved manhattan True standard", Values(model, "boundary", "metric", "roots", "scaling"));
        Assert.InRange(model.GetProperty("anchors").GetInt32(), 40, 50);
    }

    [Fact]
    public void A_direct_model_names_the_scheme_for_what_it_cannot_do()
    {
        string data = Clusters("a", "b");
        string warnings = Train(data, "--scheme", "d", "--boundary", "linear", "--anchors", "5").Succeeded().Errors;

        Assert.Contains("--anchors has no effect with --boundary linear", warnings);
        Run("encode", Model, data, "-o", "-").Refused("--scheme e or r");
        Run("recover", data, "--model", Model, "-o", "-").Refused("--scheme e or r");
        Run("predict", Model, data, "--scheme", "r").Refused("--scheme d", "--scheme r");
        Assert.Equal(Run("predict", Model, data).Lines, Run("predict", Model, data, "--scheme", "d").Lines);
        Assert.Contains("turns nothing away", Run("predict", Model, data, "--reject", "0.05").Succeeded().Errors);
        Assert.DoesNotContain("Warning", Run("predict", Model, data, "--reject", "0.1").Succeeded().Errors);
    }

    [Fact]
    public void One_sample_in_each_class_gives_no_held_out_accuracy_and_no_familiarity()
    {
        string data = Write("two.csv", "x,y,kind", "1,0,a", "0,1,b");

        Assert.Equal(JsonValueKind.Null, Train(data, "--scheme", "d", "--json").Json.GetProperty("held_out_accuracy").ValueKind);
        Run("predict", Model, data, "--reject", "0.05").Refused("no familiarity", "more samples");
    }

    [Fact]
    public void Strangers_are_turned_away_alike_in_CSV_JSON_and_evaluation()
    {
        string known = Write("known.csv", File.ReadLines(DigitsTrain).Where(line => line is not [.., ',', '4']));
        Train(known, "--scheme", "d", "--anchors", "256").Succeeded();
        string[] plain = Run("predict", Model, DigitsTest).Lines;
        string[] lines = Run("predict", Model, DigitsTest, "--reject", "0.05").Lines;
        JsonElement listed = Run("predict", Model, DigitsTest, "--reject", "0.05", "--json").Json.GetProperty("predictions");
        JsonElement counts = Run("evaluate", Model, DigitsTest, "--reject", "0.05", "--json").Json;

        Assert.Equal("row,label,probability,familiarity", lines[0]);
        for (int row = 1; row < lines.Length; row++)
        {
            string[] fields = lines[row].Split(',');
            string? expected = double.Parse(fields[3], null) <= 0.05 ? null : plain[row].Split(',')[1];
            Assert.Equal(expected ?? "", fields[1]);
            Assert.Equal(expected, listed[row - 1].GetProperty("label").GetString());
        }

        Assert.Equal(449, Count("known_samples") + Count("unknown_samples"));
        Assert.Equal(lines.Count(line => line.Contains(",,")), Count("known_rejected") + Count("unknown_rejected"));
        Assert.InRange((double)Count("known_rejected") / Count("known_samples"), 0.01, 0.1);
        Assert.InRange((double)Count("unknown_rejected") / Count("unknown_samples"), 0.5, 1);
        Assert.Contains(
            $"unknown labels  {Count("unknown_rejected")} of {Count("unknown_samples")}",
            Run("evaluate", Model, DigitsTest, "--reject", "0.05").Output);

        int Count(string key) => counts.GetProperty(key).GetInt32();
    }

    [Fact]
    public void Wrong_labels_are_dropped_and_audited_under_the_same_row_numbers()
    {
        string data = Mislabelled();
        string said = Train(data, "--preset", "accurate", "--drop-wrong-labels").Lines[^1];
        JsonElement model = Run("info", Model, "--json").Json.GetProperty("model");
        int[] dropped = [.. model.GetProperty("dropped_rows").EnumerateArray().Select(row => row.GetInt32())];
        JsonElement audit = Run("audit", data, "--preset", "accurate", "--json").Json;
        IEnumerable<int> doubted = audit.GetProperty("rows").EnumerateArray()
            .TakeWhile(row => row.GetProperty("wrong_probability").GetDouble() > 0.5)
            .Select(row => row.GetProperty("row").GetInt32());

        // The reference gives the three changed rows 0.49, 0.03 and 0.99.
        Assert.Equal([300], dropped);
        Assert.EndsWith($"probably wrong: {string.Join(", ", dropped)}.", said);
        Assert.Equal(dropped, doubted.Order());
        Assert.InRange(audit.GetProperty("wrong_share").GetDouble(), 0.005, 0.02);
    }

    [Fact]
    public void A_dictionary_for_many_classes_names_the_preset_before_it_starts()
    {
        string data = Write("many.csv", ["x,y,label", .. Enumerable.Range(0, 1000).Select(row => $"{row},{row % 7},c{row / 2}")]);

        Assert.Contains("500 classes is slow", Train(data, "--max-iterations", "1", "--atoms-per-class", "1").Succeeded().Errors);
        Assert.DoesNotContain("is slow", Train(data, "--preset", "accurate", "--boundary", "linear").Succeeded().Errors);
    }

    [Fact]
    public void Validation_scores_d_alone_and_ignores_the_atoms_of_a_splits_file()
    {
        string splits = Write("splits.json", """{"atoms_per_class": 2, "splits": [{"train_rows": [0, 1, 2, 3, 4, 5]}]}""");
        JsonElement result = Run("validate", Clusters("a", "b"), "--scheme", "d", "--splits", splits, "--json").Json;

        Assert.Equal("""{"d":100}""", result.GetProperty("accuracy").GetRawText());
    }

    [Fact]
    public void Tuning_times_each_number_of_anchors_and_its_flags_reproduce_the_figure()
    {
        JsonElement tuned = Run("tune", DigitsTest, "--scheme", "d", "--boundary", "curved", "--folds", "2", "--json").Json;
        JsonElement[] tried = [.. tuned.GetProperty("tried").EnumerateArray()];
        string[] flags = Values(tried[1], "flags").Split(' ');
        JsonElement validated = Run(["validate", DigitsTest, "--folds", "2", "--json", .. flags]).Json.GetProperty("accuracy");

        Assert.Equal(["curved", "128", "64", "32", "16"], tried.Select(each => Values(each, "flags").Split(' ')[^1]));
        Assert.All(tried, each => Assert.True(each.GetProperty("label_ns").GetDouble() > 0));
        Assert.Equal(tried[1].GetProperty("accuracy").GetDouble(), validated.GetProperty("d").GetDouble(), 0.05);
    }

    [Theory]
    [InlineData("train", "Dropped rows")]
    [InlineData("evaluate", "Known labels turned away")]
    [InlineData("validate", "Choices of the first split")]
    [InlineData("audit", "Labels most probably wrong")]
    public void A_report_has_the_choices_and_nothing_of_a_dictionary(string verb, string heading)
    {
        string data = Mislabelled();
        string[] flags = ["--scheme", "d", "--anchors", "64", "--drop-wrong-labels", "--size", "8x8"];
        Train(data, flags).Succeeded();
        string[] arguments = verb switch
        {
            "train" => [data, "-o", Model, .. flags],
            "evaluate" => [Model, data, "--reject", "0.05"],
            _ => [data, .. flags],
        };
        Run([verb, .. arguments, "--report", PathOf("report.html")]).Succeeded();
        string html = File.ReadAllText(PathOf("report.html"));

        Assert.All([heading, "The direct scheme chose", "held-out accuracy", "Recall"], text => Assert.Contains(text, html));
        Assert.DoesNotMatch(">Atoms<|>Convergence<|>Recovered|α", html);
    }

    private static string Values(JsonElement json, params string[] keys) =>
        string.Join(' ', keys.Select(key => json.GetProperty(key)));

    private string Mislabelled()
    {
        string[] lines = File.ReadAllLines(DigitsTest);
        foreach (int row in MislabelledRows)
            lines[row] = $"{lines[row][..^1]}{(lines[row][^1] - '0' + 5) % 10}";
        return Write("mislabelled.csv", lines);
    }
}
