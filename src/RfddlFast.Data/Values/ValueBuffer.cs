using System.Numerics;
using System.Runtime.CompilerServices;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Values;

/// <summary>Numbers kept as float until one arrives that float would change, and as double from then on.</summary>
internal sealed class ValueBuffer
{
    private float[] _floats = [];
    private double[] _doubles = [];

    /// <summary>The caller must write every value. Memory is not touched until then.</summary>
    public ValueBuffer(int length, bool isDouble = false)
    {
        Length = length;
        IsDouble = isDouble;
        Reallocate(length, keep: 0);
    }

    public int Length { get; private set; }

    public bool IsDouble { get; private set; }

    public ReadOnlySpan<float> Floats => _floats.AsSpan(0, Length);

    public ReadOnlySpan<double> Doubles => _doubles.AsSpan(0, Length);

    private Array Storage => IsDouble ? _doubles : _floats;

    public double this[int index] => IsDouble ? _doubles[index] : _floats[index];

    public ValueBuffer CreateAlike(int length) => new(length, IsDouble);

    /// <summary>Copies to a buffer made by <see cref="CreateAlike"/>.</summary>
    public void CopyTo(int start, ValueBuffer target, int targetStart, int count) =>
        Array.Copy(Storage, start, target.Storage, targetStart, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int start, ReadOnlySpan<double> values)
    {
        if (!IsDouble && !TryNarrow(values, _floats.AsSpan(start, values.Length)))
            Widen();
        if (IsDouble)
            values.CopyTo(_doubles.AsSpan(start));
    }

    /// <summary>The caller keeps the length within <see cref="Limits.Values"/>.</summary>
    public void Append(ReadOnlySpan<double> values)
    {
        int start = Length;
        Length += values.Length;
        if (Length > Storage.Length)
            Reallocate((int)Math.Min(2L * Length, Limits.Values), keep: start);
        Write(start, values);
    }

    public int IndexOfNonFinite() => IsDouble ? IndexOfNonFinite(Doubles) : IndexOfNonFinite(Floats);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int IndexOfNonFinite<T>(ReadOnlySpan<T> values)
        where T : INumberBase<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!T.IsFinite(values[i]))
                return i;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryNarrow(ReadOnlySpan<double> values, Span<float> narrowed)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if ((narrowed[i] = (float)values[i]) != values[i])
                return false;
        }

        return true;
    }

    private void Widen()
    {
        _doubles = GC.AllocateUninitializedArray<double>(_floats.Length);
        Array.Copy(_floats, _doubles, Length);
        _floats = [];
        IsDouble = true;
    }

    private void Reallocate(int capacity, int keep)
    {
        Array old = Storage;
        if (IsDouble)
            _doubles = GC.AllocateUninitializedArray<double>(capacity);
        else
            _floats = GC.AllocateUninitializedArray<float>(capacity);
        Array.Copy(old, Storage, keep);
    }
}
