using System.Text.RegularExpressions;

namespace RfddlFast.Cli.Tests;

public sealed class ReportTests : CommandTests
{
    private static readonly string[] Charts = ["Convergence", "Reliability", "Confusion matrix", "Recall"];

    private string Page => PathOf("report.html");

    [Theory]
    [InlineData("train")]
    [InlineData("evaluate")]
    [InlineData("validate")]
    [InlineData("audit")]
    public void Every_verb_writes_a_self_contained_page_in_which_labels_stay_text(string verb)
    {
        string data = Clusters("<script>alert(1)</script>", "\"a\"\" onload=\"\"x\"", "{0}&co");
        Train(data).Succeeded();
        string[] arguments = verb == "train" ? [data, "-o", Model] : verb == "evaluate" ? [Model, data] : [data];
        Run([verb, .. arguments, "--report", Page]).Succeeded();
        string html = File.ReadAllText(Page);

        Assert.All(Charts, heading => Assert.Contains($"<h2>{heading}", html));
        string[] expected = ["&lt;script&gt;", "a&quot; onload=&quot;x", "{0}&amp;co", "100.00 % &#177; 5.0 of 18"];
        Assert.All(expected, text => Assert.Contains(text, html));
        Assert.DoesNotMatch("<script|\" onload|NaN|Infinity|https?:|<img", html);

        // Without a view box, a chart that is narrowed to a phone's width is cut off instead of scaled.
        Assert.All(Regex.Matches(html, "<svg[^>]*>"), chart =>
            Assert.Matches(@"width=""(\d+)"" height=""(\d+)"" viewBox=""0 0 \1 \2""", chart.Value));
    }

    [Fact]
    public void The_matrix_holds_the_counts_and_images_get_pictures()
    {
        Train(DigitsTrain, "--size", "8x8", "--atoms-per-class", "4").Succeeded();
        int correct = Run("evaluate", Model, DigitsTest, "--report", Page, "--json").Json.GetProperty("correct").GetInt32();
        string html = File.ReadAllText(Page);
        MatchCollection cells = Regex.Matches(html, @"<title>(\d) taken for (\d): (\d+) of");

        Assert.Equal(449, cells.Sum(cell => int.Parse(cell.Groups[3].Value, null)));
        Assert.Equal(correct, cells.Where(cell => cell.Groups[1].Value == cell.Groups[2].Value).Sum(cell => int.Parse(cell.Groups[3].Value, null)));
        Assert.Equal(40 + 3 * 15, Regex.Count(html, "src=\"data:image/png;base64,iVBORw0KGgo"));
    }

    [Fact]
    public void Atoms_stand_under_their_class()
    {
        Train(DigitsTrain, "--size", "8x8", "--atoms-per-class", "4").Succeeded();
        Run("evaluate", Model, DigitsTest, "--report", Page).Succeeded();
        MatchCollection groups = Regex.Matches(File.ReadAllText(Page), @"<figcaption>class (\d)</figcaption>(<img[^>]*>)+");

        Assert.Equal("0123456789", string.Concat(groups.Select(group => group.Groups[1].Value)));
        Assert.All(groups, group => Assert.Equal(4, group.Groups[2].Captures.Count));
    }

    [Theory]
    [InlineData("1000", 0)]
    [InlineData("0.05", 15)]
    public void Recovery_shows_pictures_only_if_it_removed_something(string alpha, int shown)
    {
        Train(DigitsTest, "--size", "8x8", "--atoms-per-class", "2", "--alpha", alpha, "--report", Page).Succeeded();
        string html = File.ReadAllText(Page);

        Assert.Equal(shown, Regex.Count(html, "alt=\"error\""));
        Assert.Equal(shown == 0, html.Contains("Recovery removed nothing", StringComparison.Ordinal));
    }

    [Fact]
    public void A_file_too_small_to_split_still_gets_its_page()
    {
        Train(Write("two.csv", "x,kind", "1,a", "2,b"), "--report", Page).Succeeded();
        Assert.Contains("too few samples", File.ReadAllText(Page));
    }

    [Fact]
    public void A_report_replaces_neither_the_data_nor_the_model()
    {
        string data = Clusters("a", "b");
        Train(data, "--report", data).Refused("--report", "overwrite");
        Train(data, "--report", Model).Refused("--report", "overwrite");
    }
}
