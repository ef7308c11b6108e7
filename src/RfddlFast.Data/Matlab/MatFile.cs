using System.IO.Compression;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Matlab;

/// <summary>The directory of a version 5 to 7 MAT-file. Listing it decompresses only each variable's header.</summary>
internal sealed class MatFile : ArrayFile
{
    private const int HeaderLength = 128;
    private const int TagLength = 8;

    private static readonly ArrayFormat Mat = new(
        "variable",
        IsColumnMajor: true,
        "Save the samples as a matrix of their own, not in a struct, cell or table",
        "Labels are a vector of numbers, a char matrix or a cell array of strings (see cellstr)");

    private readonly Stream _stream;
    private readonly bool _isBigEndian;

    public MatFile(string name, Stream stream)
        : base(name, Mat)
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
            MatArray array = new MatArrayReader(elements).Array;

            // MATLAB keeps the insides of objects in a variable with no name.
            if (array.Name.Length > 0)
                Variables.Add(array with { Offset = offset });
        }
    }

    public override SampleStore ReadSamples(StoredArray variable, bool samplesInColumns) =>
        Read((MatArray)variable, reader => reader.ReadSamples(samplesInColumns));

    public override List<string?> ReadLabels(StoredArray variable) => Read((MatArray)variable, reader => reader.ReadLabels());

    private T Read<T>(MatArray variable, Func<MatArrayReader, T> read)
    {
        using MatElementStream elements = Open(variable.Offset, PlaceOf(variable), out _);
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
