using System.Globalization;
using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

public sealed class PredictTests : CommandTests
{
    [Theory]
    [InlineData("r")]
    [InlineData("e")]
    public void Predictions_of_the_digits_are_good_and_agree_with_evaluate(string scheme)
    {
        Train(DigitsTrain).Succeeded();

        string[] lines = Run("predict", Model, DigitsTest, "--scheme", scheme).Lines;
        JsonElement evaluation = Run("evaluate", Model, DigitsTest, "--scheme", scheme, "--json").Json;

        Assert.Equal("row,label,probability", lines[0]);
        string[][] rows = [.. lines.Skip(1).Select(line => line.Split(','))];
        Assert.Equal(Enumerable.Range(1, 449).Select(row => $"{row}"), rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.InRange(double.Parse(row[2], CultureInfo.InvariantCulture), 0.1, 1));
        int correct = File.ReadLines(DigitsTest).Skip(1).Zip(rows).Count(pair => pair.First[^1..] == pair.Second[1]);
        Assert.InRange(correct / 449.0, 0.92, 1);
        Assert.Equal(100.0 * correct / 449, evaluation.GetProperty("accuracy").GetDouble(), tolerance: 1e-9);
        Assert.Equal(scheme, evaluation.GetProperty("scheme").GetString());
    }

    [Theory]
    [InlineData("r")]
    [InlineData("e")]
    public void Streaming_gives_exactly_the_answers_of_the_whole_file(string scheme)
    {
        Train(DigitsTrain, "--scheme", scheme).Succeeded();
        RfddlModel<string> model = Rfddl.Load<string>(Model);
        Dataset data = Dataset.Load(DigitsTest, DatasetOptions.For(model));
        (string[] labels, float[] probabilities) = (new string[data.Count], new float[data.Count]);
        model.PredictTop(data.Samples, 1, labels, probabilities);

        JsonElement[] rows = [.. Run("predict", Model, DigitsTest, "--json").Json.GetProperty("predictions").EnumerateArray()];

        Assert.Equal(labels, rows.Select(row => row.GetProperty("label").GetString()));
        Assert.Equal(probabilities, rows.Select(row => row.GetProperty("probability").GetSingle()));
    }

    [Fact]
    public void A_bad_line_ends_the_answers_and_is_named()
    {
        Train(Clusters("a", "b")).Succeeded();

        Outcome outcome = Run("predict", Model, Write("new.csv", "x,y,z", "10,0,5", "10,?,5", "10,0,5"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches(@"^row,label,probability\s+1,a,[\d.]+\s+$", outcome.Output);
        Assert.Contains("line 3, column 2", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_remembers_to_fill_missing_values()
    {
        Train(Write("train.csv", "x,y,kind", "9,1,a", "8,2,a", "1,9,b", "2,8,b"), "--missing", "mean").Succeeded();
        string gaps = Write("gaps.csv", "x,y,kind", "9,NA,a", ",9,b");

        Outcome outcome = Run("predict", Model, gaps);

        Assert.Equal(Run("predict", Model, Write("full.csv", "x,y", "9,5", "5,9")).Lines, outcome.Lines);
        Assert.Contains("2 missing values were filled", outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(["Accuracy 100.00 % (2 of 2)"], Run("evaluate", Model, gaps).Lines);
        Run("predict", Model, gaps, "--missing", "refuse").Refused("line 2, column 2");
    }

    [Fact]
    public void The_answer_for_a_picture_names_its_file()
    {
        Train(Clusters("a", "b"), "--size", "3x1").Succeeded();
        string picture = Write("one,two.pgm", "P2", "3 1", "255", "10 0 5");

        string[] lines = Run("predict", Model, picture).Lines;

        Assert.Equal("row,label,probability,file", lines[0]);
        Assert.EndsWith($",\"{picture}\"", lines[1], StringComparison.Ordinal);
        Assert.Equal(picture, Run("predict", Model, picture, "--json").Json.GetProperty("predictions")[0].GetProperty("file").GetString());
    }

    [Fact]
    public void Only_evaluate_needs_the_label_column()
    {
        string data = Clusters("a", "b", "c");
        string unlabelled = Write("new.csv", File.ReadAllLines(data).Select(row => row[..row.LastIndexOf(',')]));
        Train(data).Succeeded();

        Assert.Equal(Run("predict", Model, data).Lines, Run("predict", Model, unlabelled).Lines);
        Run("evaluate", Model, unlabelled).Refused("new.csv", "label");
    }

    [Fact]
    public void Labels_come_back_as_typed_and_never_as_a_formula()
    {
        string data = Clusters("-1", "007", "café", "\"a,b\"", "=1+1");
        Train(data).Succeeded();

        Assert.Equal(
            ["1,-1", "2,007", "3,café", "4,\"a,b\"", "5,'=1+1"],
            Run("predict", Model, data).Lines[1..6].Select(line => line[..line.LastIndexOf(',')]));
        JsonElement predictions = Run("predict", Model, data, "--json").Json.GetProperty("predictions");
        Assert.Equal(
            ["-1", "007", "café", "a,b", "=1+1"],
            predictions.EnumerateArray().Take(5).Select(row => row.GetProperty("label").GetString()));
    }

    [Theory]
    [InlineData("+1", "+1")]
    [InlineData("-2.5e3", "-2.5e3")]
    [InlineData("-", "-")]
    [InlineData("a-b", "a-b")]
    [InlineData("-1+2", "'-1+2")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=A1", "\"'\t=A1\"")]
    [InlineData("a;=A1", "\"a;=A1\"")]
    [InlineData("5\" nail", "\"5\"\" nail\"")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    [InlineData(" padded", "\" padded\"")]
    public void A_label_is_one_inert_field(string label, string field) => Assert.Equal(field, CsvField.Escape(label));

    [Fact]
    public void Uncalibrated_probabilities_are_flagged_every_time()
    {
        string data = Write("two.csv", "x,y,label", "1,0,a", "0,1,b");

        Assert.Contains("not calibrated", Train(data).Succeeded().Errors, StringComparison.Ordinal);
        Assert.Contains("not calibrated", Run("predict", Model, data).Succeeded().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Labels_that_the_model_never_saw_count_as_wrong()
    {
        Train(Clusters("a", "b")).Succeeded();

        Outcome outcome = Run("evaluate", Model, Clusters("a", "B"));

        Assert.Equal(["Accuracy 50.00 % (6 of 12)"], outcome.Lines);
        Assert.Contains("never saw their label: 'B'", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void The_wrong_files_are_refused()
    {
        string data = Clusters("a", "b");
        Train(data).Succeeded();
        File.WriteAllBytes(PathOf("cut.rfddl"), File.ReadAllBytes(Model)[..100]);

        Run("predict", Model, DigitsTest).Refused("test.csv");
        Run("predict", data, Model).Refused("clusters.csv", "model");
        Run("predict", PathOf("cut.rfddl"), data).Refused("cut.rfddl");
    }
}
