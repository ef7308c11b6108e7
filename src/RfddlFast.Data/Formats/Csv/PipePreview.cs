using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Decides whether to look at another line of a pipe, whose sender may be waiting for the first answer.</summary>
internal sealed class PipePreview(DatasetOptions options, Func<long, bool>? hasLineAfter)
{
    private (long Number, string Text) _last;

    public (long Number, string Text) Note((long Number, string Text) line) => _last = line;

    /// <summary>Only a line that could be a header of numbers is worth a wait: the next one tells.</summary>
    public bool ShouldReadOn(int samplesSeen) =>
        (samplesSeen == 1 && CouldBeHeader()) || hasLineAfter?.Invoke(_last.Number) == true;

    private static string[] Words(string text) =>
        text.Split(['\t', ';', '|', ',', ' ', '"'], StringSplitOptions.RemoveEmptyEntries);

    private bool CouldBeHeader()
    {
        string[] words = Words(_last.Text);
        string[] numbers = [.. words.Where(word => Cell.IsNumber(word))];
        string?[] named = [.. options.Ignore, options.Label, options.Group, options.Weight];
        return (numbers.Length > 1 && Cell.CountFrom(0, numbers))
            || words.Any(CommonNames.IsSurelyLabel)
            || words.Intersect(named.Where(name => name is not null && Cell.IsText(name))).Any()
            || (options.Trained?.FeatureNames is { IsEmpty: false } names
                && NumberNames.AreAmong([.. names.SelectMany(Words)], words));
    }
}
