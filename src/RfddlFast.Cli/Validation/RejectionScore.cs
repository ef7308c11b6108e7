using System.Text.Json;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>How many of the samples that were kept have the right label.</summary>
internal readonly record struct Score(int Correct, int Total)
{
    public double Percent => 100.0 * Correct / Total;
}

/// <summary>How many samples of known and of unknown labels were turned away, and the score on the rest.</summary>
internal sealed record RejectionScore(double Share, TurnedAway Known, TurnedAway Unknown, Score Kept, RejectionsByClass Losses)
{
    public static RejectionScore Of(RfddlModel<string> model, Dataset data, Rejection rejection)
    {
        string[] predicted = new string[data.Count];
        float[] familiarity = new float[data.Count];
        model.Predict(data.Samples, predicted, familiarity);

        HashSet<string> labels = [.. model.Labels];
        ILookup<bool, int> byKnown = Enumerable.Range(0, data.Count).ToLookup(row => labels.Contains(data.Labels[row]));
        int[] kept = [.. Enumerable.Range(0, data.Count).Where(row => !IsRejected(row))];
        var score = new Score(kept.Count(row => predicted[row] == data.Labels[row]), kept.Length);
        var losses = new RejectionsByClass(rejection);
        foreach (int row in byKnown[true])
            losses.Add(data.Labels[row], familiarity[row]);
        return new(rejection.Share, Count(byKnown[true]), Count(byKnown[false]), score, losses);

        bool IsRejected(int row) => rejection.TurnsAway(familiarity[row]);

        TurnedAway Count(IEnumerable<int> rows) => new(rows.Count(IsRejected), rows.Count());
    }

    public void Write(TextWriter text)
    {
        text.WriteLine($"Turned away, with a familiarity of {Share} or less:");
        text.WriteLine($"  known labels    {Known}");
        text.WriteLine($"  unknown labels  {Unknown}");
        if (Kept.Total > 0)
            text.WriteLine($"Accuracy on the rest {Kept.Percent:F2} % ({Kept.Correct} of {Kept.Total})");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("reject", Share);
        json.WriteNumber("known_samples", Known.Total);
        json.WriteNumber("known_rejected", Known.Rejected);
        json.WriteNumber("unknown_samples", Unknown.Total);
        json.WriteNumber("unknown_rejected", Unknown.Rejected);
        json.WriteNumberOrNull("kept_accuracy", Kept.Total > 0 ? Kept.Percent : null);
    }
}

internal readonly record struct TurnedAway(int Rejected, int Total)
{
    public override string ToString() => Total == 0 ? "0 of 0" : $"{Rejected} of {Total} ({100.0 * Rejected / Total:F2} %)";
}
