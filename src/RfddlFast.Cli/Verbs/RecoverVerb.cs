using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

internal sealed class RecoverVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly Option<string> _output =
        Flags.Output("OUT", "A .csv or .npy file, - for standard output, or a new folder for images.");
    private readonly Option<string> _model =
        Flags.Text("--model", "MODEL", "Reconstruct the samples with this model, and train nothing.");

    public RecoverVerb()
        : base("recover", "Write the samples without their errors, in their own units.") =>
        Accept([_output, _model, .. _data.Symbols, .. _training.Symbols]);

    public override string[] Examples =>
    [
        "recover noisy.csv --atoms-per-class 5 --alpha 0.2 -o clean.csv",
        "recover photos/ --atoms-per-class 5 -o clean/",
        "recover new.npy --model faces.rfddl -o reconstructed.npy",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string? modelPath = parsed.GetValue(_model);
        if (modelPath is not null && _training.Given(parsed) is [var unused, ..])
            throw new UsageException($"{unused.Name} has no effect with --model, which trains nothing. Leave one out.");
        using var trainer = new RfddlTrainer(_training.Read(parsed, terminal));
        if (trainer.Options.Scheme == Scheme.Direct)
            throw new UsageException("recover needs a dictionary, and the direct scheme learns none. Use --scheme e or r.");
        string?[] inputs = [modelPath, .. _data.FilesIn(parsed)];
        var output = new RowsOutput(terminal, parsed.GetRequiredValue(_output), allowImages: true, inputs);
        RfddlModel<string>? model = modelPath is null ? null : ModelOptions.LoadWhole(modelPath);
        Dataset data = _data.Load(parsed, terminal, model is null ? new DatasetOptions() : DatasetOptions.For(model));
        double[] rows = output.Prepare(data, data.FeatureCount);

        Failures.Locate(
            data, _data.PathIn(parsed),
            () => model is null ? Recover(trainer, data, rows, terminal) : Reconstruct(model, data, rows));
        output.WriteSamples(terminal, data, rows);
    }

    private static double[] Reconstruct(RfddlModel<string> model, Dataset data, double[] rows)
    {
        model.Reconstruct(data.Samples, rows);
        return rows;
    }

    private static double[] Recover(RfddlTrainer trainer, Dataset data, double[] rows, Terminal terminal)
    {
        RfddlModel<string> model;
        using (ProgressLine progress = terminal.BeginProgress("Training"))
            model = trainer.Recover(data.Samples, data.Labels.AsSpan(), rows, progress);
        if (model.AtomCount == data.Count)
        {
            string cure = model.AtomCount > model.Labels.Length
                ? "A lower --atoms-per-class recovers more"
                : "Give each class more samples";
            terminal.Warn($"every sample has an atom of its own, so a damaged one explains itself. {cure}.");
        }

        return rows;
    }
}
