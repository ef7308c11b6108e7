using System.Numerics;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// Ranks a value among sorted ones in a few steps. The bits of a positive float rise with it, so their upper part picks a
/// bucket, and only a window of the fullest bucket's size is searched.
/// </summary>
internal readonly struct RankTable
{
    private const int BucketsPerValue = 4;

    private readonly float[] _sorted;
    private readonly int[] _starts;
    private readonly int _lowestBits;
    private readonly int _shift;
    private readonly int _window;

    /// <param name="sorted">At least one, rising.</param>
    public RankTable(float[] sorted)
    {
        _sorted = sorted;
        _lowestBits = BitConverter.SingleToInt32Bits(Array.Find(sorted, value => value > 0));
        int range = Math.Max(0, BitConverter.SingleToInt32Bits(Math.Max(sorted[^1], 0)) - _lowestBits);
        _shift = BitOperations.Log2((uint)(range / BucketsPerValue / sorted.Length)) + 1;
        _starts = new int[(range >> _shift) + 1];
        foreach (float value in sorted)
            _starts[Bucket(Math.Max(value, 0))]++;

        _window = _starts.Max();
        for (int bucket = 0, before = 0; bucket < _starts.Length; bucket++)
        {
            int size = _starts[bucket];
            _starts[bucket] = Math.Min(before, sorted.Length - _window);
            before += size;
        }
    }

    public int Count => _sorted.Length;

    /// <summary>How many are at least <paramref name="value"/>, which is not negative. None is at least NaN.</summary>
    [MethodImpl(Tuning.Inline)]
    public int CountAtLeast(float value)
    {
        // A branch here would be guessed wrong half the time.
        float[] sorted = _sorted;
        int first = _starts[Bucket(value)];
        for (int left = _window; left > 1; left -= left >> 1)
            first += (left >> 1) & -IsLess(sorted[first + (left >> 1)], value);
        return sorted.Length - first - IsLess(sorted[first], value);
    }

    [MethodImpl(Tuning.Inline)]
    private static int IsLess(float known, float value) => known >= value ? 0 : 1;

    /// <summary>The sign is dropped because NaN may have one.</summary>
    [MethodImpl(Tuning.Inline)]
    private int Bucket(float value)
    {
        int bits = BitConverter.SingleToInt32Bits(value) & int.MaxValue;
        return Math.Min(Math.Max(bits - _lowestBits, 0) >> _shift, _starts.Length - 1);
    }
}
