using System.IO.Compression;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>The directory of a version 5 to 7 MAT-file. Listing it decompresses only structs and headers.</summary>
internal sealed class MatFile : ArrayFile
{
    private const int HeaderLength = 128;
    private const int TagLength = 8;
    private const int MaxStructDepth = 8;
    private const int MaxListed = 2000;

    private readonly Stream _stream;
    private readonly bool _isBigEndian;

    public MatFile(string name, Stream stream)
        : base(name, MatLoader.Format)
    {
        _stream = stream;
        Span<byte> mark = stackalloc byte[2];
        stream.Position = HeaderLength - mark.Length;
        stream.ReadExactly(mark);
        _isBigEndian = mark.SequenceEqual("MI"u8);
        if (!_isBigEndian && !mark.SequenceEqual("IM"u8))
            throw DataFileException.Damaged(name, "its header has no byte-order mark");

        for (long offset = HeaderLength, next; offset < stream.Length; offset = next)
        {
            using MatElementStream elements = Open(offset, $"{name}, byte {offset}", out next);
            var reader = new MatArrayReader(elements);

            // MATLAB keeps the insides of objects in a variable with no name.
            if (reader.Array.Name.Length > 0)
                ListVariable(elements, reader, reader.Array with { Offset = offset });
        }
    }

    public override SampleStore ReadSamples(StoredArray variable, bool samplesInColumns) =>
        Read((MatArray)variable, reader => reader.ReadSamples(samplesInColumns));

    public override List<string?> ReadLabels(StoredArray variable) => Read((MatArray)variable, reader => reader.ReadLabels());

    private void ListVariable(MatElementStream elements, MatArrayReader reader, MatArray variable)
    {
        int listed = Variables.Count;
        try
        {
            ListWithFields(elements, reader, variable, depth: 0);
        }
        catch (Exception e) when (e is DataFileException or InvalidDataException or EndOfStreamException)
        {
            // A struct that cannot be opened must not keep the other variables from being read.
            Variables.RemoveRange(listed, Variables.Count - listed);
            Variables.Add(variable with { Kind = MatKind.Unreadable });
        }
    }

    /// <summary>A single struct is listed as its fields, with names such as data.X.</summary>
    private void ListWithFields(MatElementStream elements, MatArrayReader reader, MatArray array, int depth)
    {
        string[] fields = array is { Kind: MatKind.Struct, ElementCount: 1 } && depth < MaxStructDepth
            ? reader.ReadFieldNames()
            : [];
        if (fields.Length == 0 || Variables.Count + fields.Length > MaxListed)
        {
            Variables.Add(array);
            return;
        }

        long next = elements.ElementEnd;
        foreach (string name in fields)
        {
            elements.SkipTo(next);
            var field = new MatArrayReader(elements);
            MatArray named = field.Array with
            {
                Name = $"{array.Name}.{name}",
                Parent = array.Name,
                Offset = array.Offset,
                FieldOffset = next,
            };
            ListWithFields(elements, field, named, depth + 1);
            next = field.End;
        }
    }

    private T Read<T>(MatArray variable, Func<MatArrayReader, T> read)
    {
        using MatElementStream elements = Open(variable.Offset, PlaceOf(variable), out _);
        elements.SkipTo(variable.FieldOffset);
        T result = read(new(elements));
        elements.ReadToEnd();
        return result;
    }

    private MatElementStream Open(long offset, string place, out long next)
    {
        _stream.Position = offset;
        var file = new MatElementStream(_stream, _stream.Length - offset, _isBigEndian, place);
        (MatType type, long length) = file.ReadTag();
        next = offset + TagLength + length;
        if (type == MatType.Compressed)
        {
            var inflated = new ZLibStream(_stream, CompressionMode.Decompress, leaveOpen: true);
            return new(inflated, length * Limits.DeflateRatio, _isBigEndian, place, isCompressed: true);
        }

        _stream.Position = offset;
        return new(_stream, TagLength + length, _isBigEndian, place);
    }
}
