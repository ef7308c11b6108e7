using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Verbs;

internal sealed class PredictVerb : Verb
{
    private readonly ModelOptions _model = new();
    private readonly DataOptions _data = new();
    private readonly RejectOption _reject = new();
    private readonly Option<bool> _json = Flags.Json();

    public PredictVerb()
        : base("predict", "Print each sample's label and its probability, as CSV.") =>
        Accept([.. _model.Symbols, .. _data.Symbols, _reject.Symbol, _json]);

    public override string[] Examples =>
    [
        "predict digits.rfddl samples/digits/test.csv",
        "predict faces.rfddl new.mat --scheme r > labels.csv",
        "predict faces.rfddl photo.jpg",
        "predict best.rfddl new.csv --reject 0.05",
        "predict digits.rfddl - < samples/digits/test.csv",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlModel<string> model = _model.Load(parsed);
        Rejection? rejection = _reject.Read(parsed, terminal, model, _model.PathIn(parsed));
        DatasetOptions options = _data.Read(parsed, DatasetOptions.For(model));
        using SampleReader reader =
            Failures.Reading(_data.PathIn(parsed), path => new SampleReader(path, options, terminal.Results.Flush));
        terminal.WarnIfUncalibrated(model);

        var writer = new PredictionWriter(terminal.Table, parsed.GetValue(_json));
        RejectionsByClass? losses = rejection is null ? null : new(rejection);
        int warned = 0;
        try
        {
            bool hasMore;
            do
            {
                hasMore = reader.Read();
                while (warned < reader.Warnings.Count)
                    terminal.Warn(reader.Warnings[warned++]);
                if (hasMore)
                    Answer(model, reader, rejection, losses, writer);
            }
            while (hasMore);
            writer.End();
        }
        finally
        {
            // A bad line leaves the answers to all those before it.
            terminal.Results.Flush();
        }

        losses?.Warn(terminal, model);
        terminal.Note(DataOptions.Describe(reader.Count, model.FeatureCount, reader.SampleSource, reader.LabelSource));
    }

    private static void Answer(
        RfddlModel<string> model, SampleReader batch, Rejection? rejection, RejectionsByClass? losses, PredictionWriter writer)
    {
        var labels = new string[batch.Samples.Count];
        var probabilities = new float[labels.Length];
        float[] familiarity = rejection is null ? [] : new float[labels.Length];
        try
        {
            if (model.Decision is null)
                model.PredictTop(batch.Samples, 1, labels, probabilities);
            else
                Decide(model, batch.Samples, labels, probabilities);
            if (rejection is not null)
                model.PredictFamiliarity(batch.Samples, familiarity);
        }
        catch (SampleException failure)
        {
            throw new UsageException($"{batch.DescribePlace(failure.Row ?? 0, failure.Feature)}: {failure.Reason}.");
        }

        for (int row = 0; row < labels.Length; row++)
        {
            string? file = batch.FileNames.IsEmpty ? null : batch.FileNames[row];
            string? label = rejection is not null && rejection.TurnsAway(familiarity[row]) ? null : labels[row];
            losses?.Add(labels[row], familiarity[row]);
            writer.Write(label, probabilities[row], rejection is null ? null : familiarity[row], file, batch.StepCount);
        }
    }

    /// <summary>A rule's answer need not be the likeliest class, and its probability is that of the answer.</summary>
    private static void Decide(RfddlModel<string> model, Samples samples, string[] labels, float[] probabilities)
    {
        model.Predict(samples, labels);
        float[][] all = model.PredictProbabilities(samples);
        for (int row = 0; row < labels.Length; row++)
            probabilities[row] = all[row][model.Labels.IndexOf(labels[row])];
    }
}
