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
    private readonly RejectOption _reject = new();
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public EvaluateVerb()
        : base("evaluate", "Measure a model's accuracy on labelled samples.") =>
        Accept([.. _model.Symbols, .. _data.Symbols, _threads, _reject.Symbol, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "evaluate digits.rfddl samples/digits/test.csv",
        "evaluate faces.rfddl test.mat --label gnd --json",
        "evaluate best.rfddl with-strangers.csv --reject 0.05",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string?[] inputs = [_model.PathIn(parsed), .. _data.FilesIn(parsed)];
        Report? report = _report.Prepare(parsed, terminal, _data.PathIn(parsed), inputs);
        RfddlModel<string> model = _model.Load(parsed, report is null ? ModelParts.Classifier : ModelParts.All);
        Rejection? rejection = _reject.Read(parsed, terminal, model, _model.PathIn(parsed));
        DatasetOptions reading = DatasetOptions.For(model) with { RequireLabels = true, Threads = parsed.GetValue(_threads) };
        Dataset data = _data.Load(parsed, terminal, reading);
        int threads = parsed.GetValue(_threads) ?? Rfddl.DefaultThreads;
        Evaluation<string> score =
            Failures.Locate(data, _data.PathIn(parsed), () => model.Evaluate(data.Samples, data.Labels, threads));
        RejectionScore? turnedAway = rejection is null ? null : RejectionScore.Of(model, data, rejection);
        terminal.WarnOfUnknownLabels(data, model);
        turnedAway?.Losses.Warn(terminal);
        int known = data.Labels.Count(model.Labels.ToHashSet().Contains);
        report?.WriteEvaluation(data, model, score, turnedAway);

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
            });
        }
        else
        {
            terminal.Results.WriteLine(Describe(score, known));
            turnedAway?.Write(terminal.Results);
            terminal.Results.Flush();
            if (2 * known >= data.Count)
                terminal.Note(ClassWording.Baseline(data.Labels));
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
