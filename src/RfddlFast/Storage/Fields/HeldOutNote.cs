using System.Globalization;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>
/// The held-out figures that version 2 has no field for. No prediction needs them, so they travel in a metadata entry that
/// only the file sees, and the model still opens in programs that read only version 2.
/// </summary>
internal static class HeldOutNote
{
    private const string Key = "rfddl.held-out";

    public static DirectContent AddTo(DirectContent content)
    {
        if (content.Summary is not { HeldOutStandardError: double error, ChanceAccuracy: double chance } summary)
            return content;
        string text = FormattableString.Invariant($"{error:R} {chance:R} {summary.GroupCount}");
        return content with { Metadata = new Dictionary<string, string>(content.Metadata) { [Key] = text } };
    }

    /// <summary>Anyone may write metadata, so an entry that does not fit the model is left where it is.</summary>
    public static DirectContent TakeFrom(DirectContent content)
    {
        if (!content.IsCalibrated
            || content.Metadata.GetValueOrDefault(Key)?.Split(' ') is not [string first, string second, string third]
            || !IsShare(first, out double error)
            || !IsShare(second, out double chance)
            || !int.TryParse(third, NumberStyles.None, CultureInfo.InvariantCulture, out int groups))
        {
            return content;
        }

        var metadata = new Dictionary<string, string>(content.Metadata);
        metadata.Remove(Key);
        return content with { Summary = content.Summary.With(new(error, chance, groups)), Metadata = metadata.AsReadOnly() };
    }

    private static bool IsShare(string text, out double share) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out share) && share is >= 0 and <= 1;
}
