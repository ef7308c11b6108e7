using System.Globalization;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>That the best preset trained a model: its options, and then each candidate's score.</summary>
internal sealed class BestNote() : Note("rfddl.best")
{
    protected override string? Format(ModelContent content)
    {
        if (content is not DirectContent { Options.TryEverything: true } direct)
            return null;
        string text = Format(direct.Options);
        foreach (CandidateScore score in direct.Summary.Candidates)
            text += ";" + Format(score);
        return text;
    }

    protected override ModelContent? Apply(ModelContent content, string text)
    {
        string[] parts = text.Split(';');
        CandidateScore?[] scores = Array.ConvertAll(parts[1..], Parse);
        if (content is not DirectContent direct || Array.Exists(scores, score => score is null)
            || parts[0].Split(' ') is not [string first, string second]
            || !IsCount(first, out int view)
            || !long.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out long size))
        {
            return null;
        }

        RfddlOptions options = direct.Options with { TryEverything = true, View = (FeatureView)view };
        options = options with { MaxSize = size > 0 ? size : null };
        return options.FindFault() is null
            ? direct with { Options = options, Summary = direct.Summary.With([.. Array.ConvertAll(scores, score => score!)]) }
            : null;
    }

    private static string Format(RfddlOptions options) =>
        FormattableString.Invariant($"{(int)options.View} {options.MaxSize ?? 0}");

    private static string Format(CandidateScore score) => string.Create(
        CultureInfo.InvariantCulture,
        $"{score.Cells} {score.AnchorCount} {(score.HasLearnedAnchors ? 1 : 0)} {score.HeldOutAccuracy:R} "
        + $"{score.HeldOutStandardError:R} {score.HeldOutLogLoss:R} {(score.IsChosen ? 1 : 0)}");

    private static CandidateScore? Parse(string text)
    {
        string[] fields = text.Split(' ');
        if (fields is not [_, _, "0" or "1", _, _, _, "0" or "1"]
            || !IsCount(fields[0], out int cells)
            || !IsCount(fields[1], out int anchors)
            || !IsNumber(fields[3], 1, out double accuracy)
            || !IsNumber(fields[4], 1, out double error)
            || !IsNumber(fields[5], double.MaxValue, out double loss))
        {
            return null;
        }

        FeatureView view = cells > 0 ? FeatureView.Patches : FeatureView.Values;
        return new(view, cells, anchors, fields[2] == "1", accuracy, error, loss, fields[6] == "1");
    }
}
