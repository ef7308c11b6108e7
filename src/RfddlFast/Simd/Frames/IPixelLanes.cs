using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>One vector register of pixels' bytes, or of the int16, int32 or floats that are made from them.</summary>
internal unsafe interface IPixelLanes<TSelf>
    where TSelf : struct, IPixelLanes<TSelf>
{
    /// <summary>The 32-bit lanes in a register.</summary>
    static abstract int Count { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf Broadcast(int value);

    static abstract TSelf Broadcast(float value);

    static abstract TSelf Load(byte* source);

    /// <summary>Reads one byte for each lane.</summary>
    static abstract TSelf LoadSingles(byte* source);

    /// <summary>Reads two bytes for each lane.</summary>
    static abstract TSelf LoadPairs(byte* source);

    /// <summary>Reads three bytes for each lane, and no more. A lane's fourth byte is unspecified.</summary>
    static abstract TSelf LoadTriples(byte* source);

    static abstract void Store(void* destination, TSelf value);

    /// <summary>Picks twelve of each sixteen bytes in that order, and closes the gaps. The last quarter is unspecified.</summary>
    static abstract TSelf PickTriples(TSelf pixels, Vector128<byte> order);

    /// <summary>Each lane's fourth byte.</summary>
    static abstract TSelf Alphas(TSelf pixels);

    /// <summary>Whether every lane's fourth byte is 255.</summary>
    static abstract bool IsOpaque(TSelf pixels);

    /// <summary>The higher byte of each int16.</summary>
    static abstract TSelf HighBytes(TSelf words);

    /// <summary>For each lane, the sum of the four products of two pairs of int16.</summary>
    static abstract TSelf Weigh(TSelf even, TSelf evenWeights, TSelf odd, TSelf oddWeights);

    static abstract TSelf ToFloats(TSelf integers);

    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>Holds floats between 0 and a limit.</summary>
    static abstract TSelf Clamp(TSelf value, TSelf highest);

    /// <summary>With <see cref="PairSecond"/>, two rows' bytes as <see cref="AddRows"/> takes them.</summary>
    static abstract TSelf PairFirst(TSelf upper, TSelf lower);

    static abstract TSelf PairSecond(TSelf upper, TSelf lower);

    /// <summary>
    /// Adds two weighted rows to int16 sums: of each sixteen bytes, eight to the left sums and eight to the right.
    /// </summary>
    static abstract void AddRows(ref TSelf left, ref TSelf right, TSelf first, TSelf second, RowWeights* weights);

    /// <summary>For int16: total + value · factor / 2¹⁵, rounded. The sum wraps.</summary>
    static abstract TSelf AddScaled(TSelf total, TSelf value, TSelf factor);

    /// <summary>Puts left and right int16 of up to 255 back as bytes, where <see cref="AddRows"/> took them from.</summary>
    static abstract TSelf Narrow(TSelf left, TSelf right);
}

/// <summary>The weights of two rows, from −64 to 64, repeated to fill 32 bits in the form that each processor takes.</summary>
internal readonly struct RowWeights(int upper, int lower)
{
    /// <summary>Both, as signed bytes.</summary>
    public int Bytes { get; } = Twice((byte)upper | lower << 8);

    public int Upper { get; } = Twice(upper);

    public int Lower { get; } = Twice(lower);

    /// <summary>An int16 in both halves.</summary>
    public static int Twice(int value) => (ushort)value | value << 16;
}
