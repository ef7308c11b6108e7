namespace RfddlFast.Cli.Tests;

public sealed class UsageTests : CommandTests
{
    [Theory]
    [InlineData("", "a command is needed")]
    [InlineData("trian a.csv", "'trian' is not a command")]
    [InlineData("train a.csv", "--output")]
    [InlineData("train -o m", "DATA is missing")]
    [InlineData("predict m", "DATA is missing")]
    [InlineData("train --alhpa 1 a.csv -o m", "no option --alhpa")]
    [InlineData("train a.csv b.csv -o m", "b.csv")]
    [InlineData("train a.csv -o m --alpha", "--alpha")]
    [InlineData("train a.csv -o m --alpha 1 --alpha 2", "--alpha")]
    [InlineData("train a.csv -o m --alpha 0,5", "--alpha must be a number such as 0.5 or 1e4, but is '0,5'")]
    [InlineData("train a.csv -o m --alpha 0", "--alpha must be a finite number above 0, but is 0.")]
    [InlineData("train a.csv -o m --beta NaN", "--beta must be a finite number")]
    [InlineData("train a.csv -o m --gamma -1", "--gamma must be")]
    [InlineData("train a.csv -o m --tolerance 1e999", "--tolerance must be")]
    [InlineData("train a.csv -o m --atoms-per-class 0", "--atoms-per-class must be 1 or more")]
    [InlineData("train a.csv -o m --neighbours 65", "--neighbours must be from 1 to 64")]
    [InlineData("train a.csv -o m --max-iterations 2.5", "--max-iterations must be a whole number")]
    [InlineData("train a.csv -o m --threads 0", "--threads must be from 1 to 256")]
    [InlineData("train a.csv -o m --scaling 1", "one of auto, unit-norm, standard, none")]
    [InlineData("train a.csv -o m --backend mkl", "one of auto, openblas, managed")]
    [InlineData("validate a.csv --folds 1", "--folds must be 2 or more")]
    [InlineData("validate a.csv --folds 3 --per-class 2", "--folds and --per-class")]
    [InlineData("validate a.csv --repeats 3", "--repeats needs --per-class")]
    [InlineData("validate absent.csv", "absent.csv")]
    [InlineData("validate @absent.csv", "@absent.csv")]
    [InlineData("validate a.csv --splits absent.json", "absent.json: there is no such file")]
    [InlineData("info absent.rfddl", "absent.rfddl: there is no such file")]
    [InlineData("info .", "folder")]
    public void A_mistake_is_named(string arguments, string words) =>
        Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(words);

    [Fact]
    public void An_empty_name_is_refused()
    {
        Run("info", "").Refused("empty");
        Run("validate", "").Refused("empty");
        Run("train", DigitsTest, "-o", "").Refused("--output");
    }

    [Theory]
    [InlineData("train")]
    [InlineData("predict")]
    [InlineData("evaluate")]
    [InlineData("validate")]
    [InlineData("info")]
    [InlineData("explain")]
    [InlineData("decide")]
    [InlineData("update")]
    [InlineData("audit")]
    [InlineData("recover")]
    [InlineData("encode")]
    [InlineData("tune")]
    [InlineData("bench")]
    [InlineData("export")]
    public void Help_has_examples_and_every_flag_is_in_the_manual(string verb)
    {
        string manual = string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(File.ReadAllText));
        string[] help = Run(verb, "--help").Lines;

        Assert.Contains(Run("--help").Lines.SkipWhile(line => line != "Examples:"), IsExample);
        Assert.Contains(help.SkipWhile(line => line != "Examples:"), IsExample);
        Assert.All(
            help.SelectMany(line => line.Split(' ')).Where(word => word.StartsWith("--", StringComparison.Ordinal)),
            flag => Assert.Matches($@"{flag.TrimEnd(',', '.', ';', ':')}(?![\w-])", manual));

        bool IsExample(string line) => line.StartsWith($"  rfddl {verb} ", StringComparison.Ordinal);
    }
}
