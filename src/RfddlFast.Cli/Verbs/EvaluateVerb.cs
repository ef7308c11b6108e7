using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class EvaluateVerb : Verb
{
    private readonly ModelOptions _model = new();
    private readonly DataOptions _data = new();
    private readonly Option<int?> _threads = Flags.Integer(
        "--threads", "The most threads to use. Default: OMP_NUM_THREADS, or every processor.", least: 1);
    private readonly CostOptions _costs = new();
    private readonly RejectOption _reject = new();
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public EvaluateVerb()
        : base("evaluate", "Measure a model's accuracy, each class's figures and the cost of mistakes on labelled samples.") =>
        Accept([
            .. _model.Symbols, .. _data.Symbols, _data.LabelAll, .. _costs.Symbols,
            _threads, _reject.Symbol, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "evaluate digits.rfddl samples/digits/test.csv",
        "evaluate faces.rfddl test.mat --label gnd --json",
        "evaluate best.rfddl with-strangers.csv --reject 0.05",
        "evaluate bank.rfddl test.csv --cost yes:no=5 --report bank.html",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string?[] inputs = [_model.PathIn(parsed), _costs.FileIn(parsed), .. _data.FilesIn(parsed)];
        Cost[] given = _costs.Read(parsed);
        Report? report = _report.Prepare(parsed, terminal, _data.PathIn(parsed), inputs);
        RfddlModel<string> model = _model.Load(parsed, report is null ? ModelParts.Classifier : ModelParts.All);
        Rejection? rejection = _reject.Read(parsed, terminal, model, _model.PathIn(parsed));
        if (given.Length > 0 && model.Labels.Length == 1)
            throw new UsageException($"costs are for a model of two classes or more, and {_model.PathIn(parsed)} has one.");

        DatasetOptions reading = DatasetOptions.For(model) with { RequireLabels = true, Threads = parsed.GetValue(_threads) };
        Dataset data = _data.Load(parsed, terminal, reading);
        CostTable? costs = given.Length > 0 ? new(given, [.. model.Labels.Union(data.Labels)]) : CostTable.Of(model);
        int threads = parsed.GetValue(_threads) ?? Rfddl.DefaultThreads;
        Evaluation<string> score =
            Failures.Locate(data, _data.PathIn(parsed), () => model.Evaluate(data.Samples, data.Labels, threads));
        RejectionScore? turnedAway = rejection is null ? null : RejectionScore.Of(model, data, rejection);
        if (model.Labels.Length == 1)
        {
            var refusals = new OneClassScore(model, data, turnedAway!);
            report?.WriteOneClass("Evaluation", data, model, refusals);
            if (parsed.GetValue(_json))
                terminal.WriteJson(refusals.Write);
            else
                refusals.Write(terminal.Results);
            return;
        }

        var classes = new ClassScores(score, costs);
        terminal.WarnOfUnknownLabels(data, model);
        turnedAway?.Losses.Warn(terminal, model);
        int known = data.Labels.Count(model.Labels.ToHashSet().Contains);
        report?.WriteEvaluation(data, model, classes, turnedAway);

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                bool isMeasured = known > 0 || rejection is not null;
                json.WriteNumberOrNull("accuracy", isMeasured ? score.Percent() : null);
                json.WriteNumberOrNull("standard_error", isMeasured ? score.ErrorInPoints() : null);
                json.WriteNumber("correct", score.Correct);
                json.WriteNumber("samples", data.Count);
                json.WriteNumber("unknown_labels", data.Count - known);
                json.WriteNumber("chance_accuracy", ClassWording.Largest(data.Labels).Percent);
                json.WriteString("scheme", Words.Scheme[model.Scheme]);
                turnedAway?.Write(json);
                classes.Write(json);
            });
        }
        else
        {
            string? command = model.Decision is null ? RareClass.CommandFor(model, _model.PathIn(parsed)) : null;
            RareClass.Lead(terminal, classes.Rare(model.Labels), command);
            terminal.Results.WriteLine(Describe(score, known));
            turnedAway?.Write(terminal.Results);
            terminal.Results.Flush();
            if (2 * known >= data.Count)
                terminal.Note(ClassWording.Baseline(data.Labels));
            if (model.Decision is not null)
                terminal.Note($"The model {RuleWording.Describe(model)}.");
            if (known > 0)
                classes.Write(terminal);
        }
    }

    /// <summary>Where most labels are unknown, the share of right answers says little about the model.</summary>
    private static string Describe(Evaluation<string> score, int known)
    {
        int count = score.Answers.Length;
        if (known == 0)
            return $"No accuracy can be measured: the model knows none of the labels of the {count} samples.";
        string overall = $"Accuracy {score.Percent():F2} % ({score.Correct} of {count})";
        return 2 * known >= count
            ? overall
            : $"{overall}, but {100.0 * score.Correct / known:F2} % of the {known} whose labels the model knows";
    }
}
