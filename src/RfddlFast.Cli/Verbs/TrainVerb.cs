using System.Diagnostics;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class TrainVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<string> _output = Flags.Output("MODEL", "Where to save the model, or - for standard output.");
    private readonly ReportOption _report = new();
    private readonly Option<bool> _classifierOnly = new("--classifier-only")
    {
        Description = "Save only what prediction needs, without the dictionary.",
    };

    public TrainVerb()
        : base("train", "Train a model on labelled samples, and save it.") =>
        Accept([_output, _classifierOnly, .. _data.SymbolsWithGroups, .. _training.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "train samples/weaves/train --preset best -o weaves.rfddl",
        "train samples/vibrations/train.ts --preset best -o vibrations.rfddl",
        "train traces.csv --signals --channels 3 --preset best -o traces.rfddl",
        "train walks.csv --window 128 --hop 32 --ignore time --preset best -o walks.rfddl",
        "train samples/digits/train.csv -o digits.rfddl",
        "train scans/ --preset accurate --boundary curved --metric manhattan --drop-wrong-labels -o scans.rfddl",
        "train visits.csv --group patient --preset best -o visits.rfddl",
        "train samples/digits/train.csv --max-size 16KB -o small.rfddl",
        "train photos/ --size 48x48 -o photos.rfddl --report photos.html",
        "train faces.mat --features fea --label gnd --atoms-per-class 10 -o faces.rfddl",
        "train pixels.csv --labels names.txt --classifier-only -o small.rfddl --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal);
        var output = new OutputFile(terminal, _output.Name, parsed.GetRequiredValue(_output), _data.FilesIn(parsed));
        if (output.IsStandardOutput && !Console.IsOutputRedirected)
        {
            throw new UsageException(
                $"{_output.Name} {output.Name} would put a model's bytes on the terminal. Redirect it, or name a file.");
        }

        Report? report = _report.Prepare(parsed, terminal, _data.PathIn(parsed), [output.Name, .. _data.FilesIn(parsed)]);
        BackendInfo backend = Rfddl.DescribeBackend(options.Backend);
        Dataset data = _data.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooSmallForPreset(data, options);
        terminal.WarnIfTooManyClasses(data, options);

        using var trainer = new RfddlTrainer(data.LeaveRoom(options));
        long start = Stopwatch.GetTimestamp();
        RfddlModel<string> model = terminal.Train(trainer, data, _data.PathIn(parsed));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        ModelParts parts = parsed.GetValue(_classifierOnly) ? ModelParts.Classifier : ModelParts.All;
        model = data.Annotate(model);
        output.Write((stream, _) => model.Save(stream, parts));
        terminal.WarnIfUncalibrated(model);
        if (model.HasNearCopies)
            terminal.WarnOfNearCopies(data);
        report?.WriteTraining(data, trainer, model);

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
        else if (model.Direct is { } direct)
        {
            terminal.Results.WriteLine(
                $"Trained the direct scheme for {model.Labels.Length} classes " +
                $"in {seconds:F3} s ({Rfddl.Simd}, {backend.Name}). Saved {output.Name}.");
            terminal.Results.WriteLine($"Chose {DirectWording.Choice(direct, model.Scaling, model.Shape)}.");
            terminal.Results.WriteLine($"Held-out accuracy {DirectWording.HeldOut(direct)}.");
            if (DirectWording.AtChance(direct) is { } atChance)
                terminal.Results.WriteLine(atChance);
            if (DirectWording.Ignored(model) is { } ignored)
                terminal.Results.WriteLine($"It ignores {ignored}.");
            if (options.MaxSize is long budget)
                terminal.Results.WriteLine($"The file takes {model.SavedSize()} of the {budget} bytes allowed.");
            terminal.Results.WriteLine(ClassWording.Summary(model, data));
            if (options.DropWrongLabels)
                terminal.Results.WriteLine($"Dropped {DirectWording.Dropped(direct, data)}.");
            CandidateTable.Write(terminal.Results, direct, model.Shape);
        }
        else
        {
            terminal.Results.WriteLine(
                $"Trained {model.AtomCount} atoms for {model.Labels.Length} classes in {model.Objective.Length} iterations " +
                $"and {seconds:F3} s ({Rfddl.Simd}, {backend.Name}). Saved {output.Name}.");
            terminal.Results.WriteLine(ClassWording.Summary(model, data));
        }

        terminal.Results.Flush();
        if (_training.LeavesSchemeOpen(parsed))
            terminal.Hint("If you need only labels, --preset best usually gets more of them right.");
    }
}
