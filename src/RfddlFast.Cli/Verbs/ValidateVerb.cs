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
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public ValidateVerb()
        : base("validate", "Estimate the accuracy of schemes r and e, or of d, by training and testing on splits of one file.") =>
        Accept([.. _splits.Symbols, .. _data.SymbolsWithGroups, .. _training.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "validate samples/digits/train.csv --folds 5",
        "validate samples/weaves/train --preset best",
        "validate visits.csv --group patient",
        "validate faces.mat --per-class 5 --repeats 10 --seed 1",
        "validate COIL20.mat --splits coil20.json --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal);
        SplitsFile? file = _splits.Prepare(parsed);
        BackendInfo backend = Rfddl.DescribeBackend(options.Backend);
        string path = _data.PathIn(parsed);
        Report? report = _report.Prepare(parsed, terminal, path, [_splits.FileIn(parsed), .. _data.FilesIn(parsed)]);
        if (file?.DataFile is { } intended && Path.GetFileName(intended) != Path.GetFileName(path))
            terminal.Warn($"these splits were made for {intended}, not for {Path.GetFileName(path)}.");
        DatasetOptions reading = DataOptions.DefaultsFor(options) with { Features = file?.Features, Label = file?.Label };
        Dataset data = _data.Load(parsed, terminal, reading);
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooSmallForPreset(data, options);
        terminal.WarnIfTooManyClasses(data, options);
        options = data.LeaveRoom(options);

        Split[] splits = [.. file?.For(data.Count) ?? _splits.Draw(parsed, data, options.Seed)];
        _splits.WarnIfGroupsAreDivided(parsed, terminal, data, splits);
        if (options.Scheme != Scheme.Direct)
            options = options with { AtomsPerClass = options.AtomsPerClass ?? file?.AtomsPerClass };
        Trial[] trials = RunTrials(new(terminal, data, $"{path}, split", splits), options, report);
        if (trials.Any(trial => trial.CallsForGroups))
            terminal.WarnOfNearCopies(data);
        var table = new TrialTable(trials, data);
        string[] tested = [.. splits.SelectMany(split => split.TestRows).Select(row => data.Labels[row])];

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                table.Write(json);
                json.WriteNumber("chance_accuracy", ClassWording.Largest(tested).Percent);
                Platform.Write(json, backend);
            });
        }
        else
        {
            terminal.Note($"Ran on {Rfddl.Simd} with the {backend.Name} back end.");
            table.Write(terminal.Results);
            terminal.Results.Flush();
            terminal.Note(ClassWording.Baseline(tested));
        }
    }

    private static Trial[] RunTrials(SplitRunner runner, RfddlOptions options, Report? report)
    {
        List<Trial> trials = [];
        CrossValidation<string> validation = runner.Validate(options, (result, model) =>
        {
            trials.Add(Trial.Of(result, model, runner.Data, options.Threads ?? Rfddl.DefaultThreads));
            report?.AddTrial(result, model);
        });
        report?.WriteValidation(runner.Data, options, validation.Pooled);
        return [.. trials];
    }
}
