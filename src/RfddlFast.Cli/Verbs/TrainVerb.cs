using System.Diagnostics;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

internal sealed class TrainVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL",
        Description = "Where to save the model.",
        Required = true,
    };
    private readonly Option<bool> _classifierOnly = new("--classifier-only")
    {
        Description = "Save only what prediction needs, without the dictionary.",
    };

    public TrainVerb()
        : base("train", "Train a model on labelled samples, and save it.") =>
        Accept([_output, _classifierOnly, .. _data.Symbols, .. _training.Symbols, _json]);

    public override string[] Examples =>
    [
        "train samples/digits/train.csv -o digits.rfddl",
        "train faces.mat --features fea --label gnd --atoms-per-class 10 -o faces.rfddl",
        "train pixels.csv --labels names.txt --classifier-only -o small.rfddl --json",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed);
        var output = new OutputFile(parsed.GetRequiredValue(_output), _data.FilesIn(parsed));
        BackendInfo backend = Rfddl.DescribeBackend(options.Backend);
        Dataset data = _data.Load(parsed, terminal, new DatasetOptions());
        terminal.WarnIfTooSmallForPreset(data, options);

        long start = Stopwatch.GetTimestamp();
        RfddlModel<string> model = Failures.Locate(
            data, _data.PathIn(parsed), () => Rfddl.Train(data.Samples, data.Labels.AsSpan(), options));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        ModelParts parts = parsed.GetValue(_classifierOnly) ? ModelParts.Classifier : ModelParts.All;
        output.Write(path => data.Annotate(model).Save(path, parts));
        terminal.WarnIfUncalibrated(model);

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteNumber("train_seconds", seconds);
                ModelSummary.Write(json, model);
                Platform.Write(json, backend);
            });
        }
        else
        {
            terminal.Results.WriteLine(
                $"Trained {model.AtomCount} atoms for {model.Labels.Length} classes in {model.Objective.Length} iterations " +
                $"and {seconds:F3} s ({Rfddl.Simd}, {backend.Name}). Saved {output.Name}.");
        }
    }
}
