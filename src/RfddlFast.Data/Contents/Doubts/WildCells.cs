using System.Numerics;
using System.Runtime.CompilerServices;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents.Doubts;

/// <summary>The farthest of a feature's <paramref name="Count"/> wild values, and the range of all its others.</summary>
internal readonly record struct WildCell(int Row, int Feature, double Value, int Count, double Least, double Greatest);

/// <summary>Finds a few values that a wide gap parts from all others of their feature. A long tail has no such gap.</summary>
internal static class WildCells
{
    /// <summary>The gap, in widths of the other values' range.</summary>
    private const double Gap = 10;

    /// <summary>Values that come this close to the farthest one's distance are judged with it.</summary>
    private const double Company = 1.0 / 30;

    /// <summary>At most one in so many values is wild.</summary>
    private const int RowsForWildCell = 20;

    /// <summary>The rows that show a feature's usual values, and how many of them are set aside at each end.</summary>
    private const int ProbedRows = 20, Trimmed = 2;

    /// <summary>For a dense store of 20 rows or more.</summary>
    public static List<WildCell> Find(SampleStore store, IEnumerable<int> features)
    {
        ValueBuffer values = store.Values;
        int width = store.Samples.FeatureCount, rows = store.Samples.Count;
        (double Least, double Greatest)[] ranges = values.IsDouble ? Ranges(values.Doubles, width) : Ranges(values.Floats, width);
        double[] probe = new double[ProbedRows];
        List<WildCell> cells = [];
        foreach (int feature in features)
        {
            for (int i = 0; i < probe.Length; i++)
                probe[i] = values[((int)((long)i * rows / ProbedRows) * width) + feature];
            Array.Sort(probe);
            double centre = probe[ProbedRows / 2], usual = probe[^(Trimmed + 1)] - probe[Trimmed];
            double farthest = Math.Max(centre - ranges[feature].Least, ranges[feature].Greatest - centre);
            double reach = Math.Max(Company * farthest, Gap * usual / 2);
            if (usual > 0 && farthest > Gap * usual && Examine(store, feature, centre, reach, farthest) is { } cell)
                cells.Add(cell);
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WildCell? Examine(SampleStore store, int feature, double centre, double reach, double farthest)
    {
        ValueBuffer values = store.Values;
        int width = store.Samples.FeatureCount, rows = store.Samples.Count, count = 0, worst = -1;
        double least = centre, greatest = centre, nearest = farthest;
        for (int row = 0; row < rows; row++)
        {
            double value = values[(row * width) + feature], distance = Math.Abs(value - centre);
            if (distance > reach)
            {
                count++;
                nearest = Math.Min(nearest, distance);
                worst = worst < 0 && distance == farthest ? row : worst;
            }
            else
            {
                (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
            }

            if (count > rows / RowsForWildCell || nearest < Gap * (greatest - least))
                return null;
        }

        return worst < 0 ? null : new(worst, feature, values[(worst * width) + feature], count, least, greatest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Greatest)[] Ranges<T>(ReadOnlySpan<T> values, int width)
        where T : struct, INumber<T>
    {
        T[] least = values[..width].ToArray(), greatest = values[..width].ToArray();
        for (; !values.IsEmpty; values = values[width..])
        {
            int i = 0;
            for (; i + Vector<T>.Count <= width; i += Vector<T>.Count)
            {
                var some = new Vector<T>(values[i..]);
                Vector.MinNative(some, new(least, i)).CopyTo(least, i);
                Vector.MaxNative(some, new(greatest, i)).CopyTo(greatest, i);
            }

            for (; i < width; i++)
                (least[i], greatest[i]) = (T.Min(least[i], values[i]), T.Max(greatest[i], values[i]));
        }

        return [.. least.Zip(greatest, (low, high) => (double.CreateChecked(low), double.CreateChecked(high)))];
    }
}
