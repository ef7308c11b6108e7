namespace RfddlFast.Data.Errors;

/// <summary>
/// What messages call the options: the members of <see cref="DatasetOptions"/>, or the command's flags while it runs. A name is
/// chosen as its message is written, and nothing is replaced afterwards, so a file's own text and path are never altered.
/// </summary>
internal static class OptionNames
{
    private static readonly AsyncLocal<bool> AreFlags = new();

    public static string Label => Choose("--label", nameof(DatasetOptions.Label));

    public static string LabelsFile => Choose("--labels", nameof(DatasetOptions.LabelsFile));

    public static string Group => Choose("--group", nameof(DatasetOptions.Group));

    public static string GroupFolders => Choose("--group-folders", nameof(DatasetOptions.GroupFolders));

    public static string Features => Choose("--features", nameof(DatasetOptions.Features));

    public static string Ignore => Choose("--ignore", nameof(DatasetOptions.Ignore));

    public static string IgnoreFirst => Choose("--ignore 1", $"{nameof(DatasetOptions.Ignore)} = [\"1\"]");

    public static string ImageSize => Choose("--size", nameof(DatasetOptions.ImageSize));

    public static string Categories => Choose("--categories", $"{nameof(DatasetOptions.Categories)} = true");

    public static string Colour => Choose("--colour", $"{nameof(DatasetOptions.Colour)} = ImageColour.Rgb");

    public static string MissingMean => Choose("--missing mean", $"{nameof(DatasetOptions.Missing)} = MissingValues.Mean");

    /// <summary>The label option set to a column's name or number.</summary>
    public static string LabelOf(string column) => AreFlags.Value ? $"{Label} {column}" : $"{Label} = \"{column}\"";

    /// <summary>Does some work, whose messages name flags. Other threads' messages are not affected.</summary>
    public static T AsFlags<T>(Func<T> work)
    {
        bool before = AreFlags.Value;
        AreFlags.Value = true;
        try
        {
            return work();
        }
        finally
        {
            AreFlags.Value = before;
        }
    }

    private static string Choose(string flag, string member) => AreFlags.Value ? flag : $"{nameof(DatasetOptions)}.{member}";
}
