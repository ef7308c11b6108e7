using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class ValidateVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly SplitOptions _splits = new();
    private readonly TrainingOptions _training = new();
    private readonly RuleOptions _rule = new();
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public ValidateVerb()
        : base("validate", "Estimate the accuracy of schemes r and e, or of d, by training and testing on splits of one file.") =>
        Accept([.. _splits.Symbols, .. _data.TrainingSymbols, .. _training.Symbols, .. _rule.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "validate samples/digits/train.csv --folds 5",
        "validate samples/weaves/train --preset best",
        "validate visits.csv --group patient",
        "validate bank.csv --preset best --cost yes:no=5",
        "validate faces.mat --per-class 5 --repeats 10 --seed 1",
        "validate COIL20.mat --splits coil20.json --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal, ownDirectFlags: _rule.Symbols);
        RuleRequest? request = _rule.Read(parsed);
        SplitsFile? file = _splits.Prepare(parsed);
        BackendInfo backend = Rfddl.DescribeBackend(options.Backend);
        string path = _data.PathIn(parsed);
        string?[] inputs = [_splits.FileIn(parsed), _rule.FileIn(parsed), .. _data.FilesIn(parsed)];
        Report? report = _report.Prepare(parsed, terminal, path, inputs);
        if (file?.DataFile is { } intended && Path.GetFileName(intended) != Path.GetFileName(path))
            terminal.Warn($"these splits were made for {intended}, not for {Path.GetFileName(path)}.");
        DatasetOptions reading = DataOptions.DefaultsFor(options) with { Features = file?.Features, Label = file?.Label };
        Dataset data = _data.Load(parsed, terminal, reading);
        if (options.TryEverything)
            Cautions.RequireClasses(data, path);
        Rule? rule = request?.For(data.Labels);
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooSmallForPreset(data, options);
        terminal.WarnIfTooManyClasses(data, options);
        options = data.LeaveRoom(rule?.LeaveRoom(options) ?? options);

        Split[] splits = [.. file?.For(data.Count) ?? _splits.Draw(parsed, data, options.Seed)];
        _splits.WarnIfGroupsAreDivided(parsed, terminal, data, splits);
        if (options.Scheme != Scheme.Direct)
            options = options with { AtomsPerClass = options.AtomsPerClass ?? file?.AtomsPerClass };
        Trial[] trials = RunTrials(new(terminal, data, $"{path}, split", splits), options, rule, report);
        if (trials.Any(trial => trial.CallsForGroups))
            terminal.WarnOfNearCopies(data);
        var table = new TrialTable(trials, data);
        var classes = new ClassScores(table.Pooled(options.Scheme), rule?.Costs);
        report?.WriteValidation(data, options, classes);
        string[] tested = [.. splits.SelectMany(split => split.TestRows).Select(row => data.Labels[row])];

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                table.Write(json);
                json.WriteNumber("chance_accuracy", ClassWording.Largest(tested).Percent);
                classes.Write(json);
                Platform.Write(json, backend);
            });
        }
        else
        {
            terminal.Note($"Ran on {Rfddl.Simd} with the {backend.Name} back end.");
            string command = options.Scheme == Scheme.Direct ? "rfddl validate or train" : "rfddl validate --preset best";
            RareClass.Lead(terminal, classes.Rare(data.Labels), rule is null ? command : null);
            table.Write(terminal.Results);
            terminal.Results.Flush();
            terminal.Note(ClassWording.Baseline(tested));
            classes.Write(terminal, options.Scheme == Scheme.Direct ? "" : $", for {Words.Scheme[options.Scheme]}");
        }
    }

    private static Trial[] RunTrials(SplitRunner runner, RfddlOptions options, Rule? rule, Report? report)
    {
        List<Trial> trials = [];
        runner.Validate(options, (result, model) =>
        {
            if (rule is not null)
                (result, model) = rule.Retest(result, model, runner.Data, options);
            trials.Add(Trial.Of(result, model, runner.Data, options.Threads ?? Rfddl.DefaultThreads));
            report?.AddTrial(result, model);
        });
        return [.. trials];
    }
}
