using System.Text.Json;
using System.Text.RegularExpressions;

namespace RfddlFast.Cli.Tests;

public sealed class BestTests : CommandTests
{
    [Theory]
    [InlineData("weaves/train", "weaves/test", "grey pictures of 32x32", "<img alt=\"atom")]
    [InlineData("vibrations/train.ts", "vibrations/test.ts", "signals of length 128", "<svg class=\"atom\"")]
    public void Learned_features_beat_the_values_on_the_samples(string train, string test, string shape, string atom)
    {
        Train(Sample(train), "--preset", "best", "--view", "values").Succeeded();
        double onValues = Run("evaluate", Model, Sample(test), "--json").Json.GetProperty("accuracy").GetDouble();
        Outcome training = Train(Sample(train), "--preset", "best");
        JsonElement score = Run("evaluate", Model, Sample(test), "--json", "--report", PathOf("page.html")).Json;
        JsonElement model = Run("info", Model, "--json").Json.GetProperty("model");
        JsonElement chosen = Assert.Single(model.GetProperty("candidates").EnumerateArray(), IsChosen);
        string page = File.ReadAllText(PathOf("page.html"));

        Assert.InRange(score.GetProperty("accuracy").GetDouble(), Math.Max(85, onValues + 20), 100);
        Assert.Contains($"They are {shape}.", training.Errors);
        Assert.Contains("learned from patches", training.Lines[1]);
        Assert.StartsWith("patches", Assert.Single(training.Lines, line => line.EndsWith("chosen", StringComparison.Ordinal)));
        Assert.Contains(training.Lines, line => line.StartsWith("values", StringComparison.Ordinal));
        Assert.Contains(shape, Run("info", Model).Output);
        Assert.Equal("patches", chosen.GetProperty("view").GetString());
        Assert.Equal(model.GetProperty("cells").GetInt32(), chosen.GetProperty("cells").GetInt32());
        Assert.Equal(Rfddl.Load<string>(Model).PatchAtoms.Length, Regex.Count(page, atom));
        Assert.Equal(1, Regex.Count(page, "<tr class=\"chosen\">"));

        static bool IsChosen(JsonElement candidate) => candidate.GetProperty("chosen").GetBoolean();
    }

    [Theory]
    [InlineData("validate --folds 2", "learned from patches")]
    [InlineData("tune --folds 2", "--preset best")]
    [InlineData("audit", "wrong_probability")]
    public void Every_verb_that_trains_takes_signals(string verb, string expected) =>
        Assert.Contains(expected, Run([.. verb.Split(' '), AsTable(), "--signals", "--preset", "best"]).Succeeded().Output);

    [Fact]
    public void A_model_resamples_signals_of_another_length()
    {
        Train(AsTable(), "--signals", "--preset", "best").Succeeded();
        string[][] rows = [.. File.ReadLines(AsTable()).Select(line => line.Split('\t'))];
        Outcome outcome = Run("predict", Model, Write("short.csv", rows.Select(row => string.Join(',', row[1..121]))));

        Assert.Contains("resampled to the model's 128", outcome.Errors);
        Assert.InRange(outcome.Lines[1..].Zip(rows).Count(pair => pair.First.Split(',')[1] == pair.Second[0]), 68, 80);
    }

    [Theory]
    [InlineData("--scheme e --view patches", "--view is for --preset best")]
    [InlineData("--preset accurate --view auto", "--view is for --preset best")]
    [InlineData("--preset best --scheme e", "--preset best means --scheme d")]
    [InlineData("--preset best --view patches", "--size WxH")]
    [InlineData("--preset best --view patches --signals", "3")]
    [InlineData("--signals --size 3x1", "--size is for pictures")]
    [InlineData("--signals --channels 2", "do not part into 2 channels")]
    [InlineData("--channels-first", "--signals or --size")]
    public void Flags_that_do_not_fit_are_refused(string flags, string expected) =>
        Train(Clusters("a", "b"), flags.Split(' ')).Refused(expected);

    private static string Sample(string path) => Path.Combine(Repository.Root, "samples", path);

    /// <summary>The vibrations as the UCR archive writes its signals.</summary>
    private string AsTable() => Write(
        "signals.tsv",
        from line in File.ReadLines(Sample("vibrations/train.ts"))
        let parts = line.Split(':')
        where parts.Length == 2
        select $"{parts[1]}\t{parts[0].Replace(',', '\t')}");
}
