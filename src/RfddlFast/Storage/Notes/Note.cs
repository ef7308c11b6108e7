using System.Globalization;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>
/// A fact about a model that no prediction needs. It travels in a metadata entry that only the file sees, so that the model
/// keeps an old format version and opens in programs that are already deployed.
/// </summary>
internal abstract class Note(string key)
{
    private static readonly Note[] All =
    [
        new AtomClassNote(), new HeldOutNote(), new ShapeNote(), new BestNote(), new CurvesNote(), new OriginsNote(),
        new CentreNote(), new UpdatesNote(),
    ];

    private string Key => key;

    public static ModelContent AddAll(ModelContent content)
    {
        var metadata = new Dictionary<string, string>(content.Metadata);
        foreach (Note note in All)
        {
            if (note.Format(content) is { } text)
                metadata[note.Key] = text;
        }

        return content with { Metadata = metadata };
    }

    /// <summary>Anyone may write metadata, so an entry that does not fit the model is left where it is.</summary>
    public static ModelContent TakeAll(ModelContent content)
    {
        var metadata = new Dictionary<string, string>(content.Metadata);
        foreach (Note note in All)
        {
            if (!metadata.TryGetValue(note.Key, out string? text) || note.Apply(content, text) is not { } noted)
                continue;
            content = noted;
            metadata.Remove(note.Key);
        }

        return content with { Metadata = metadata.AsReadOnly() };
    }

    protected static bool IsCount(string text, out int count) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out count);

    protected static bool IsNumber(string text, double most, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && number >= 0 && number <= most;

    /// <summary>Null if the model has nothing to note.</summary>
    protected abstract string? Format(ModelContent content);

    /// <summary>Null if the text does not fit the model.</summary>
    protected abstract ModelContent? Apply(ModelContent content, string text);
}
