using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RfddlFast.Data.Values;

/// <summary>Reads a run of binary numbers of any type and byte order, a chunk at a time.</summary>
internal sealed class NumberReader(Stream stream, NumberType type, bool isBigEndian)
{
    private const int ChunkLength = 8192;

    /// <summary>Columns transposed together: enough floats to fill a cache line.</summary>
    private const int BandWidth = 16;

    private byte[] _bytes = [];

    public static int SizeOf(NumberType type) => type switch
    {
        NumberType.Int8 or NumberType.UInt8 => 1,
        NumberType.Int16 or NumberType.UInt16 or NumberType.Half => 2,
        NumberType.Int32 or NumberType.UInt32 or NumberType.Single => 4,
        _ => 8,
    };

    public ValueBuffer ReadValues(int count)
    {
        var values = new ValueBuffer(count);
        double[] chunk = new double[Math.Min(count, ChunkLength)];
        for (int start = 0; start < count; start += chunk.Length)
        {
            Span<double> part = chunk.AsSpan(0, Math.Min(chunk.Length, count - start));
            Read(part);
            values.Write(start, part);
        }

        return values;
    }

    /// <summary>Reads a matrix stored column after column, and returns it row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ValueBuffer ReadTransposed(int rows, int columns)
    {
        var values = new ValueBuffer(rows * columns);
        double[] band = GC.AllocateUninitializedArray<double>(rows * Math.Min(BandWidth, columns));
        Span<double> gathered = new double[BandWidth];
        for (int first = 0; first < columns; first += BandWidth)
        {
            int width = Math.Min(BandWidth, columns - first);
            Read(band.AsSpan(0, rows * width));
            for (int row = 0; row < rows; row++)
            {
                for (int column = 0; column < width; column++)
                    gathered[column] = band[(column * rows) + row];
                values.Write((row * columns) + first, gathered[..width]);
            }
        }

        return values;
    }

    public int[] ReadIntegers(int count)
    {
        int[] integers = GC.AllocateUninitializedArray<int>(count);
        Read(integers.AsSpan());
        return integers;
    }

    /// <summary>Reads numbers as the shortest text that gives each back, with null for NaN.</summary>
    public List<string?> ReadLabels(int count)
    {
        var labels = new List<string?>();
        var distinct = new LabelPool();
        while (labels.Count < count)
        {
            // 64-bit integers do not pass through double, which would merge neighbours.
            string text = type is NumberType.Half or NumberType.Single or NumberType.Double
                ? FormatLabel(ReadOne<double>(), type)
                : Format(ReadOne<Int128>());
            labels.Add(text == "NaN" ? null : distinct.Intern(text));
        }

        return labels;
    }

    /// <summary>The shortest text that gives back a number of a floating-point type.</summary>
    public static string FormatLabel(double number, NumberType type) => type switch
    {
        _ when number == 0 => "0", // Also -0.
        NumberType.Half when !double.IsInteger(number) => Format((Half)number),
        NumberType.Single => Format((float)number),
        _ => Format(number),
    };

    private static string Format<T>(T number)
        where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert<TStored, T>(ReadOnlySpan<byte> bytes, Span<T> values)
        where TStored : struct, INumberBase<TStored>
        where T : INumberBase<T>
    {
        ReadOnlySpan<TStored> stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        for (int i = 0; i < values.Length; i++)
            values[i] = T.CreateSaturating(stored[i]);
    }

    private static void ReverseEach(Span<byte> bytes, int size)
    {
        if (size == 2)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
        else if (size == 4)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
        else if (size == 8)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
    }

    private T ReadOne<T>()
        where T : INumberBase<T>
    {
        T value = T.Zero;
        Read(new Span<T>(ref value));
        return value;
    }

    private void Read<T>(Span<T> values)
        where T : INumberBase<T>
    {
        int size = SizeOf(type);
        while (!values.IsEmpty)
        {
            Span<T> part = values[..Math.Min(values.Length, ChunkLength)];
            values = values[part.Length..];
            if (_bytes.Length < part.Length * size)
                _bytes = new byte[part.Length * size];
            Span<byte> bytes = _bytes.AsSpan(0, part.Length * size);
            stream.ReadExactly(bytes);
            if (isBigEndian == BitConverter.IsLittleEndian)
                ReverseEach(bytes, size);
            switch (type)
            {
                case NumberType.Int8: Convert<sbyte, T>(bytes, part); break;
                case NumberType.UInt8: Convert<byte, T>(bytes, part); break;
                case NumberType.Int16: Convert<short, T>(bytes, part); break;
                case NumberType.UInt16: Convert<ushort, T>(bytes, part); break;
                case NumberType.Int32: Convert<int, T>(bytes, part); break;
                case NumberType.UInt32: Convert<uint, T>(bytes, part); break;
                case NumberType.Int64: Convert<long, T>(bytes, part); break;
                case NumberType.UInt64: Convert<ulong, T>(bytes, part); break;
                case NumberType.Half: Convert<Half, T>(bytes, part); break;
                case NumberType.Single: Convert<float, T>(bytes, part); break;
                default: Convert<double, T>(bytes, part); break;
            }
        }
    }
}
