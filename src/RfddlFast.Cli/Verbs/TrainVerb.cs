using System.Diagnostics;
using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class TrainVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly RuleOptions _rule = new();
    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<string> _output = Flags.Output("MODEL", "Where to save the model, or - for standard output.");
    private readonly ReportOption _report = new();
    private readonly Option<bool> _classifierOnly = new("--classifier-only")
    {
        Description = "Save only what prediction needs, without the dictionary.",
    };

    private readonly Option<bool> _updatable = new("--updatable")
    {
        Description = "Keep the sums from which rfddl update adds samples and classes without the old rows.",
    };

    public TrainVerb()
        : base("train", "Train a model on labelled samples, and save it.") =>
        Accept([
            _output, _classifierOnly, _updatable, .. _data.TrainingSymbols, _data.LabelAll,
            .. _training.Symbols, .. _rule.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "train samples/weaves/train --preset best -o weaves.rfddl",
        "train samples/vibrations/train.ts --preset best -o vibrations.rfddl",
        "train traces.csv --signals --channels 3 --preset best -o traces.rfddl",
        "train walks.csv --window 128 --hop 32 --ignore time --preset best -o walks.rfddl",
        "train samples/digits/train.csv -o digits.rfddl",
        "train scans/ --preset accurate --boundary curved --metric manhattan --drop-wrong-labels -o scans.rfddl",
        "train visits.csv --group patient --preset best -o visits.rfddl",
        "train bank.csv --cost yes:no=5 -o bank.rfddl",
        "train good-parts/ --label-all good -o parts.rfddl",
        "train samples/digits/train.csv --max-size 16KB -o small.rfddl",
        "train photos/ --size 48x48 -o photos.rfddl --report photos.html",
        "train faces.mat --features fea --label gnd --atoms-per-class 10 -o faces.rfddl",
        "train pixels.csv --labels names.txt --classifier-only -o small.rfddl --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = ReadOptions(parsed, terminal);
        RuleRequest? request = _rule.Read(parsed);
        string path = _data.PathIn(parsed);
        string?[] inputs = [_rule.FileIn(parsed), .. _data.FilesIn(parsed)];
        var output = OutputFile.ForModel(terminal, _output.Name, parsed.GetRequiredValue(_output), inputs);
        Report? report = _report.Prepare(parsed, terminal, path, [output.Name, .. inputs]);
        BackendInfo backend = Rfddl.DescribeBackend(options.Backend);
        Dataset data = _data.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        Cautions.RequireBestForOneClass(data, path, options);
        Rule? rule = request?.For(data.Labels);
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooSmallForPreset(data, options);
        terminal.WarnIfTooManyClasses(data, options);

        using var trainer = new RfddlTrainer(data.LeaveRoom(rule?.LeaveRoom(options) ?? options));
        long start = Stopwatch.GetTimestamp();
        RfddlModel<string> model = terminal.Train(trainer, data, path);
        if (rule is not null)
            model = Failures.Locate(data, path, () => rule.ApplyAfterTraining(model, data, trainer.Options));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        ModelParts parts = parsed.GetValue(_classifierOnly) ? ModelParts.Classifier : ModelParts.All;
        model = data.Annotate(model);
        output.Write((stream, _) => model.Save(stream, parts));
        terminal.WarnIfUncalibrated(model);
        if (model.HasNearCopies)
            terminal.WarnOfNearCopies(data);
        report?.WriteTraining(data, trainer, model, rule: rule);

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteNumber("train_seconds", seconds);
                json.WriteNumberOrNull("size", options.MaxSize is null ? null : model.SavedSize());
                ModelSummary.Write(json, model);
                if (model.Direct is { } direct && !data.FileNames.IsEmpty)
                    json.WriteArray("dropped_files", direct.DroppedRows, row => json.WriteStringValue(data.FileNames[row]));
                Platform.Write(json, backend);
            });
        }
        else
        {
            RareClass.Lead(terminal, model, data, output.Name);
            Summarise(terminal.Results, model, data, $"{seconds:F3} s ({Rfddl.Simd}, {backend.Name}). Saved {output.Name}.");
        }

        terminal.Results.Flush();
        if (options.Scheme != Scheme.Direct && _training.LeavesSchemeOpen(parsed))
            terminal.Hint("If you need only labels, --preset best usually gets more of them right.");
    }

    private static void Summarise(TextWriter text, RfddlModel<string> model, Dataset data, string ending)
    {
        int classes = model.Labels.Length;
        if (model.Direct is not { } direct)
        {
            text.WriteLine($"Trained {model.AtomCount} atoms for {classes} classes in {model.Objective.Length} iterations "
                + $"and {ending}");
            text.WriteLine(ClassWording.Summary(model, data));
            return;
        }

        text.WriteLine($"Trained the direct scheme for {(classes == 1 ? "one class" : $"{classes} classes")} in {ending}");
        text.WriteLine($"Chose {DirectWording.Choice(direct, model.Scaling, model.Shape)}.");
        if (classes > 1)
            text.WriteLine($"Held-out accuracy {DirectWording.HeldOut(direct)}{DirectWording.BeforeRule(model)}.");
        if (DirectWording.AtChance(direct) is { } atChance)
            text.WriteLine(atChance);
        if (model.Decision is not null || classes == 1)
            text.WriteLine($"It {RuleWording.Describe(model)}.");
        if (DirectWording.Ignored(model) is { } ignored)
            text.WriteLine($"It ignores {ignored}.");
        if (model.Options.MaxSize is long budget)
            text.WriteLine($"The file takes {model.SavedSize()} of the {budget} bytes allowed.");
        if (model.IsUpdatable)
            text.WriteLine("It keeps sums of its training samples, so rfddl update can add to it. Its --strip removes them.");
        text.WriteLine(classes > 1
            ? ClassWording.Summary(model, data)
            : $"rfddl predict refuses about 5 % of new \"{model.Labels[0]}\" samples, or the share that --reject gives.");
        if (model.Options.DropWrongLabels)
            text.WriteLine($"Dropped {DirectWording.Dropped(direct, data)}.");
        CandidateTable.Write(text, direct, model.Shape);
    }

    private RfddlOptions ReadOptions(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal, [_data.LabelAll], [.. _rule.Symbols, _updatable]);
        if (!parsed.GetValue(_updatable))
            return options;
        if (options.MaxSize is not null)
            throw new UsageException($"{_updatable.Name} keeps sums that grow, so it cannot go with --max-size. Leave one out.");
        return parsed.GetValue(_classifierOnly)
            ? throw new UsageException($"{_classifierOnly.Name} drops the sums that {_updatable.Name} keeps. Leave one out.")
            : options with { Updatable = true };
    }
}
