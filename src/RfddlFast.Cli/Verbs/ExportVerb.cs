using System.Text;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;
using RfddlFast.Export;

namespace RfddlFast.Cli.Verbs;

internal sealed class ExportVerb : Verb
{
    private readonly ModelOptions _model = new();
    private readonly Option<string> _output = Flags.Output("OUT", "A .h or .onnx file, or - for standard output.");
    private readonly Option<Target?> _target = Flags.Choice(
        "--to",
        "A C99 header, or an ONNX file. [default: by the ending of OUT]",
        new Words<Target>(("c", Target.C), ("onnx", Target.Onnx)));

    private readonly Option<string> _name = Flags.Text(
        "--name", "NAME", "Starts every name in a C header, as in NAME_predict. [default: the header's file name]");

    public ExportVerb()
        : base("export", "Write a model as C source or as ONNX, to run it without .NET.") =>
        Accept([.. _model.Symbols, _output, _target, _name]);

    private enum Target
    {
        C,
        Onnx,
    }

    public override string[] Examples =>
    [
        "export digits.rfddl --to c -o digits.h",
        "export digits.rfddl --to onnx -o digits.onnx",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string path = _model.PathIn(parsed);
        var output = new OutputFile(terminal, "--output", parsed.GetRequiredValue(_output), path);
        Target target = ChooseTarget(parsed.GetValue(_target), output.Name);
        if (target == Target.Onnx && parsed.GetValue(_name) is not null)
            throw new UsageException("--name is for a C header. An ONNX file's names are fixed.");
        string name = parsed.GetValue(_name) ?? NameAfter(output.IsStandardOutput ? path : output.Name);

        RfddlModel<string> model = _model.Load(parsed);
        byte[] bytes = Export(model, target, name, path);
        output.Write((stream, _) => stream.Write(bytes));
        string outputs = model.HasFamiliarity ? "label, probabilities and familiarity" : "label and probabilities";
        string use = target == Target.C
            ? $"{name}_predict takes {model.FeatureCount} floats, and the opening comment says the rest"
            : $"It takes rows of {model.FeatureCount} floats as X, and gives {outputs}";
        if (!output.IsStandardOutput)
            terminal.Results.WriteLine($"Wrote {output.Name}. {use}.");
    }

    private static Target ChooseTarget(Target? asked, string output)
    {
        string ending = Path.GetExtension(output).ToUpperInvariant();
        Target? implied = ending switch
        {
            ".H" or ".HPP" => Target.C,
            ".ONNX" => Target.Onnx,
            _ => null,
        };
        if (ending == ".RFDDL" || (asked is not null && implied is not null && asked != implied))
            throw new UsageException($"--output {output} is named as another kind of file. End it in .h for C, or in .onnx.");
        return asked ?? implied ?? throw new UsageException("--to is needed, unless the output's name ends in .h or .onnx.");
    }

    private static string NameAfter(string file)
    {
        string name = string.Concat(Path.GetFileNameWithoutExtension(file).Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' '));
        string[] words = name.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('_', words is [[var first, ..], ..] && char.IsAsciiLetter(first) ? words : ["model", .. words]);
    }

    private static byte[] Export(RfddlModel<string> model, Target target, string name, string path)
    {
        try
        {
            return target == Target.C ? Encoding.UTF8.GetBytes(model.ToC(name)) : model.ToOnnx();
        }
        catch (ArgumentException failure) when (failure.ParamName == nameof(name))
        {
            throw new UsageException($"--name must be an ASCII letter and then letters, digits or underscores, but is '{name}'.");
        }
        catch (NotSupportedException failure)
        {
            throw new UsageException($"{path} cannot be exported. {failure.Message}");
        }
    }
}
