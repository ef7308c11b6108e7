using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>
/// One vector register of floats or doubles. Each kernel is written once against this,
/// and the compiler specialises it for each instruction set.
/// </summary>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    /// <summary>How many vector registers the instruction set has, which bounds a tile's size.</summary>
    static abstract int Registers { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(T* source);

    /// <summary>
    /// Reads only the first <paramref name="count"/> elements, at most one register's worth. Other lanes are 0.
    /// </summary>
    static abstract TSelf LoadFirst(T* source, int count);

    static abstract void Store(T* destination, TSelf value);

    static abstract void StoreFirst(T* destination, TSelf value, int count);

    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>For float lanes: total += left·right. In this form the JIT folds the load, and adds in place.</summary>
    static abstract void AddProduct(ref TSelf total, TSelf left, float* right);

    /// <summary>The processor's own maximum: what it makes of NaN is unspecified.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>The processor's own minimum, likewise.</summary>
    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>For float lanes: max(value, 0). It compares the bits as integers, which spares the multipliers' ports.</summary>
    static abstract TSelf PositivePart(TSelf value);

    /// <summary>sign(value)·√|value|.</summary>
    static abstract TSelf SignedRoot(TSelf value);

    static abstract T Sum(TSelf value);

    /// <summary>Moves each lane's lowest bits into its exponent field.</summary>
    static abstract TSelf LowBitsAsExponent(TSelf value);

    /// <summary>Reads an int32 for each lane, and converts it.</summary>
    static abstract TSelf LoadInt32(int* source);

    /// <summary>For double lanes within ±127: writes each one's floor as a byte offset by 128.</summary>
    static abstract void StoreFloorsAsBytes(byte* destination, TSelf value);

    /// <summary>For float lanes: writes the lowest byte of each.</summary>
    static abstract void StoreLowBytes(byte* destination, TSelf value);

    /// <summary>For double lanes: reads floats.</summary>
    static abstract TSelf LoadWidened(float* source);

    /// <summary>For double lanes: writes floats.</summary>
    static abstract void StoreNarrowed(float* destination, TSelf value);

    /// <summary>For float lanes: rounds two registers into one of int16, in an order fixed for the instruction set.</summary>
    static abstract TSelf RoundToInt16(TSelf first, TSelf second);

    /// <summary>Adds the products of int16 lanes, in pairs, to int32 lanes.</summary>
    static abstract TSelf MultiplyAddInt16(TSelf left, TSelf right, TSelf addend);

    /// <summary>The same in place, with the load folded.</summary>
    static abstract void AddInt16Products(ref TSelf total, TSelf left, float* right);

    /// <summary>The sums of four registers whose lanes hold float or int32.</summary>
    static abstract Vector128<TLane> SumFour<TLane>(TSelf a, TSelf b, TSelf c, TSelf d);
}
