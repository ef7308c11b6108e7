using System.Buffers.Binary;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>The tagged elements of one variable. No tag may claim more than the bytes that can follow it.</summary>
internal sealed class MatElementStream(Stream inner, long maxLength, bool isBigEndian, string place, bool isCompressed = false)
    : ForwardStream
{
    private const int Alignment = 8;

    private long _position;
    private long _nextTag;
    private byte[]? _skipped;
    private (MatType Type, long Length)? _peeked;

    public string Place => place;

    /// <summary>Where the element of the last tag ends, a matrix's parts included.</summary>
    public long ElementEnd { get; private set; }

    public DataFileException Damaged(string cause) => DataFileException.Damaged(place, cause);

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer[..(int)Math.Min(buffer.Length, maxLength - _position)]);
        _position += count;
        return count;
    }

    /// <summary>Moves to the next element, or into a matrix, and returns its type and its length in bytes.</summary>
    public (MatType Type, long Length) ReadTag()
    {
        if (_peeked is { } tag)
        {
            _peeked = null;
            return tag;
        }

        while (_position < _nextTag)
        {
            _skipped ??= new byte[4096];
            ReadExactly(_skipped.AsSpan(0, (int)Math.Min(_nextTag - _position, _skipped.Length)));
        }

        // An element of up to four bytes packs its length beside its type.
        uint first = ReadWord();
        var type = (MatType)(first & 0xFFFF);
        long length = first >> 16 != 0 ? first >> 16 : ReadWord();
        if (length > maxLength - _position)
            throw Damaged($"an element declares {length} bytes, more than the file can hold");
        ElementEnd = (_position + length + Alignment - 1) / Alignment * Alignment;
        _nextTag = type == MatType.Matrix ? _position : ElementEnd;
        return (type, length);
    }

    /// <summary>Makes the next tag the one at <paramref name="offset"/>.</summary>
    public void SkipTo(long offset)
    {
        if (offset < _position)
            throw Damaged("an array is longer than its tag declares");
        _peeked = null;
        _nextTag = offset;
    }

    /// <summary>The type that <see cref="ReadTag"/> will give.</summary>
    public MatType PeekType() => (_peeked = ReadTag()).Value.Type;

    /// <summary>Moves to the next element, which must hold numbers or characters.</summary>
    public (NumberReader Numbers, long Count, MatType Type) ReadNumbers()
    {
        (MatType type, long length) = ReadTag();
        NumberType number = type switch
        {
            MatType.Int8 => NumberType.Int8,
            MatType.UInt8 or MatType.Utf8 => NumberType.UInt8,
            MatType.Int16 => NumberType.Int16,
            MatType.UInt16 or MatType.Utf16 => NumberType.UInt16,
            MatType.Int32 => NumberType.Int32,
            MatType.UInt32 or MatType.Utf32 => NumberType.UInt32,
            MatType.Int64 => NumberType.Int64,
            MatType.UInt64 => NumberType.UInt64,
            MatType.Single => NumberType.Single,
            MatType.Double => NumberType.Double,
            _ => throw Damaged($"an element of type {(int)type} stands where numbers should"),
        };
        return (new(this, number, isBigEndian), length / NumberReader.SizeOf(number), type);
    }

    public int[] ReadIntegers(int maxCount)
    {
        (NumberReader numbers, long count, _) = ReadNumbers();
        return count <= maxCount
            ? numbers.ReadIntegers((int)count)
            : throw Damaged($"a list has {count} entries where {maxCount} fit");
    }

    /// <summary>The checksum of a compressed variable is verified only at its end.</summary>
    public void ReadToEnd()
    {
        if (isCompressed)
            CopyTo(Null);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && isCompressed)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private uint ReadWord()
    {
        Span<byte> word = stackalloc byte[4];
        ReadExactly(word);
        return isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word);
    }
}
