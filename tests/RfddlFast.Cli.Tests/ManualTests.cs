using System.Text.RegularExpressions;

namespace RfddlFast.Cli.Tests;

public sealed class ManualTests
{
    // The compiler writes these for records, and every .NET programmer knows them.
    private static readonly string[] Standard = ["Equals", "GetHashCode", "ToString", "Deconstruct"];

    // Only ML.NET calls these.
    private static readonly string[] Plumbing = ["GetOutputSchema", "Info"];

    private static string[] Pages =>
        [.. Directory.GetFiles(Repository.Root, "*.md"), .. Directory.GetFiles(InCheckout("docs"), "*.md")];

    [Fact]
    public void The_readme_shows_the_quickstart_sample()
    {
        string shown = Assert.Single(Captures(Read(InCheckout("README.md")), "(?s)```csharp\n(.*?)```"));

        Assert.Equal(Read(InCheckout("samples/Quickstart/Program.cs")), shown);
    }

    [Theory]
    [InlineData("src/RfddlFast")]
    [InlineData("src/RfddlFast.Data")]
    [InlineData("src/RfddlFast.Export")]
    [InlineData("src/RfddlFast.Interop")]
    [InlineData("src/RfddlFast.ML")]
    public void Every_public_name_is_in_the_manual(string project)
    {
        string[] reference = ["api", "options", "methods", "pictures", "signals", "tables", "decisions", "shipping", "export"];
        var named = reference
            .SelectMany(page => Captures(WithoutCodeBlocks(Read(InCheckout($"docs/{page}.md"))), "`([^`]+)`"))
            .SelectMany(code => Captures(code, @"(\w+)"));
        string[] declared = [.. Directory.GetFiles(InCheckout(project), "PublicAPI.*.txt")
            .SelectMany(File.ReadLines)
            .Where(line => line.Contains("RfddlFast.", StringComparison.Ordinal) && !Regex.IsMatch(line, "operator |<Clone>"))
            .Select(DeclaredName)];

        Assert.NotEmpty(declared.Intersect(named));
        Assert.All(declared.Except([.. Standard, .. Plumbing, .. named]), name => Assert.Fail($"The manual does not name {name}."));
    }

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        var links = (
            from page in Pages
            from link in Captures(WithoutCodeBlocks(Read(page)), @"(?:\]\(|src="")([^)""\s]+)")
            where !link.Contains("://", StringComparison.Ordinal)
            select (Page: page, Link: link)).ToArray();

        Assert.NotEmpty(links);
        Assert.All(links, found => Assert.True(Resolves(found.Page, found.Link), $"{found.Page} links to {found.Link}."));
    }

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        if (!Path.Exists(target))
            return false;
        return parts.Length == 1 || Anchors(target).Contains(parts[1]);
    }

    // Headings that come out alike, such as "In C#" and "In C", are numbered from the second on.
    private static IEnumerable<string> Anchors(string page) => Captures(WithoutCodeBlocks(Read(page)), "(?m)^#+ (.+)$")
        .GroupBy(Anchor)
        .SelectMany(alike => alike.Select((_, place) => place == 0 ? alike.Key : $"{alike.Key}-{place}"));

    private static string Anchor(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    private static string DeclaredName(string line)
    {
        string path = Regex.Match(Regex.Replace(line, @"<[\w, ]+>", ""), @"RfddlFast\.[\w.]+").Value;
        return Regex.Replace(path, @"\.(get|set|init)$", "").Split('.')[^1];
    }

    private static string WithoutCodeBlocks(string text) => Regex.Replace(text, "(?s)```.*?```", "");

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private static string InCheckout(string path) => Path.Combine(Repository.Root, path);
}
