using System.Text;

namespace RfddlFast.Experiments.Writing;

/// <summary>
/// results.md, with its charts and its CSV files of details. The paper's claims, which the studies judge as they write,
/// are gathered at its end.
/// </summary>
internal sealed class ResultsPage
{
    public const string Assets = "results";

    private const string Opening = """
        # Results

        `./build.sh experiments` writes this page from the JSON in [results/](results), and [Experiments](experiments.md)
        gives the data and the peers' settings. Accuracies are in percent, on test samples. "Direct" is `--preset accurate`,
        and RFDDL-e is the default. **Each of our presets was designed on these data sets**, which favours it.

        A lead over several splits is a *tie* unless a paired t-test sets it apart from zero at 95 %. Against several rivals, a
        method wins if it beats each, and loses if it loses to any. The splits share samples, so a verdict speaks only of its
        data set.

        """;

    private readonly List<string[]> _claims = [];
    private readonly StringBuilder _sections = new();

    /// <summary>The text of each file that lies beside the JSON, by its name.</summary>
    public Dictionary<string, string> Files { get; } = [];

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
            string word = count == held.Length ? "holds" : 2 * count < held.Length ? "**fails**" : "partly";
            return $"{word}, {count}/{held.Length}";
        }

        _claims.Add([claim, cases, printed.Any() ? Verdict([.. printed]) : "–", defaults is null ? "–" : Verdict([.. defaults])]);
    }

    public void Section(string heading, string text) => _sections.Append($"\n## {heading}\n\n{text}\n".AsSpan());

    public void Text(string text) => _sections.Append($"\n{text}\n".AsSpan());

    public void Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows) =>
        _sections.Append(TableOf(header, rows));

    /// <summary>Keeps a table as a CSV file, and returns the address to link to.</summary>
    public string Details(string name, IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        static string Field(string cell) => cell.Contains(',') ? $"\"{cell}\"" : cell;

        Files[name + ".csv"] = string.Concat(rows.Prepend(header).Select(row => string.Join(',', row.Select(Field)) + '\n'));
        return $"{Assets}/{name}.csv";
    }

    public void Chart(string name, string description, string svg)
    {
        Files[name + ".svg"] = svg;
        Text($"![{description}]({Assets}/{name}.svg)");
    }

    public string Save(string folder)
    {
        foreach ((string name, string text) in Files)
            File.WriteAllText(Path.Combine(folder, Assets, name), text);
        string path = Path.Combine(folder, "results.md");
        File.WriteAllText(path, ToString());
        return path;
    }

    public override string ToString()
    {
        if (_claims.Count == 0)
            return Opening + _sections;
        string claims = TableOf(["claim", "tested on", "as printed", "with the defaults"], _claims, isNumeric: false);
        return $"{Opening}{_sections}\n## The paper's claims\n{claims}";
    }

    private static string TableOf(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, bool isNumeric = true)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        string alignments = string.Concat(header.Skip(1).Select(_ => isNumeric ? "--:|" : "---|"));
        return $"\n{Line(header)}|---|{alignments}\n{string.Concat(rows.Select(Line))}";
    }
}
