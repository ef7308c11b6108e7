using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Options;

/// <summary>The DATA argument and the flags that say how to read it.</summary>
internal sealed class DataOptions
{
    private readonly Argument<string> _path = new("DATA") { Description = "A CSV, MATLAB or IDX file of samples." };
    private readonly Option<string> _label = Flags.Text("--label", "NAME", "The column or variable that holds the labels.");
    private readonly Option<string> _features = Flags.Text("--features", "NAME", "The MATLAB variable that holds the samples.");
    private readonly Option<string> _labelsFile = Flags.Text("--labels", "FILE", "A file of labels, one for each sample.");
    private readonly Option<string[]> _ignore = new("--ignore")
    {
        HelpName = "NAME",
        Description = "A column to leave out, such as an id. Repeat it for each one.",
    };

    public Symbol[] Symbols => [_path, _label, _features, _labelsFile, _ignore];

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    /// <summary>Every file that <see cref="Load"/> reads.</summary>
    public string?[] FilesIn(ParseResult parsed) => [PathIn(parsed), parsed.GetValue(_labelsFile)];

    /// <summary>Reads the data with the given flags laid over <paramref name="defaults"/>, and says what it took.</summary>
    public Dataset Load(ParseResult parsed, Terminal terminal, DatasetOptions defaults)
    {
        DatasetOptions options = defaults with
        {
            Label = parsed.GetValue(_label) ?? defaults.Label,
            Features = parsed.GetValue(_features) ?? defaults.Features,
            LabelsFile = parsed.GetValue(_labelsFile),
            Ignore = parsed.GetValue(_ignore) ?? [],
        };
        Dataset data = Failures.Reading(PathIn(parsed), path => Dataset.Load(path, options));
        string labels = data.HasLabels ? $"labels from {data.LabelSource}" : "no labels";
        terminal.Note($"Read {data.Count} samples of {data.FeatureCount} features, with {labels}.");
        foreach (string warning in data.Warnings)
            terminal.Warn(warning);
        return data;
    }
}
