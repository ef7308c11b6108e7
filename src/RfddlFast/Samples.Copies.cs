using System.Numerics;
using System.Runtime.InteropServices;

namespace RfddlFast;

// The samples that are not one block of floats or doubles, and so must be copied into one.
public readonly ref partial struct Samples
{
    /// <summary>Copies a sample from each array.</summary>
    /// <exception cref="SampleException">A row is null, or its length differs from the first one's.</exception>
    public static Samples From(IEnumerable<float[]> rows) => Join<float[], float>(rows, row => row);

    /// <inheritdoc cref="From(IEnumerable{float[]})"/>
    public static Samples From(IEnumerable<double[]> rows) => Join<double[], double>(rows, row => row);

    /// <summary>Copies a sample from each array of bytes, such as pixels. The values stay from 0 to 255.</summary>
    /// <inheritdoc cref="From(IEnumerable{float[]})" path="/exception"/>
    public static Samples From(IEnumerable<byte[]> rows) => Join<byte[], byte>(rows, row => row);

    /// <summary>Copies a sample from each vector, such as an embedding.</summary>
    /// <inheritdoc cref="From(IEnumerable{float[]})" path="/exception"/>
    public static Samples From(IEnumerable<ReadOnlyMemory<float>> rows) =>
        Join<ReadOnlyMemory<float>, float>(rows, row => row.Span);

    /// <inheritdoc cref="From(IEnumerable{float[]})"/>
    public static implicit operator Samples(float[][] rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{float[]})"/>
    public static implicit operator Samples(List<float[]> rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{float[]})"/>
    public static implicit operator Samples(double[][] rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{float[]})"/>
    public static implicit operator Samples(List<double[]> rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{byte[]})"/>
    public static implicit operator Samples(byte[][] rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{byte[]})"/>
    public static implicit operator Samples(List<byte[]> rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{ReadOnlyMemory{float}})"/>
    public static implicit operator Samples(ReadOnlyMemory<float>[] rows) => From(rows);

    /// <inheritdoc cref="From(IEnumerable{ReadOnlyMemory{float}})"/>
    public static implicit operator Samples(List<ReadOnlyMemory<float>> rows) => From(rows);

    /// <summary>One sample, which is not copied.</summary>
    public static implicit operator Samples(ReadOnlyMemory<float> sample) => sample.Span;

    /// <summary>A copy of one sample's bytes, such as pixels.</summary>
    public static implicit operator Samples(ReadOnlySpan<byte> sample) => From([sample.ToArray()]);

    /// <summary>A copy of some rows with their groups, in the order given, stored as these are.</summary>
    internal Samples CopyRows(int[] rows) => CopyValues(rows) with { Facts = FactsOf(rows) };

    private Samples CopyValues(int[] rows)
    {
        if (!IsSparse)
            return IsDouble ? new(CopyValues<double>(rows), FeatureCount) : new(CopyValues<float>(rows), FeatureCount);
        int[] starts = new int[rows.Length + 1];
        List<int> columns = [];
        for (int i = 0; i < rows.Length; i++)
        {
            columns.AddRange(ColumnsOf(rows[i]));
            starts[i + 1] = columns.Count;
        }

        return IsDouble
            ? Sparse(starts, columns.ToArray(), CopyValues<double>(rows), FeatureCount)
            : Sparse(starts, columns.ToArray(), CopyValues<float>(rows), FeatureCount);
    }

    private delegate ReadOnlySpan<T> RowValues<TRow, T>(TRow row);

    private static Samples Join<TRow, T>(IEnumerable<TRow> rows, RowValues<TRow, T> valuesOf)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(rows);
        TRow[] all = [.. rows];
        int width = all.Length == 0 ? 0 : valuesOf(all[0]).Length;
        for (int row = 0; row < all.Length; row++)
        {
            if (all[row] is null)
                throw new SampleException("it is null", row);
            if (valuesOf(all[row]).Length != width)
                throw new SampleException($"it has {valuesOf(all[row]).Length} features, but the first row has {width}", row);
        }

        if ((long)all.Length * width > Array.MaxLength)
            throw new SampleException($"{all.Length} rows of {width} features are too many for one array");
        return typeof(T) == typeof(double)
            ? new(ref Unsafe.As<double, byte>(ref Flatten<double>()), isDouble: true, all.Length, width, width)
            : new(ref Unsafe.As<float, byte>(ref Flatten<float>()), isDouble: false, all.Length, width, width);

        ref TValue Flatten<TValue>()
            where TValue : INumberBase<TValue>
        {
            var flat = new TValue[all.Length * width];
            for (int row = 0; row < all.Length; row++)
            {
                ReadOnlySpan<T> values = valuesOf(all[row]);
                for (int j = 0; j < values.Length; j++)
                    flat[row * width + j] = TValue.CreateTruncating(values[j]);
            }

            return ref MemoryMarshal.GetArrayDataReference(flat);
        }
    }

    private T[] CopyValues<T>(int[] rows)
        where T : unmanaged
    {
        int length = 0;
        foreach (int row in rows)
            length = checked(length + Values<T>(row).Length);
        T[] copy = GC.AllocateUninitializedArray<T>(length);
        Span<T> rest = copy;
        foreach (int row in rows)
        {
            Values<T>(row).CopyTo(rest);
            rest = rest[Values<T>(row).Length..];
        }

        return copy;
    }
}
