namespace RfddlFast.Cli.Options;

/// <summary>The MODEL argument of the verbs that predict, and the flag that picks its scheme.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _path = new("MODEL") { Description = "A model saved by rfddl train." };
    private readonly Option<Scheme?> _scheme = Flags.Choice("--scheme", "Overrides the model's own scheme.", Words.Scheme);

    public Symbol[] Symbols => [_path, _scheme];

    /// <summary>A model with its dictionary.</summary>
    public static RfddlModel<string> LoadWhole(string path) => Read(path, ModelParts.All) is { Parts: ModelParts.All } model
        ? model
        : throw new UsageException($"{path} was saved with --classifier-only, so it has no dictionary. Train it again without that flag.");

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    public RfddlModel<string> Load(ParseResult parsed, ModelParts parts = ModelParts.Classifier) => WithScheme(parsed, Read(PathIn(parsed), parts));

    public RfddlModel<string> WithScheme(ParseResult parsed, RfddlModel<string> model) =>
        parsed.GetValue(_scheme) is Scheme scheme ? model.WithScheme(scheme) : model;

    private static RfddlModel<string> Read(string path, ModelParts parts) => Failures.Reading(path, file => Rfddl.Load<string>(file, parts));
}
