namespace RfddlFast.Simd;

/// <summary>
/// A zeroed managed array that never moves and starts on a cache line. Whoever uses <see cref="First"/> keeps its owner alive.
/// </summary>
internal readonly unsafe struct AlignedFloats
{
    private readonly float[] _storage;

    public AlignedFloats(int length)
    {
        _storage = GC.AllocateArray<float>(length + Aligned.Slack, pinned: true);
        First = Aligned.Up((float*)Unsafe.AsPointer(ref _storage[0]));
    }

    public float* First { get; }

    public Span<float> Span => new(First, _storage.Length - Aligned.Slack);
}

internal static unsafe class Aligned
{
    /// <summary>The floats that aligning may skip.</summary>
    public const int Slack = Tuning.Alignment / sizeof(float);

    [MethodImpl(Tuning.Inline)]
    public static float* Up(float* address) => (float*)(((nuint)address + Tuning.Alignment - 1) & ~(nuint)(Tuning.Alignment - 1));

    [MethodImpl(Tuning.Inline)]
    public static int RoundUp(int value, int step) => (value + step - 1) / step * step;
}
