using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Explaining;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;

namespace RfddlFast.Cli.Verbs;

internal sealed class ExplainVerb : Verb
{
    private const int UsualReasons = 6;

    private readonly ModelOptions _model = new();
    private readonly DataOptions _data = new("INPUT");
    private readonly RowsOption _rows = new();
    private readonly Option<string> _class = Flags.Text("--class", "NAME", "The class to explain. Default: the answer.");

    private readonly Option<int?> _top = Flags.Integer(
        "--top", $"How many columns or regions to name. Default: {UsualReasons}, or with --json all.", least: 1);

    private readonly Option<string> _training = Flags.Text(
        "--training", "DATA", "The model's training data, to name and show the nearest rows.");

    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public ExplainVerb()
        : base("explain", "Say why samples get their labels: what moved each score most, and the nearest training rows.") =>
        Accept([.. _model.Symbols, _rows.Symbol, _class, _top, _training, .. _data.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "explain bank.rfddl customers.csv --rows 3,10-12 --class yes",
        "explain weaves.rfddl photo.png --report why.html",
        "explain faces.rfddl photo.png --training faces/ --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string path = _data.PathIn(parsed);
        string? trainingPath = parsed.GetValue(_training);
        string?[] inputs = [_model.PathIn(parsed), trainingPath, .. _data.FilesIn(parsed)];
        OutputFile? report = _report.PrepareFile(parsed, terminal, inputs);
        RfddlModel<string> model = _model.Load(parsed, ModelParts.All);
        string? label = parsed.GetValue(_class) is { } typed ? ClassNames.Find(typed, model.Labels, _class.Name) : null;
        Dataset data = _data.Load(parsed, terminal, DatasetOptions.For(model));
        var grid = SampleGrid.Of(model, data);
        Part[] parts = SampleParts.Of(model, grid);
        Reasons[] all = Array.ConvertAll(_rows.Read(parsed, terminal, data.Count), Explain);

        var training = new TrainingRows(trainingPath is null ? null : LoadTraining(trainingPath, model));
        training.Check(model, all.SelectMany(reasons => reasons.Explanation.Neighbours), trainingPath ?? "");
        if (trainingPath is not null && all[0].Explanation.Neighbours.IsEmpty)
            terminal.Warn($"{_training.Name} has no effect: this model holds no training rows.");

        int? top = parsed.GetValue(_top);
        if (report is not null)
        {
            report.WriteText(new ExplanationPage(model, grid, training, top ?? UsualReasons).Of(all, path).ToString());
            terminal.Note($"Wrote the report {report.Name}.");
        }

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json => json.WriteObjects(
                "explanations", all, each => each.Write(json, top ?? parts.Length, training, withEachValue: grid is not null)));
            return;
        }

        foreach (Reasons reasons in all)
        {
            if (reasons != all[0])
                terminal.Results.WriteLine();
            reasons.Write(terminal.Results, top ?? UsualReasons, training);
        }

        terminal.Results.Flush();
        if (grid is not null && report is null)
            terminal.Hint("For a heat map, add --report FILE.html.");

        Reasons Explain(int row) => Failures.Locate(data.Subset([row]), path, () => new Reasons(model, data, row, label, parts));
    }

    private static Dataset LoadTraining(string path, RfddlModel<string> model) =>
        Failures.Reading(path, file => Dataset.Load(file, DatasetOptions.ForUpdate(model) with { RequireLabels = false }));
}
