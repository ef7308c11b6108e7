using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

internal sealed class EncodeVerb : Verb
{
    private readonly ModelOptions _model = new();
    private readonly DataOptions _data = new();
    private readonly Option<string> _output = Flags.Output("OUT", "A .csv or .npy file, or - for standard output.");

    public EncodeVerb()
        : base("encode", "Write each sample's code, as features for other tools.") =>
        Accept([.. _model.Symbols, _output, .. _data.Symbols]);

    public override string[] Examples =>
    [
        "encode digits.rfddl samples/digits/test.csv -o codes.csv",
        "encode faces.rfddl photos/ --scheme r -o codes.npy",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string?[] inputs = [_model.PathIn(parsed), .. _data.FilesIn(parsed)];
        var output = new RowsOutput(terminal, parsed.GetRequiredValue(_output), allowImages: false, inputs);
        RfddlModel<string> model = _model.WithScheme(parsed, ModelOptions.LoadWhole(_model.PathIn(parsed)));
        Dataset data = _data.Load(parsed, terminal, DatasetOptions.For(model));
        double[] codes = output.Prepare(data, model.AtomCount);
        Failures.Locate(data, _data.PathIn(parsed), () =>
        {
            model.Encode(data.Samples, codes);
            return codes;
        });
        output.WriteCodes(terminal, data, codes);
    }
}
