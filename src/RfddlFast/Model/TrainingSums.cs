namespace RfddlFast.Model;

/// <summary>What it takes to fit a direct model's head again without its training samples.</summary>
/// <param name="Classes">In the labels' order.</param>
/// <param name="PointClasses">The class of each anchor or landmark.</param>
/// <param name="AnchorWeights">Each anchor's weight, while the anchors are all the samples. Then no class has sums.</param>
/// <param name="Sharpness">What the rule's scores are multiplied by.</param>
/// <param name="Strangeness">An estimate of a new sample's mean strangeness, by which familiarity follows an update.</param>
/// <param name="RowsSeen">All the samples that were ever given, by which later ones are numbered.</param>
internal sealed record TrainingSums(
    ClassSums[] Classes, int[] PointClasses, double[] AnchorWeights, double Sharpness, double Strangeness, int RowsSeen)
{
    public bool AnchorsAreAll => AnchorWeights.Length > 0;
}

/// <summary>The moments of one class's features, as the head sees them.</summary>
/// <param name="Rows">Its samples.</param>
/// <param name="Mass">Their weight.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Spread">
/// Their scatter about it. With few samples it is one row fewer than those, the principal axes, whose outer products add up
/// to the scatter. Otherwise it is the scatter's upper triangle, row after row.
/// </param>
/// <param name="IsTriangle">Which of the two it is.</param>
internal sealed record ClassSums(int Rows, double Mass, double[] Mean, double[] Spread, bool IsTriangle)
{
    public static ClassSums None { get; } = new(0, 0, [], [], IsTriangle: false);

    public int AxisCount => IsTriangle || Mean.Length == 0 ? 0 : Spread.Length / Mean.Length;

    public static long TriangleLength(int features) => features * (features + 1L) / 2;
}
