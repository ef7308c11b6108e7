namespace RfddlFast.Simd;

/// <summary>
/// One vector register of bytes, or of their int32 sums. Each eight bytes belong to one anchor, and add to the two sums
/// that lie in their place, in shares that depend on the instruction set.
/// </summary>
internal unsafe interface IByteLanes<TSelf>
    where TSelf : struct, IByteLanes<TSelf>
{
    /// <summary>The bytes in a register.</summary>
    static abstract int Count { get; }

    /// <summary>How many vector registers the instruction set has, which bounds a tile's size.</summary>
    static abstract int Registers { get; }

    /// <summary>What <see cref="AddProducts"/> takes off each byte of the sample first.</summary>
    static abstract int SampleOffset { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf Broadcast(int value);

    /// <summary>The same eight bytes in the place of every anchor.</summary>
    static abstract TSelf BroadcastEight(byte* source);

    static abstract TSelf Load(byte* source);

    static abstract void Store(int* destination, TSelf sums);

    /// <summary>Takes 128 off each byte.</summary>
    static abstract TSelf ToSigned(TSelf bytes);

    /// <summary>Adds the absolute differences of unsigned bytes.</summary>
    static abstract TSelf AddDifferences(TSelf sums, TSelf sample, TSelf anchors);

    /// <summary>Adds the products of the sample's unsigned bytes with the anchors' signed ones.</summary>
    static abstract TSelf AddProducts(TSelf sums, TSelf sample, TSelf anchors);

    /// <summary>Each anchor's total, taking an anchor from each register in turn.</summary>
    static abstract TSelf Totals(TSelf even, TSelf odd);

    static abstract int Sum(TSelf sums);
}

/// <summary>
/// Whether to use the instructions for dot products of bytes. An AOT program learns that only as it runs, and as a type
/// the question stays out of the loops.
/// </summary>
internal interface IDotChoice
{
    static abstract bool IsUsed { get; }
}

internal readonly struct WithDot : IDotChoice
{
    public static bool IsUsed => true;
}

internal readonly struct WithoutDot : IDotChoice
{
    public static bool IsUsed => false;
}
