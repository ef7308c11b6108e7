using System.Runtime.InteropServices;
using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>A view of an array in a <see cref="Workspace"/>.</summary>
internal readonly unsafe struct Buffer<T>(T* first, int length)
    where T : unmanaged
{
    public T* First { get; } = first;

    public int Length { get; } = length;

    public Span<T> Span
    {
        [MethodImpl(Tuning.Inline)]
        get => new(First, Length);
    }

    public ref T this[int index]
    {
        [MethodImpl(Tuning.Inline)]
        get => ref Span[index];
    }
}

/// <summary>
/// One aligned block of native memory, handed out in order. A layout runs twice: after <see cref="Measure"/> it only
/// counts, and after <see cref="Allocate"/> it gets real addresses. The block is kept for the next layout that fits it.
/// </summary>
internal sealed unsafe class Workspace : IDisposable
{
    private byte* _block;
    private long _capacity;
    private byte* _origin;

    ~Workspace() => Release();

    /// <summary>The bytes taken since the layout began.</summary>
    public long Bytes { get; private set; }

    /// <summary>The bytes that it holds.</summary>
    public long Capacity => _capacity;

    public void Measure()
    {
        _origin = null;
        Bytes = 0;
    }

    /// <summary>Makes room for what was measured, and begins the layout again. The memory holds garbage.</summary>
    public void Allocate()
    {
        if (Bytes > _capacity)
        {
            Release();
            bool huge = Bytes >= Tuning.HugePageBytes;
            long alignment = huge ? Tuning.HugePageBytes : Tuning.Alignment, capacity = RoundUp(Bytes, alignment);
            _block = (byte*)NativeMemory.AlignedAlloc(checked((nuint)capacity), (nuint)alignment);
            _capacity = capacity;
            if (huge)
                AskForHugePages();
        }

        _origin = _block;
        Bytes = 0;
    }

    /// <summary>Fills the block with NaN, so that a test sees any read of what was never written.</summary>
    public void Poison() => NativeMemory.Fill(_block, (nuint)_capacity, byte.MaxValue);

    public Buffer<T> Take<T>(long length)
        where T : unmanaged => new((T*)TakeBytes(length * sizeof(T)), (int)Math.Min(length, int.MaxValue));

    /// <summary>
    /// Rows start on cache lines. Long ones lie an odd number apart, so that a column does not crowd into a few cache sets.
    /// </summary>
    public Matrix TakeMatrix(int rows, int columns)
    {
        const int Line = Tuning.Alignment / sizeof(double);
        int stride = (int)RoundUp(columns, Line) | (columns > 4 * Line ? Line : 0);
        return new((double*)TakeBytes((long)rows * stride * sizeof(double)), rows, columns, stride);
    }

    /// <summary>It is cleared, once it has an address, as the float32 kernels read the padding too.</summary>
    public FloatMatrix TakeFloats(int rows, int columns)
    {
        int stride = FloatMatrix.StrideFor(columns);
        long bytes = (long)rows * stride * sizeof(float);
        byte* first = TakeBytes(bytes);
        if (_origin is not null)
            NativeMemory.Clear(first, (nuint)bytes);
        return new((float*)first, rows, columns, stride);
    }

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    private static long RoundUp(long value, long step) => (value + step - 1) / step * step;

    private byte* TakeBytes(long count)
    {
        byte* start = _origin + Bytes;
        Bytes += RoundUp(count, Tuning.Alignment);
        if (_origin is not null && Bytes > _capacity)
            throw new InvalidOperationException("A layout took more memory than it measured.");
        return start;
    }

    private void AskForHugePages()
    {
        const int AdviseHugePage = 14;
        if (!OperatingSystem.IsLinux())
            return;

        // A refusal only costs time.
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint madvise))
            ((delegate* unmanaged<void*, nuint, int, int>)madvise)(_block, (nuint)_capacity, AdviseHugePage);
    }

    private void Release()
    {
        NativeMemory.AlignedFree(_block);
        _block = _origin = null;
        _capacity = 0;
    }
}
