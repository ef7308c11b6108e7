using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

internal sealed class PredictVerb : Verb
{
    private readonly ModelOptions _model = new();
    private readonly DataOptions _data = new();
    private readonly Option<bool> _json = Flags.Json();

    public PredictVerb()
        : base("predict", "Print each sample's label and its probability, as CSV.") =>
        Accept([.. _model.Symbols, .. _data.Symbols, _json]);

    public override string[] Examples =>
    [
        "predict digits.rfddl samples/digits/test.csv",
        "predict faces.rfddl new.mat --scheme r > labels.csv",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlModel<string> model = _model.Load(parsed);
        Dataset data = _data.Load(parsed, terminal, DatasetOptions.For(model) with { RequireLabels = false });
        (string[] labels, float[] probabilities) = Failures.Locate(data, _data.PathIn(parsed), () => PredictBest(model, data));
        terminal.WarnIfUncalibrated(model);

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json => json.WriteObjects("predictions", Enumerable.Range(0, data.Count), row =>
            {
                json.WriteNumber("row", row + 1);
                json.WriteString("label", labels[row]);
                json.WriteNumber("probability", probabilities[row]);
            }));
        }
        else
        {
            terminal.Results.WriteLine("row,label,probability");
            for (int row = 0; row < data.Count; row++)
                terminal.Results.WriteLine($"{row + 1},{CsvField.Escape(labels[row])},{probabilities[row]:F6}");
        }
    }

    private static (string[] Labels, float[] Probabilities) PredictBest(RfddlModel<string> model, Dataset data)
    {
        var labels = new string[data.Count];
        var probabilities = new float[data.Count];
        model.PredictTop(data.Samples, 1, labels, probabilities);
        return (labels, probabilities);
    }
}
