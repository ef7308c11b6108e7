using System.Text.Json;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

/// <summary>What the best preset tried, and how each did on held-out samples.</summary>
internal static class CandidateTable
{
    public static void Write(TextWriter text, DirectSummary direct, SampleShape? shape)
    {
        if (direct.Candidates.IsEmpty)
            return;
        text.WriteLine();
        WriteRow("tried, cheapest first", "boundary", "held out", "log loss", "");
        foreach (CandidateScore candidate in direct.Candidates)
        {
            WriteRow(
                DirectWording.Features(candidate, shape),
                DirectWording.Boundary(candidate),
                DirectWording.Accuracy(candidate),
                $"{candidate.HeldOutLogLoss:F3}",
                candidate.IsChosen ? "  chosen" : "");
        }

        void WriteRow(string features, string boundary, string accuracy, string loss, string mark) =>
            text.WriteLine($"{features,-23}{boundary,-29}{accuracy,15}{loss,10}{mark}");
    }

    public static void Write(Utf8JsonWriter json, DirectSummary direct) =>
        json.WriteObjects("candidates", direct.Candidates, each => Write(json, each));

    private static void Write(Utf8JsonWriter json, CandidateScore each)
    {
        json.WriteString("view", Words.View[each.View]);
        json.WriteNumber("cells", each.Cells);
        json.WriteNumber("anchors", each.AnchorCount);
        json.WriteBoolean("learned_anchors", each.HasLearnedAnchors);
        json.WriteNumber("held_out_accuracy", 100 * each.HeldOutAccuracy);
        json.WriteNumber("held_out_standard_error", 100 * each.HeldOutStandardError);
        json.WriteNumber("held_out_log_loss", each.HeldOutLogLoss);
        json.WriteBoolean("chosen", each.IsChosen);
    }
}
