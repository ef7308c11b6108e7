namespace RfddlFast.Simd;

/// <summary>
/// Four sets of small whole weights for a run of rows, from which any cubic in a row's place can be put together. They are
/// small enough to multiply bytes, and to sum them in int16. The constant and the slope are exact. The square and the cube
/// are the best that such numbers allow, and the resizing filter has little of either.
/// </summary>
internal sealed class MomentBasis
{
    /// <summary>A longer run's weights would be too coarse.</summary>
    public const int MaxRows = 18;

    public const int Moments = 4;

    // 255 times the positive weights, or the negative ones, must fit an int16. So must 255 times any two.
    private const int MaxTotal = 128;
    private const int MaxWeight = 64;

    private static readonly MomentBasis[] All = new MomentBasis[MaxRows];

    static MomentBasis()
    {
        for (int rows = 1; rows <= MaxRows; rows++)
            All[rows - 1] = new(rows);
    }

    private MomentBasis(int rows)
    {
        // A row's place counts from the middle of the run.
        double[] places = new double[rows];
        int[] flat = new int[rows], slope = new int[rows];
        Flat = Math.Min(MaxTotal / rows, MaxWeight);
        Slope = 2 * Math.Min(MaxTotal / Math.Max(rows * rows / 4, 1), MaxWeight / Math.Max(rows - 1, 1));
        for (int i = 0; i < rows; i++)
        {
            places[i] = i - (rows - 1) / 2.0;
            flat[i] = Flat;
            slope[i] = (int)(Slope * places[i]);
        }

        (int[] bend, Square) = Approximate(Array.ConvertAll(places, place => place * place), flat);
        (int[] wave, Cube) = Approximate(Array.ConvertAll(places, place => place * place * place), slope);
        int[][] sets = [flat, slope, bend, wave];
        Weights = new RowWeights[(rows + 1) / 2 * Moments];
        for (int i = 0; i < Weights.Length; i++)
        {
            int[] set = sets[i % Moments];
            int upper = i / Moments * 2;
            Weights[i] = new(set[upper], upper + 1 < rows ? set[upper + 1] : 0);
        }
    }

    /// <summary>For each pair of rows, the four sets' weights.</summary>
    public RowWeights[] Weights { get; }

    /// <summary>The first set's weight for every row.</summary>
    public int Flat { get; }

    /// <summary>The second set's weight for each unit of a row's place.</summary>
    public int Slope { get; }

    /// <summary>The square of a row's place, from the first set and the third.</summary>
    public (float Lower, float Own) Square { get; }

    /// <summary>The cube of a row's place, from the second set and the fourth.</summary>
    public (float Lower, float Own) Cube { get; }

    public static MomentBasis Of(int rows) => All[rows - 1];

    /// <summary>Rounds what a lower set leaves of a power, at whichever scale then fits that power best.</summary>
    [MethodImpl(Tuning.Hot)]
    private static (int[] Set, (float Lower, float Own) Shares) Approximate(double[] power, int[] lowerSet)
    {
        double[] lower = Array.ConvertAll(lowerSet, weight => (double)weight);
        double[] rest = (double[])power.Clone(), rounded = new double[power.Length];
        double ofLower = Remove(rest, lower);
        double peak = 0, total = 0;
        foreach (double value in rest)
            (peak, total) = (Math.Max(peak, Math.Abs(value)), total + Math.Max(value, 0));
        (int[] Set, (float, float) Shares) best = (new int[power.Length], ((float)ofLower, 0));
        if (peak < 1e-9)
            return best;

        double highest = Math.Min(MaxWeight / peak, MaxTotal / total), leastError = double.MaxValue;
        for (double scale = highest; scale > highest / 2; scale -= highest / 256)
        {
            int[] set = new int[rest.Length];
            for (int i = 0; i < set.Length; i++)
                rounded[i] = set[i] = (int)Math.Round(scale * rest[i]);
            double lowerInSet = Remove(rounded, lower);
            double[] left = (double[])rest.Clone();
            double own = Remove(left, rounded), error = Dot(left, left);
            if (Fits(set) && error < leastError - 1e-9)
                (leastError, best) = (error, (set, ((float)(ofLower - own * lowerInSet), (float)own)));
        }

        return best;
    }

    private static bool Fits(int[] set)
    {
        int positive = 0, negative = 0;
        foreach (int weight in set)
            (positive, negative) = (positive + Math.Max(weight, 0), negative + Math.Max(-weight, 0));
        return Math.Max(positive, negative) <= MaxTotal;
    }

    /// <summary>Takes out of the values the multiple of a direction that leaves the least, and returns that multiple.</summary>
    private static double Remove(double[] values, double[] direction)
    {
        double length = Dot(direction, direction), share = length == 0 ? 0 : Dot(values, direction) / length;
        for (int i = 0; i < values.Length; i++)
            values[i] -= share * direction[i];
        return share;
    }

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }
}
