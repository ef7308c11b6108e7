using System.Buffers;
using System.Globalization;

namespace RfddlFast.Data.Text;

/// <summary>A cell that holds a whole vector, as JSON, Python, NumPy or PyTorch prints it, or as a run of numbers.</summary>
internal static class VectorCell
{
    /// <summary>Two bare numbers could as well be one with a decimal comma or a thousands separator.</summary>
    private const int ShortestBareRun = 3;

    private static readonly SearchValues<char> Gaps = SearchValues.Create(" \t\r\n,[](){}");

    /// <summary>Also true of a vector that NumPy has shortened with dots, so that it gets its own message.</summary>
    public static bool IsVector(string cell)
    {
        if (!cell.AsSpan().ContainsAny(Gaps))
            return false;
        int shortest = cell.Contains('[') ? 1 : cell[0] is '(' or '{' ? 2 : ShortestBareRun;
        string whole = cell.Contains('[') ? cell.Replace("...", " ", StringComparison.Ordinal) : cell;
        return Read(whole, [], out _) >= shortest;
    }

    /// <summary>Writes as many elements as fit, with NaN for a missing one, and counts them all.</summary>
    /// <returns>The count, or -1 when <paramref name="fault"/> is something that is no number.</returns>
    public static int Read(ReadOnlySpan<char> cell, Span<double> values, out ReadOnlySpan<char> fault)
    {
        fault = cell;
        if (cell.Count('[') != cell.Count(']'))
            return -1;
        if (cell.IndexOf("dtype=") is >= 0 and int suffix)
            cell = cell[..suffix];

        int count = 0;
        foreach (Range range in cell.SplitAny(Gaps))
        {
            fault = cell[range];
            if (fault.IsEmpty || IsConstructor(fault))
                continue;
            if (Cell.IsMissingNumber(fault))
                Store(values, count++, double.NaN);
            else if (double.TryParse(fault, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
                Store(values, count++, value);
            else
                return -1;
        }

        return count;
    }

    private static bool IsConstructor(ReadOnlySpan<char> word) =>
        word is "array" or "tensor" or "np.array" or "np.float16" or "np.float32" or "np.float64" or "np.int32" or "np.int64";

    private static void Store(Span<double> values, int index, double value)
    {
        if (index < values.Length)
            values[index] = value;
    }
}
