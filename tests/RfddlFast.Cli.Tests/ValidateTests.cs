using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class ValidateTests : CommandTests
{
    [Theory]
    [InlineData("--json", 5)]
    [InlineData("--json --folds 3", 3)]
    [InlineData("--json --per-class 10 --repeats 4 --seed 2", 4)]
    public void The_accuracy_is_the_mean_of_the_splits(string flags, int count)
    {
        JsonElement json = Run(["validate", DigitsTest, "--atoms-per-class", "5", .. flags.Split(' ')]).Json;

        JsonElement[] splits = [.. json.GetProperty("splits").EnumerateArray()];
        Assert.Equal(count, splits.Length);
        Assert.All(splits, split => Assert.InRange(split.GetProperty("iterations").GetInt32(), 1, 30));
        Assert.All(splits, split => Assert.InRange(split.GetProperty("train_seconds").GetDouble(), double.Epsilon, 60));
        foreach (string scheme in (string[])["r", "e"])
        {
            Assert.InRange(Accuracy(json, scheme), 80, 99);
            Assert.Equal(splits.Average(split => Accuracy(split, scheme)), Accuracy(json, scheme), tolerance: 1e-9);
        }
    }

    [Fact]
    public void A_split_scores_as_train_and_evaluate_do_and_a_flag_beats_its_header()
    {
        string[] lines = File.ReadAllLines(DigitsTest);
        string rows = string.Join(',', Enumerable.Range(0, 150));
        string splits = Write("splits.json", $$"""{"atoms_per_class": 1, "splits": [{"train_rows": [{{rows}}]}]}""");
        string training = Write("training.csv", lines[..151]), test = Write("test.csv", [lines[0], .. lines[151..]]);

        Assert.NotEqual(Separately("1"), Separately("12"));
        Assert.Equal(Separately("1"), Validated());
        Assert.Equal(Separately("12"), Validated("--atoms-per-class", "12"));

        (double, double, int) Validated(params string[] flags)
        {
            JsonElement json = Run(["validate", DigitsTest, "--splits", splits, "--json", .. flags]).Json;
            JsonElement split = json.GetProperty("splits")[0];
            return (Accuracy(split, "r"), Accuracy(split, "e"), split.GetProperty("iterations").GetInt32());
        }

        (double, double, int) Separately(string atoms)
        {
            int iterations = Train(training, "--atoms-per-class", atoms, "--json").Json.GetProperty("iterations").GetInt32();
            return (Evaluated("r"), Evaluated("e"), iterations);
        }

        double Evaluated(string scheme) =>
            Run("evaluate", Model, test, "--scheme", scheme, "--json").Json.GetProperty("accuracy").GetDouble();
    }

    [Fact]
    public void The_table_has_a_line_for_each_split_and_the_mean()
    {
        string[] lines = Run("validate", Clusters("a", "b"), "--folds", "3").Lines;

        Assert.Equal(["split", "1", "2", "3", "mean", "sd"], lines[..^1].Select(line => line[..5].Trim()));
        Assert.Equal(" mean     100.00     100.00", lines[4]);
        Assert.Matches(@"^Pooled accuracy 100\.00 % ± \d\.\d for r and 100\.00 % ± \d\.\d for e\.$", lines[^1]);
    }

    [Theory]
    [InlineData("--folds", "13", "there are 12")]
    [InlineData("--per-class", "6", "nothing to test in class 'a'")]
    public void Splits_larger_than_the_data_are_refused(string flag, string value, string words) =>
        Run("validate", Clusters("a", "b"), flag, value).Refused(flag, words);

    [Theory]
    [InlineData("{\n\"splits\": oops", "line 2")]
    [InlineData("[]", "a list \"splits\"")]
    [InlineData("""{"splits": [{"train_rows": []}]}""", "split 1 must be an object with a list \"train_rows\"")]
    [InlineData("""{"splits": [{"train_rows": [0, 1]}, {"train_rows": [0, 12]}]}""", "split 2 names row 12")]
    [InlineData("""{"splits": [{"train_rows": [0, -1]}]}""", "has -1 in place")]
    [InlineData("""{"splits": [{"train_rows": [0, 1, 0]}]}""", "row 0 twice")]
    [InlineData("""{"splits": [{"train_rows": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]}]}""", "nothing to test")]
    [InlineData("""{"splits": [{"train_rows": [0, 2]}]}""", "split 1")]
    [InlineData("""{"atoms_per_class": 0, "splits": [{"train_rows": [0, 1]}]}""", "atoms_per_class")]
    [InlineData("""{"labels": 3, "splits": [{"train_rows": [0, 1]}]}""", "\"labels\" must be a string")]
    public void A_bad_file_of_splits_is_refused(string json, string words) =>
        Run("validate", Clusters("a", "b"), "--splits", Write("splits.json", json)).Refused(words);

    [Theory]
    [InlineData("coil20")]
    [InlineData("orl")]
    [InlineData("umist")]
    [InlineData("yaleb")]
    [InlineData("eth80")]
    [InlineData("pie5")]
    [InlineData("tdt2")]
    public void The_protocols_give_the_reference_accuracy(string protocol)
    {
        string splits = Path.Combine(Repository.Root, "bench", "splits", protocol + ".json");
        JsonElement reference = JsonElement.Parse(File.ReadAllText(splits));
        string data = Repository.DataFile(reference.GetProperty("file").GetString()!);

        JsonElement json = Run("validate", data, "--splits", splits, "--json").Json;

        Assert.Equal(reference.GetProperty("splits").GetArrayLength(), json.GetProperty("splits").GetArrayLength());
        Assert.Equal(Accuracy(reference, "r"), Accuracy(json, "r"), tolerance: 0.2);
        Assert.Equal(Accuracy(reference, "e"), Accuracy(json, "e"), tolerance: 0.2);
    }

    private static double Accuracy(JsonElement owner, string scheme) =>
        owner.GetProperty("accuracy").GetProperty(scheme).GetDouble();
}
