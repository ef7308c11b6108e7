using System.Text.Json;
using System.Text.RegularExpressions;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;
using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

public sealed class BudgetTests : CommandTests
{
    private long ModelSize => new FileInfo(Model).Length;

    [Theory]
    [InlineData("64KB", 64_000L)]
    [InlineData("64 kib", 65_536L)]
    [InlineData("1.5mB", 1_500_000L)]
    [InlineData("2MiB", 2_097_152L)]
    [InlineData("900b", 900L)]
    [InlineData("900", 900L)]
    [InlineData("64K", null)]
    [InlineData("1,5MB", null)]
    [InlineData("64.000", null)]
    [InlineData("0KB", null)]
    [InlineData("-1", null)]
    [InlineData("KB", null)]
    [InlineData("99999999999999999999999999GB", null)]
    public void A_size_is_read_strictly(string text, long? bytes) => Assert.Equal(bytes, Sizes.Parse(text));

    [Theory]
    [InlineData("digits/train.csv", "")]
    [InlineData("digits/train.csv", "--drop-wrong-labels --missing mean")]
    [InlineData("vibrations/train.ts", "")]
    [InlineData("vibrations/train.ts", "--view patches")]
    [InlineData("weaves/train", "")]
    [InlineData("weaves/train", "--view patches")]
    public void The_least_size_that_a_refusal_names_works(string sample, string flags)
    {
        string data = Path.Combine(Repository.Root, "samples", sample);
        string[] others = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Outcome refusal = Train(data, ["--max-size", "100", .. others]);
        refusal.Refused("--max-size is 100 bytes", "KB or more");
        long least = long.Parse(Regex.Match(refusal.Errors, @"needs (\d+)").Groups[1].Value, null);

        Train(data, ["--max-size", $"{least}", .. others]).Succeeded();
        Assert.InRange(ModelSize, 1, least);
    }

    [Theory]
    [InlineData(5000)]
    [InlineData(12_000)]
    public void The_command_and_a_data_set_save_the_same_file_within_the_budget(long budget)
    {
        JsonElement summary = Train(DigitsTrain, "--max-size", $"{budget}", "--json").Json;
        using var file = new MemoryStream();
        Dataset.Load(DigitsTrain, DatasetOptions.Best).Train(RfddlOptions.Best with { MaxSize = budget }).Save(file);

        Assert.InRange(ModelSize, budget / 2, budget);
        Assert.Equal(ModelSize, summary.GetProperty("size").GetInt64());
        Assert.Equal(File.ReadAllBytes(Model), file.ToArray());
    }

    [Fact]
    public void A_small_model_still_warns_of_other_units()
    {
        Train(DigitsTrain, "--max-size", "5KB").Succeeded();
        string[] lines = File.ReadAllLines(DigitsTest);
        string larger = Write("larger.csv", [lines[0], .. lines[1..20].Select(line => line.Replace(",", "00,"))]);

        Assert.Contains("far outside the training range", Run("predict", Model, larger).Succeeded().Errors);
        Assert.DoesNotContain("Warning", Run("predict", Model, DigitsTest).Succeeded().Errors);
    }

    [Theory]
    [InlineData("validate --preset accurate --max-size 9KB", "--max-size is for --preset best")]
    [InlineData("validate --max-size 9K", "--max-size must be a size")]
    [InlineData("tune --scheme e --budgets", "--budgets is for --preset best")]
    [InlineData("tune --budgets 9KB,big", "but has 'big'")]
    [InlineData("tune --budgets 10,20", "the smallest model needs")]
    [InlineData("tune --budgets 9KB --max-size 20KB", "cannot go with a list")]
    [InlineData("tune --pick 9KB", "--pick is for tune --budgets")]
    [InlineData("tune --budgets --pick 9KB", "--pick needs -o")]
    [InlineData("tune --budgets -o unasked.rfddl", "needs --pick")]
    public void Mistakes_are_refused(string command, string message)
    {
        string[] words = command.Split(' ');
        Run([words[0], DigitsTrain, .. words[1..]]).Refused(message);
    }

    [Fact]
    public void Tune_climbs_a_ladder_and_saves_the_pick()
    {
        string data = Clusters("ash", "elm"), page = PathOf("page.html");
        JsonElement result = Run("tune", data, "--budgets", "--pick", "5KB", "-o", Model, "--report", page, "--json").Json;
        JsonElement[] tried = [.. result.GetProperty("tried").EnumerateArray()];

        Assert.InRange(tried.Length, 4, 8);
        Assert.Equal("unlimited", tried[^1].GetProperty("budget").GetString());
        Assert.All(tried[..^1], each => Assert.InRange(Number(each, "size"), 1, Number(each, "max_size")));
        Assert.All(tried, each => Assert.True(Number(each, "label_ns") > 0 && Number(each, "accuracy") == 100));
        Assert.Equal(5000, Rfddl.Load<string>(Model).Options.MaxSize);
        Assert.Equal(2 * tried.Length, Regex.Count(File.ReadAllText(page), "<circle"));

        static double Number(JsonElement trial, string name) => trial.GetProperty(name).GetDouble();
    }

    [Theory]
    [InlineData("7|what|2", 8000L)]
    [InlineData("4kb", 4000L)]
    [InlineData("none", null)]
    [InlineData("0", null)]
    public void Tune_asks_a_person_until_the_answer_is_clear(string answers, long? saved)
    {
        var typed = new Queue<string>(answers.Split('|'));
        using StringWriter output = new(), errors = new();
        var terminal = new Terminal(output, errors) { Keyboard = () => typed.TryDequeue(out string? line) ? line : null };
        string[] arguments = ["tune", Clusters("ash", "elm"), "--budgets", "8KB,10,4KB", "--folds", "2", "-o", Model];

        Assert.Equal(0, CommandLine.Run(arguments, terminal));
        Assert.Contains("no model fits 10B", errors.ToString());
        Assert.Contains("cross-validated on 2 folds", output.ToString());
        Assert.Equal(saved, File.Exists(Model) ? Rfddl.Load<string>(Model).Options.MaxSize : null);
    }
}
