namespace RfddlFast.Native;

/// <summary>rfddl_candidate_score. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Candidate(CandidateScore score)
{
    public readonly double HeldOutAccuracy = score.HeldOutAccuracy;
    public readonly double HeldOutStandardError = score.HeldOutStandardError;
    public readonly double HeldOutLogLoss = score.HeldOutLogLoss;
    public readonly nuint AnchorCount = (nuint)score.AnchorCount;
    public readonly FeatureView View = score.View;
    public readonly int Cells = score.Cells;
    public readonly int HasLearnedAnchors = score.HasLearnedAnchors ? 1 : 0;
    public readonly int IsChosen = score.IsChosen ? 1 : 0;
}
