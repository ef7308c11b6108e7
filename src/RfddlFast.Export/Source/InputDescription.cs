using System.Globalization;

namespace RfddlFast.Export.Source;

/// <summary>What a user must know to build a sample, from the notes that the readers leave in a model's metadata.</summary>
internal sealed class InputDescription
{
    public const string PictureLevels = "Any picture files were read as levels from 0 to 255: grey, or red, green and blue.";

    private readonly RfddlModel<string> _model;

    public InputDescription(RfddlModel<string> model)
    {
        _model = model;
        Names = NamesOf("rfddl.", model.FeatureCount) ?? (model.Shape is null ? ColumnNumbers() : []);
        FillValues = FillValuesOf("rfddl.", model.FeatureCount);
        if (model.Shape is { Kind: SampleKind.Signal } window)
        {
            ChannelNames = NamesOf("rfddl.step.", window.Channels) ?? [];
            ChannelFillValues = FillValuesOf("rfddl.step.", window.Channels);
        }
    }

    /// <summary>Of each input. A category's levels are <c>column=level</c>. It is empty if the file named none.</summary>
    public string[] Names { get; }

    /// <summary>What training put in the place of each missing input. It is empty if missing values were refused.</summary>
    public float[] FillValues { get; }

    /// <summary>The columns of a recording. It is empty for other models.</summary>
    public string[] ChannelNames { get; } = [];

    public float[] ChannelFillValues { get; } = [];

    public bool HasCategories => $"\n{Note("rfddl.column-coding")}".Contains("\nlevels ", StringComparison.Ordinal);

    public bool IsPicture => Note("rfddl.image").Length > 0;

    /// <summary>How a sample's values lie. It quotes no name, so it is safe in a comment.</summary>
    public string Layout()
    {
        if (Note("rfddl.image").Split(' ') is [var across, var down, "columns", .. var rest]
            && int.TryParse(across, CultureInfo.InvariantCulture, out int width)
            && int.TryParse(down, CultureInfo.InvariantCulture, out int height))
        {
            string planes = rest is ["rgb"] ? ", in a red, a green and a blue plane" : "";
            return $"a picture {width} wide and {height} high, column after column{planes}";
        }

        if (_model.Shape is not { } shape)
            return $"{_model.FeatureCount} values, in the order of the training features";
        bool isPicture = shape.Kind == SampleKind.Picture;
        string whole = isPicture
            ? $"a picture {shape.Width} wide and {shape.Height} high, row after row"
            : $"a signal of {shape.Length} steps";
        if (shape.Channels == 1)
            return whole;
        return shape.ChannelsFirst
            ? $"{whole}, with {shape.Channels} whole channels one after another"
            : $"{whole}, with the {shape.Channels} channels of each {(isPicture ? "pixel" : "step")} together";
    }

    public string Describe(int input) => Names.Length > 0 ? $"'{Names[input]}'" : $"feature {input + 1}";

    private string Note(string key) => _model.Metadata.GetValueOrDefault(key, "");

    // Anyone may write metadata, so a list that does not fit the model is left out.
    private string[]? NamesOf(string prefix, int count) =>
        Note(prefix + "feature-names") is { Length: > 0 } text && text.Split('\n') is var names && names.Length == count
            ? names
            : null;

    private float[] FillValuesOf(string prefix, int count)
    {
        float[] values = Array.ConvertAll(
            Note(prefix + "means").Split(' '),
            text => float.TryParse(text, CultureInfo.InvariantCulture, out float value) ? value : float.NaN);
        return values.Length == count && values.All(float.IsFinite) ? values : [];
    }

    private string[] ColumnNumbers()
    {
        string[] numbers =
        [
            .. Note("rfddl.column-roles").Index().Where(role => role.Item == 'f').Select(role => $"column {role.Index + 1}"),
        ];
        return numbers.Length == _model.FeatureCount ? numbers : [];
    }
}
