using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Options;

/// <summary>The MODEL argument of the verbs that change a saved model, and the flags that say where the result goes.</summary>
internal sealed class ChangedModelOptions
{
    private readonly Argument<string> _path = new("MODEL") { Description = "A model saved by rfddl train." };

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL",
        Description = "Where to save the changed model, or - for standard output.",
    };

    private readonly Option<bool> _inPlace = new("--in-place")
    {
        Description = "Replace MODEL itself, once the new one is whole.",
    };

    public Symbol[] Symbols => [_path, _output, _inPlace];

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    public RfddlModel<string> Load(ParseResult parsed) => Failures.Reading(PathIn(parsed), path => Rfddl.Load<string>(path));

    public OutputFile PrepareOutput(ParseResult parsed, Terminal terminal, params string?[] inputs)
    {
        string? name = parsed.GetValue(_output);
        if (name is not null == parsed.GetValue(_inPlace))
            throw new UsageException($"give either -o MODEL for a new file, or {_inPlace.Name} to replace {PathIn(parsed)}.");
        if (name is null)
            return OutputFile.ForModel(terminal, _inPlace.Name, PathIn(parsed), inputs);
        return name == PathIn(parsed)
            ? throw new UsageException($"-o {name} would overwrite the model. If that is meant, give {_inPlace.Name} instead.")
            : OutputFile.ForModel(terminal, _output.Name, name, [PathIn(parsed), .. inputs]);
    }
}
