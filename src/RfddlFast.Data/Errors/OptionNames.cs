namespace RfddlFast.Data.Errors;

/// <summary>
/// What messages call the options: the members of <see cref="DatasetOptions"/>, or the caller's own names for them. A name is
/// chosen as its message is written, and nothing is replaced afterwards, so a file's own text and path are never altered.
/// </summary>
internal static class OptionNames
{
    private static readonly AsyncLocal<Func<string, object?, string>?> Wording = new();

    public static string Label => Of(nameof(DatasetOptions.Label));

    public static string LabelsFile => Of(nameof(DatasetOptions.LabelsFile));

    public static string Group => Of(nameof(DatasetOptions.Group));

    public static string GroupFolders => Of(nameof(DatasetOptions.GroupFolders));

    public static string Weight => Of(nameof(DatasetOptions.Weight));

    public static string LabelAll => Of(nameof(DatasetOptions.LabelAll));

    public static string Features => Of(nameof(DatasetOptions.Features));

    public static string Sheet => Of(nameof(DatasetOptions.Sheet));

    public static string Ignore => Of(nameof(DatasetOptions.Ignore));

    public static string IgnoreFirst => Of(nameof(DatasetOptions.Ignore), "1");

    public static string ImageSize => Of(nameof(DatasetOptions.ImageSize));

    public static string Signals => Of(nameof(DatasetOptions.Signals), true);

    public static string Channels => Of(nameof(DatasetOptions.Channels));

    public static string ChannelsFirst => Of(nameof(DatasetOptions.ChannelsFirst), true);

    public static string Window => Of(nameof(DatasetOptions.Window));

    public static string Hop => Of(nameof(DatasetOptions.Hop));

    public static string Categories => Of(nameof(DatasetOptions.Categories), true);

    public static string Colour => Of(nameof(DatasetOptions.Colour), ImageColour.Rgb);

    public static string MissingMean => Of(nameof(DatasetOptions.Missing), MissingValues.Mean);

    /// <summary>The label option set to a column's name or number.</summary>
    public static string LabelOf(string column) => Of(nameof(DatasetOptions.Label), column);

    public static string ChannelsOf(int count) => Of(nameof(DatasetOptions.Channels), count);

    /// <summary>Does some work, whose messages take their names from a wording. Other threads' are not affected.</summary>
    public static T WordedBy<T>(Func<string, object?, string> wording, Func<T> work)
    {
        Func<string, object?, string>? before = Wording.Value;
        Wording.Value = wording;
        try
        {
            return work();
        }
        finally
        {
            Wording.Value = before;
        }
    }

    private static string Of(string member, object? value = null) =>
        Wording.Value is { } wording ? wording(member, value) : $"{nameof(DatasetOptions)}.{member}{Assignment(member, value)}";

    private static string Assignment(string member, object? value) => value switch
    {
        null => "",
        true => " = true",
        int number => $" = {number}",
        Enum named => $" = {named.GetType().Name}.{named}",
        _ when member == nameof(DatasetOptions.Ignore) => $" = [\"{value}\"]",
        _ => $" = \"{value}\"",
    };
}
