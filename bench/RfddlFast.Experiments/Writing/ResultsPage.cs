using System.Text;

namespace RfddlFast.Experiments.Writing;

/// <summary>
/// results.md and its charts. The paper's claims, which the studies judge as they write, are gathered near its top.
/// </summary>
internal sealed class ResultsPage
{
    public const string Assets = "results";

    private const string Opening = """
        # Results

        This page sets the library's classifiers beside today's usual choices, and then repeats the paper's experiments with the
        fifteen methods that it compares with and three plain controls. "Direct" is [the direct scheme](direct.md). RFDDL-e and
        RFDDL-r are the paper's two schemes with this library's defaults, and "as printed" is the paper's algorithm with the
        paper's parameters. Our defaults were chosen on these data sets, so their figures are not blind.

        One rule gives every verdict between methods. A lead is the mean difference in points, on the splits that both ran, and
        it is a tie unless a paired t-test sets it apart from zero at 95 %. Against several rivals, a method wins if it wins
        against each, and loses if it loses to any; the verdict names the rival that decides it. With few splits, only a wide or
        steady gap counts. The splits share samples, so a verdict speaks of its data set and not of new ones.

        `./build.sh experiments` writes this page from the JSON in [results/](results). [Experiments](experiments.md) gives the method.

        """;

    private readonly List<string[]> _claims = [];
    private readonly StringBuilder _sections = new();
    private string _front = "";

    public string Summary { get; set; } = "";

    public Dictionary<string, string> Charts { get; } = [];

    public static string TableOf(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, bool isNumeric = true)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        string alignments = string.Concat(header.Skip(1).Select(_ => isNumeric ? "--:|" : "---|"));
        return $"\n{Line(header)}|---|{alignments}\n{string.Concat(rows.Select(Line))}";
    }

    public static string ListOf(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "none",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        };

    public static string CountOf(IEnumerable<bool> cases) => $"{cases.Count(holds => holds)} of {cases.Count()}";

    /// <summary>Judges a claim by the cases that test it, for the printed algorithm and for the defaults.</summary>
    public void Claim(string claim, string cases, IEnumerable<bool> printed, IEnumerable<bool>? defaults)
    {
        static string Verdict(bool[] held)
        {
            int count = held.Count(holds => holds);
            string word = count == held.Length ? "holds" : 2 * count < held.Length ? "**does not hold**" : "partly";
            return $"{word}: {CountOf(held)}";
        }

        _claims.Add([claim, cases, printed.Any() ? Verdict([.. printed]) : "–", defaults is null ? "–" : Verdict([.. defaults])]);
    }

    public void Section(string heading, string text) => _sections.Append($"\n## {heading}\n\n{text}\n".AsSpan());

    /// <summary>The sections so far open the page, above the summary and the claims.</summary>
    public void PutVerdictsNext()
    {
        _front += _sections.ToString();
        _sections.Clear();
    }

    public void Text(string text) => _sections.Append($"\n{text}\n".AsSpan());

    public void Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows) =>
        _sections.Append(TableOf(header, rows));

    public void Chart(string name, string description, string svg)
    {
        Charts[name + ".svg"] = svg;
        Text($"![{description}]({Assets}/{name}.svg)");
    }

    public string Save(string folder)
    {
        foreach ((string name, string svg) in Charts)
            File.WriteAllText(Path.Combine(folder, Assets, name), svg);
        string path = Path.Combine(folder, "results.md");
        File.WriteAllText(path, ToString());
        return path;
    }

    public override string ToString() =>
        Opening
        + _front
        + Summary
        + (
            _claims.Count == 0
                ? ""
                : "\n## The paper's claims\n"
                    + TableOf(["claim", "tested on", "as printed", "with the defaults"], _claims, isNumeric: false))
        + _sections;
}
