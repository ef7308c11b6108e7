using System.Text.RegularExpressions;
using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

/// <summary>The library's messages name its members, and the command's name flags.</summary>
public sealed partial class VocabularyTests : CommandTests
{
    private static readonly string[] Cases =
        Directory.GetFileSystemEntries(Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases"));

    [Fact]
    public void No_message_of_the_library_holds_a_flag()
    {
        DatasetOptions[] choices =
        [
            new(), DatasetOptions.Accurate, new() { Label = "absent" }, new() { Label = "1" }, new() { Features = "absent" },
            new() { Ignore = ["absent"] }, new() { ImageSize = (3, 5) }, new() { Label = "1", LabelsFile = DigitsTest },
        ];
        string[] messages = [.. Cases.SelectMany(path => choices.SelectMany(options => MessagesOf(path, options)))];
        Assert.All(messages, message => Assert.DoesNotMatch(@"\s--[a-z]", message));
        foreach (string member in new[] { "Label", "LabelsFile", "Features", "Ignore", "ImageSize", "Categories", "Colour" })
            Assert.Contains(messages, message => message.Contains($"DatasetOptions.{member}"));
    }

    [Theory]
    [InlineData("--max-iterations 1")]
    [InlineData("--label absent")]
    [InlineData("--features absent")]
    [InlineData("--ignore absent")]
    public void No_message_about_a_file_names_a_member(string flags)
    {
        string[] messages = [.. Cases.Select(path => Train(path, flags.Split(' ')).Errors)];
        Assert.All(messages, message => Assert.DoesNotMatch(Member(), message));
        Assert.Contains(messages, message => message.Contains(" --"));
    }

    [Theory]
    [InlineData("train DATA -o OUT --preset accurate --alpha 2")]
    [InlineData("train DATA -o OUT --preset accurate --scaling none")]
    [InlineData("train DATA -o OUT --preset accurate --anchors 0")]
    [InlineData("train DATA -o OUT --anchors 5")]
    [InlineData("train DATA -o OUT --atoms-per-class 0")]
    [InlineData("train DATA -o OUT --threads 999")]
    [InlineData("recover DATA -o OUT --preset accurate")]
    [InlineData("encode MODEL DATA -o OUT")]
    [InlineData("predict MODEL DATA --scheme e")]
    public void No_refusal_of_an_option_names_a_member(string line)
    {
        string data = Clusters("a", "b");
        Train(data, "--preset", "accurate").Succeeded();
        string Fill(string word) => word switch { "DATA" => data, "MODEL" => Model, "OUT" => PathOf("out.csv"), _ => word };
        Outcome outcome = Run([.. line.Split(' ').Select(Fill)]);
        outcome.Refused();
        Assert.DoesNotMatch(Member(), outcome.Errors);
    }

    [Fact]
    public void A_files_own_words_are_never_reworded()
    {
        string path = Write("a --label DatasetOptions.Label.csv", "x,--ignore,DatasetOptions.Ignore,class", "1,p,q,a", "2,r,s,b");
        string[] own = [path, "\"--ignore\"", "\"DatasetOptions.Ignore\""];
        string library = string.Join('\n', Dataset.Load(path).Warnings);
        string command = Train(path).Errors;
        Assert.All([.. own, "give DatasetOptions.Categories = true"], words => Assert.Contains(words, library));
        Assert.All([.. own, "give --categories"], words => Assert.Contains(words, command));
    }

    private static string[] MessagesOf(string path, DatasetOptions options)
    {
        try
        {
            return [.. Dataset.Load(path, options).Warnings];
        }
        catch (DataFileException refusal)
        {
            return [refusal.Message];
        }
    }

    [GeneratedRegex(@"\b(Dataset|DatasetOptions|RfddlOptions|Scheme|Boundary|Scaling|ModelParts)\.[A-Z]|AtomsPerClass")]
    private static partial Regex Member();
}
