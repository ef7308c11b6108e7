namespace RfddlFast.Cli.Options;

/// <summary>The MODEL argument of the verbs that predict, and the flag that picks its scheme.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _path = new("MODEL") { Description = "A model saved by rfddl train." };
    private readonly Option<Scheme?> _scheme = Flags.Choice("--scheme", "Overrides the model's own scheme.", Words.Scheme);

    public Symbol[] Symbols => [_path, _scheme];

    public RfddlModel<string> Load(ParseResult parsed)
    {
        RfddlModel<string> model = Failures.Reading(
            parsed.GetRequiredValue(_path), path => Rfddl.Load<string>(path, ModelParts.Classifier));
        return parsed.GetValue(_scheme) is Scheme scheme ? model.WithScheme(scheme) : model;
    }
}
