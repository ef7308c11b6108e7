using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Options;

/// <summary>The MODEL argument of the verbs that predict, and the flag that picks its scheme.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _path = new("MODEL") { Description = "A model saved by rfddl train." };
    private readonly Option<Scheme?> _scheme = Flags.Choice(
        "--scheme", "Switches a model with a dictionary between r and e. A direct model has only d.", Words.Scheme);

    public Symbol[] Symbols => [_path, _scheme];

    /// <summary>A model with its dictionary.</summary>
    public static RfddlModel<string> LoadWhole(string path) => Read(path, ModelParts.All) switch
    {
        { Scheme: Scheme.Direct } => throw new UsageException(
            $"{path} was trained with the direct scheme, which learns no dictionary. Train it again with --scheme e or r."),
        { Parts: ModelParts.All } model => model,
        _ => throw new UsageException(
            $"{path} was saved with --classifier-only, so it has no dictionary. Train it again without that flag."),
    };

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    public RfddlModel<string> Load(ParseResult parsed, ModelParts parts = ModelParts.Classifier) =>
        WithScheme(parsed, Read(PathIn(parsed), parts));

    public RfddlModel<string> WithScheme(ParseResult parsed, RfddlModel<string> model)
    {
        if (parsed.GetValue(_scheme) is not Scheme scheme || scheme == model.Scheme)
            return model;
        if (scheme != Scheme.Direct && model.Scheme != Scheme.Direct)
            return model.WithScheme(scheme);
        string offered = model.Scheme == Scheme.Direct ? "d" : "e or r";
        throw new UsageException(
            $"{PathIn(parsed)} predicts only with --scheme {offered}. "
            + $"Use that, or train it again with --scheme {Words.Scheme[scheme]}.");
    }

    private static RfddlModel<string> Read(string path, ModelParts parts) =>
        Failures.Reading(path, file => Rfddl.Load<string>(file, parts));
}
