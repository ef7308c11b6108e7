using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Tests;

public sealed class DirectUsageTests : CommandTests
{
    [Theory]
    [InlineData("--preset accurate --alpha 0.5", "--alpha", "--scheme e or r")]
    [InlineData("--scheme d --beta 0.1", "--beta", "--scheme e or r")]
    [InlineData("--scheme d --gamma 1", "--gamma", "--scheme e or r")]
    [InlineData("--scheme d --atoms-per-class 3", "--atoms-per-class", "--scheme e or r")]
    [InlineData("--scheme d --neighbours 7", "--neighbours", "--scheme e or r")]
    [InlineData("--scheme d --max-iterations 30", "--max-iterations", "--scheme e or r")]
    [InlineData("--scheme d --tolerance 0.01", "--tolerance", "--scheme e or r")]
    [InlineData("--scheme d --scaling none", "--scaling none", "unit-norm or standard")]
    [InlineData("--scheme d --anchors 0", "--anchors", "1 or more")]
    [InlineData("--preset as-printed --scheme d", "--preset as-printed", "--scheme e or r")]
    [InlineData("--preset accurate --scheme e", "--preset accurate", "--scheme d")]
    [InlineData("--boundary auto", "--boundary", "--preset best")]
    [InlineData("--scheme r --metric auto", "--metric", "--preset best")]
    [InlineData("--roots auto", "--roots", "--preset best")]
    [InlineData("--anchors 2048", "--anchors", "--preset best")]
    [InlineData("--drop-wrong-labels", "--drop-wrong-labels", "--preset best")]
    public void An_option_that_the_scheme_cannot_use_is_refused_before_any_data_is_read(string flags, string flag, string cure)
    {
        Train("absent.csv", flags.Split(' ')).Refused(flag, cure);
        Assert.All(["validate", "tune", "audit"], verb => Run([verb, "absent.csv", .. flags.Split(' ')]).Refused(flag, cure));
    }

    [Fact]
    public void Recovery_names_the_scheme_to_use() =>
        Run("recover", "absent.csv", "--preset", "accurate", "-o", "-").Refused("dictionary", "--scheme e or r");

    [Fact]
    public void A_model_with_a_dictionary_has_neither_scheme_d_nor_familiarity()
    {
        string data = Clusters("a", "b");
        Train(data).Succeeded();

        Run("predict", Model, data, "--scheme", "d").Refused("--scheme e or r", "--scheme d");
        Run("predict", Model, data, "--reject", "0.05").Refused("no familiarity", "--preset best");
        Run("evaluate", Model, data, "--reject", "0.05").Refused("no familiarity", "--preset best");
        foreach (string share in (string[])["5", "1", "-0.1", "NaN"])
            Run("predict", Model, data, "--reject", share).Refused("from 0 to below 1");
    }

    [Fact]
    public void A_familiarity_of_exactly_the_share_is_turned_away()
    {
        Assert.True(new Rejection(0.05).TurnsAway(1f / 20));
        Assert.False(new Rejection(0.05).TurnsAway(MathF.BitIncrement(1f / 20)));
    }

    [Theory]
    [InlineData(true, "--threads", "1", 1)]
    [InlineData(false, "--threads", "1", 0)]
    [InlineData(true, "--scheme", "e", 0)]
    [InlineData(true, "--alpha", "0.2", 0)]
    public void Only_a_default_training_on_a_terminal_names_the_preset(bool onScreen, string flag, string value, int lines)
    {
        using StringWriter output = new(), errors = new();
        string[] arguments = ["train", Clusters("a", "b"), "-o", Model, flag, value];

        Assert.Equal(0, CommandLine.Run(arguments, new Terminal(output, errors, onScreen)));
        Assert.Equal(lines, errors.ToString().Split('\n').Count(line => line.Contains("--preset best")));
        Assert.DoesNotContain("accurate", output.ToString());
    }
}
