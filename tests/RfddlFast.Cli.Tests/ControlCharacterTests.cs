using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Tests;

public sealed class ControlCharacterTests : CommandTests
{
    private const string Label = "a\e[2J\a\u009B\u202Eb", Blanked = "a [2J   b";

    [Fact]
    public void Nothing_that_people_read_holds_one()
    {
        string data = Clusters(Label, "plain"), report = PathOf("report.html");
        Outcome training = Train(data, "--report", report).Succeeded();
        string info = Run("info", Model).Succeeded().Output;
        string unseen = Run("evaluate", Model, Clusters(Label + "c", Label, "plain")).Succeeded().Errors;
        string refusal = Run("info", PathOf(Label)).Errors;

        Assert.All([info, unseen, refusal, File.ReadAllText(report)], text => Assert.Contains(Blanked, text));
        Assert.All(
            [training.Output, training.Errors, info, unseen, refusal, File.ReadAllText(report)],
            text => Assert.DoesNotMatch("[\e\a\u009B\u202E]", text));
    }

    [Theory]
    [InlineData("predict MODEL DATA")]
    [InlineData("audit DATA")]
    [InlineData("encode MODEL DATA -o -")]
    public void CSV_is_exact_unless_it_is_shown(string line)
    {
        string data = Clusters(Label, "plain");
        Train(data).Succeeded();
        string[] arguments = [.. line.Split(' ').Select(word => word.Replace("MODEL", Model).Replace("DATA", data))];
        using StringWriter screen = new();

        Assert.Equal(0, CommandLine.Run(arguments, new Terminal(screen, TextWriter.Null) { ResultsAreOnScreen = true }));

        string redirected = Run(arguments).Succeeded().Output;
        Assert.Contains(Label, redirected, StringComparison.Ordinal);
        Assert.Equal(redirected.Replace(Label, Blanked, StringComparison.Ordinal), screen.ToString());
    }

    [Fact]
    public void JSON_is_exact()
    {
        string data = Clusters(Label, "plain");
        Train(data).Succeeded();
        Outcome outcome = Run("predict", Model, data, "--json");
        Assert.Equal(Label, outcome.Json.GetProperty("predictions")[0].GetProperty("label").GetString());
    }
}
