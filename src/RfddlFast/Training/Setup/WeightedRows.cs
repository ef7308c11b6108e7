namespace RfddlFast.Training;

/// <summary>The caller's rows that a training with weights takes, and how much each then weighs.</summary>
internal sealed record WeightedRows(int[] Rows, double[] Weights)
{
    // Beyond this ratio, a row's own part in its fit is lost in the others' rounding.
    private const double LeastShare = 1e-6;

    // The ridges that are tried suit weights near 1. Larger or fractional ones count by their ratios alone.
    private const double LargestWholeMean = 16;

    private const int MostCopies = 1_000_000;

    /// <summary>For the direct scheme, which weighs its sums. Rows that weigh next to nothing are left out.</summary>
    public static WeightedRows Weighed(double[] weights)
    {
        double largest = RequireSome(weights), mean = largest * weights.Where(each => each > 0).Average(each => each / largest);
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] / mean >= LeastShare)];
        double unit = mean <= LargestWholeMean && Array.TrueForAll(weights, double.IsInteger) ? 1 : mean;
        return new(rows, Array.ConvertAll(rows, row => weights[row] / unit));
    }

    /// <summary>For the schemes with a dictionary, which get each row as often as it weighs.</summary>
    public static WeightedRows Repeated(double[] weights)
    {
        const string Cure = "which takes the accurate or the best preset";
        RequireSome(weights);
        if (Array.FindIndex(weights, weight => !double.IsInteger(weight)) is >= 0 and int row)
            throw new SampleException(FormattableString.Invariant($"its weight of {weights[row]} is not whole, {Cure}"), row);
        if (weights.Sum() > Math.Max(weights.Length, MostCopies))
            throw new SampleException($"their weights add up to over a million, {Cure}");
        return new([.. weights.SelectMany((weight, each) => Enumerable.Repeat(each, (int)weight))], []);
    }

    public WeightedRows Only(int[] places) =>
        new(Array.ConvertAll(places, place => Rows[place]), Array.ConvertAll(places, place => Weights[place]));

    private static double RequireSome(double[] weights) =>
        weights.Max() is > 0 and double largest ? largest : throw new SampleException("all their weights are zero");
}
