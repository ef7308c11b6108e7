using System.Text;

namespace RfddlFast.Experiments.Writing;

/// <summary>results.md and its charts. The paper's claims, which the studies judge as they write, are gathered at its top.</summary>
internal sealed class ResultsPage
{
    public const string Assets = "results";

    private const string Opening = """
        # Results

        The paper's experiments, run beside the methods that it compares with and three plain controls.
        `./build.sh experiments` writes this page, verdicts included, from the JSON in [results/](results).
        [Experiments](experiments.md) gives the method. "As printed" is the paper's algorithm with the paper's parameters;
        otherwise RFDDL has this library's defaults, which were chosen on these data sets, so its figures are not blind.

        """;

    private readonly List<string[]> _claims = [];
    private readonly StringBuilder _sections = new();

    public string Summary { get; set; } = "";

    public Dictionary<string, string> Charts { get; } = [];

    public static string TableOf(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, bool isNumeric = true)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        return $"\n{Line(header)}|---|{string.Concat(header.Skip(1).Select(_ => isNumeric ? "--:|" : "---|"))}\n{string.Concat(rows.Select(Line))}";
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
        static string Verdict(bool[] held) =>
            $"{(held.All(holds => holds) ? "holds" : 2 * held.Count(holds => holds) < held.Length ? "**does not hold**" : "partly")}: {CountOf(held)}";
        _claims.Add([claim, cases, printed.Any() ? Verdict([.. printed]) : "–", defaults is null ? "–" : Verdict([.. defaults])]);
    }

    public void Section(string heading, string text) => _sections.Append($"\n## {heading}\n\n{text}\n".AsSpan());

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
        + Summary
        + (
            _claims.Count == 0
                ? ""
                : "\n## The paper's claims\n"
                    + TableOf(["claim", "tested on", "as printed", "with the defaults"], _claims, isNumeric: false))
        + _sections;
}
