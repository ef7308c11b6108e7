using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Bench;

/// <summary>Runs side by side: a column for each SIMD path of each machine, and a row for each figure.</summary>
internal sealed class Comparison
{
    private const int CellWidth = 13;

    private readonly (string Key, string Name, BenchResult Result)[] _runs;
    private readonly (string Title, Figure[] Figures)[] _columns;
    private readonly Figure[] _rows;

    public Comparison(IReadOnlyList<(string Name, BenchResult Result)> runs)
    {
        _runs = [.. runs.Select((run, index) => (runs.Count > 1 ? $"{index + 1}: " : "", run.Name, run.Result))];
        _columns =
        [
            .. _runs.SelectMany(run => run.Result.Paths.Select(path => (run.Key + path.Simd, Figure.AllOf(path).ToArray()))),
        ];
        _rows =
        [
            .. _columns
                .OrderByDescending(column => column.Figures.Length)
                .SelectMany(column => column.Figures)
                .DistinctBy(figure => figure.Name),
        ];
    }

    public void WriteTable(TextWriter output)
    {
        foreach ((string key, string name, BenchResult result) in _runs)
            output.WriteLine($"{key}{name}\n  {result.Machine}\n  {result.Agreement}");
        int width = _rows.Max(row => row.Name.Length) + 2;
        output.WriteLine();
        WriteRow("one thread", "", _columns.Select(column => column.Title));
        foreach (Figure row in _rows)
            WriteRow(row.Name, row.Unit, _columns.Select(column => Find(column.Figures, row)?.Text ?? "-"));

        void WriteRow(string name, string unit, IEnumerable<string> cells) =>
            output.WriteLine($"{name.PadRight(width)}{unit,-7}{string.Concat(cells.Select(cell => cell.PadLeft(CellWidth)))}");
    }

    public Page ToPage()
    {
        var page = new Page("Benchmark", string.Join(", ", _runs.Select(run => run.Name)));
        page.Fact("Runs", $"{_runs.Length}");
        page.Fact("Threads", $"1");
        page.Fact("SIMD paths", $"{(_runs.All(run => run.Result.Agreement.Holds) ? "agree" : "DISAGREE")}");
        var machines = Markup.Of(
            $"<table><tr><th>run</th><th>processor</th><th>system</th><th>runtime</th><th>OpenBLAS</th></tr>");
        foreach ((string key, string name, (_, Machine machine, _, _)) in _runs)
        {
            machines.Add($"<tr><td class=\"text\">{key}{name}</td><td class=\"text\">{machine.Processor}</td>");
            machines.Add($"<td class=\"text\">{machine.Os}, {machine.Architecture}</td>");
            machines.Add($"<td class=\"text\">{machine.Runtime}</td><td class=\"text\">{machine.Openblas ?? "none"}</td></tr>");
        }

        page.Section(
            "Machines",
            $"Predictions are classes x features, and trainings samples x features.",
            machines.Add($"</table>"),
            wide: true);

        foreach (Figure row in _rows)
        {
            double longest = _columns.Max(column => Find(column.Figures, row)?.Value ?? 0);
            var bars = Markup.Of($"<div class=\"recall\">");
            foreach ((string title, Figure[] figures) in _columns)
            {
                if (Find(figures, row) is { } figure)
                {
                    bars.Add($"<div><b>{title}</b><u><i style=\"width:{100 * figure.Value / longest:F1}%\"></i></u>");
                    bars.Add($"<span>{figure.Text} <small>{figure.Unit}</small></span></div>");
                }
            }

            page.Section(row.Name, $"{(row.Unit == Figure.Rate ? "Longer" : "Shorter")} is faster.", bars.Add($"</div>"));
        }

        return page;
    }

    private static Figure? Find(Figure[] figures, Figure row) => Array.Find(figures, figure => figure.Name == row.Name);
}
