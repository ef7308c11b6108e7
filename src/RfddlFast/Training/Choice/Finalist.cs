using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>A trained model in the best preset's choice.</summary>
/// <param name="Model">The model.</param>
/// <param name="Losses">The held-out log loss of each of the caller's rows that was scored.</param>
/// <param name="Scores">Its own, and those of the rivals that it has already beaten.</param>
/// <param name="Evidence">For its familiarity, should it win.</param>
internal sealed record Finalist(
    DirectContent Model, Dictionary<int, double> Losses, CandidateScore[] Scores, HeldEvidence Evidence)
{
    /// <summary>Of all the caller's rows. It is empty without weights.</summary>
    public double[] Weights { get; init; } = [];

    public double Loss => Model.Summary.HeldOutLogLoss ?? 0;

    public bool IsCurved => Model.Chain.Curve is not null;

    /// <summary>Its own and a rival's losses, on the rows that both have scored, with those rows' weights.</summary>
    public (double[] Own, double[] Rival, double[] Weights) LossesBeside(Finalist rival)
    {
        int[] rows = [.. Losses.Keys.Where(rival.Losses.ContainsKey)];
        double[] weights = Weights.Length > 0 ? Array.ConvertAll(rows, row => Weights[row]) : [];
        return (Array.ConvertAll(rows, row => Losses[row]), Array.ConvertAll(rows, row => rival.Losses[row]), weights);
    }

    public bool Beats(Finalist cheaper, bool byAnyMargin)
    {
        (double[] own, double[] rival, double[] weights) = LossesBeside(cheaper);
        return LossComparison.Replaces(own, rival, weights, byAnyMargin);
    }

    /// <summary>The cheaper one, unless this is better by a standard error or any margin. It lists the scores of both.</summary>
    public Finalist Against(Finalist cheaper, bool byAnyMargin)
    {
        bool wins = Beats(cheaper, byAnyMargin);
        CandidateScore[] scores = [.. cheaper.ScoresIf(!wins), .. ScoresIf(wins)];
        return (wins ? this : cheaper) with { Scores = scores };
    }

    public IEnumerable<CandidateScore> ScoresIf(bool isChosen) =>
        Scores.Select(score => score with { IsChosen = score.IsChosen && isChosen });
}
