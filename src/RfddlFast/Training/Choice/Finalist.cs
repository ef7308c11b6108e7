using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>A trained model in the best preset's choice.</summary>
/// <param name="Model">The model.</param>
/// <param name="Losses">The held-out log loss of each of the caller's rows that was scored.</param>
/// <param name="Scores">Its own, and those of the rivals that it has already beaten.</param>
internal sealed record Finalist(DirectContent Model, Dictionary<int, double> Losses, CandidateScore[] Scores)
{
    public double Loss => Model.Summary.HeldOutLogLoss ?? 0;

    /// <summary>The same, as a model of the samples that a view codes.</summary>
    public Finalist Behind(PatchView view) => new(
        Model.Behind(view),
        Losses,
        Array.ConvertAll(Scores, score => score with { View = FeatureView.Patches, Cells = view.Cells }));

    /// <summary>Whether it is better than a cheaper one by a standard error, on the rows that both have scored.</summary>
    public bool ClearlyBeats(Finalist cheaper)
    {
        int[] rows = [.. Losses.Keys.Where(cheaper.Losses.ContainsKey)];
        return LossComparison.IsClearlyLess([.. rows.Select(row => Losses[row])], [.. rows.Select(row => cheaper.Losses[row])]);
    }
}
