using System.Text.Json;
using System.Text.RegularExpressions;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Tests;

/// <summary>What one run of the command gave back.</summary>
public sealed partial record Outcome(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Succeeded().Output.TrimEnd().ReplaceLineEndings("\n").Split('\n');

    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Errors}");
        return this;
    }

    /// <summary>Asserts exit code 2, no results, and one message with all of the given words.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Errors}");
        Assert.Empty(Output);
        string message = Errors[Assert.Single(MessageStart().Matches(Errors)).Index..];
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
        Assert.DoesNotMatch(@"Exception|\(Parameter|   at ", Errors);
    }

    [GeneratedRegex("^rfddl: ", RegexOptions.Multiline)]
    private static partial Regex MessageStart();
}
