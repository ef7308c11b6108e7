namespace RfddlFast.Model;

/// <summary>Which training samples a model's anchors are.</summary>
/// <param name="Rows">Counted from 0, and rising.</param>
/// <param name="Classes">As places among the labels.</param>
internal sealed record AnchorOrigins(int[] Rows, int[] Classes)
{
    /// <summary>The same anchors, where the training had only these of the caller's rows.</summary>
    public AnchorOrigins Among(int[] kept) => this with { Rows = Array.ConvertAll(Rows, row => kept[row]) };
}
