namespace RfddlFast.Training;

/// <summary>Some of the caller's samples that join a model's sums.</summary>
/// <param name="Rows">Among the samples, rising.</param>
/// <param name="Classes">The place of each among the model's labels.</param>
/// <param name="Weights">Each above 0.</param>
internal sealed record NewRows(int[] Rows, int[] Classes, double[] Weights)
{
    public int Count => Rows.Length;

    /// <summary>The places here of each class's rows.</summary>
    public ILookup<int, int> ByClass() => Enumerable.Range(0, Count).ToLookup(i => Classes[i]);
}
