using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>A version 4 MAT-file: matrices one after another, each full, text or sparse.</summary>
internal sealed class Mat4File : ArrayFile
{
    /// <summary>A sparse matrix is stored as a full one, whose columns give each entry's row, column and value.</summary>
    private const int SparseColumns = 3;

    private readonly Stream _stream;
    private readonly Dictionary<long, Mat4Header> _headers = [];

    public Mat4File(string name, Stream stream)
        : base(name, MatLoader.Format)
    {
        _stream = stream;
        for (long offset = 0; offset < stream.Length;)
            offset = ListVariable(offset);
    }

    public override SampleStore ReadSamples(StoredArray variable, bool samplesInColumns)
    {
        var array = (MatArray)variable;
        (int count, long featureCount) = array.Shape(samplesInColumns);
        Mat4Header header = _headers[array.Offset];
        Limits.CheckShape(PlaceOf(array), count, featureCount, (long)header.Rows * header.Columns);
        if (array.Kind == MatKind.Sparse)
            return ReadSparse(array, samplesInColumns);

        NumberReader numbers = Open(array.Offset, skipped: 0);
        int width = (int)featureCount;
        return new DenseStore(samplesInColumns ? numbers.ReadValues(count * width) : numbers.ReadTransposed(count, width), width);
    }

    public override List<string?> ReadLabels(StoredArray variable)
    {
        var array = (MatArray)variable;
        Limits.CheckShape(PlaceOf(array), array.LabelCount, 1, array.ElementCount);
        NumberReader numbers = Open(array.Offset, skipped: 0);
        int count = (int)array.LabelCount;
        if (array.Kind == MatKind.Numeric)
            return numbers.ReadLabels(count);

        int[] units = numbers.ReadIntegers((int)array.ElementCount);
        bool areBytes = !units.AsSpan().ContainsAnyExceptInRange(0, byte.MaxValue);
        return MatText.ToLabels(MatText.Rows(units, count, areBytes));
    }

    private static bool IsWhole(double value, int least, int most) => double.IsInteger(value) && value >= least && value <= most;

    /// <summary>Returns the offset of the next variable.</summary>
    private long ListVariable(long offset)
    {
        string place = $"{Name}, byte {offset}";
        Span<byte> start = stackalloc byte[Mat4Header.Length];
        _stream.Position = offset;
        _stream.ReadExactly(start);
        Mat4Header header = Mat4Header.Parse(start) ?? throw DataFileException.Damaged(place, "no version 4 matrix starts here");
        byte[] name = new byte[header.NameLength];
        _stream.ReadExactly(name);
        long body = _stream.Position;
        if (header.BodyLength > _stream.Length - body)
            throw DataFileException.Damaged(place, $"a matrix of {header.Rows}x{header.Columns} is more than the file can hold");

        _headers[body] = header;
        bool isSparse = header.Kind == MatKind.Sparse;
        MatKind kind = header.IsComplex || (isSparse && header.Columns > SparseColumns) ? MatKind.Complex : header.Kind;
        int[] dimensions = isSparse ? ReadSparseDimensions(body, place) : [header.Rows, header.Columns];
        string text = ByteText.Decode(name.AsSpan().TrimEnd((byte)0));
        Variables.Add(new MatArray(text, kind, dimensions) { Offset = body, Type = header.Type });
        return body + header.BodyLength;
    }

    /// <summary>The last stored row gives the size.</summary>
    private int[] ReadSparseDimensions(long body, string place)
    {
        Mat4Header header = _headers[body];
        if (header.Rows == 0 || header.Columns < SparseColumns)
            throw DataFileException.Damaged(place, "a sparse matrix has no size");
        double rows = Open(body, skipped: header.Rows - 1).ReadValues(1)[0];
        double columns = Open(body, skipped: (2L * header.Rows) - 1).ReadValues(1)[0];
        return IsWhole(rows, 0, int.MaxValue) && IsWhole(columns, 0, int.MaxValue)
            ? [(int)rows, (int)columns]
            : throw DataFileException.Damaged(place, "a sparse matrix has impossible dimensions");
    }

    private SparseStore ReadSparse(MatArray array, bool samplesInColumns)
    {
        int stored = _headers[array.Offset].Rows;
        ValueBuffer table = Open(array.Offset, skipped: 0).ReadValues(SparseColumns * stored);
        var entries = new (int Sample, int Feature, double Value)[stored - 1];
        for (int i = 0; i < entries.Length; i++)
        {
            (double row, double column) = (table[i], table[stored + i]);
            if (!IsWhole(row, 1, array.Dimensions[0]) || !IsWhole(column, 1, array.Dimensions[1]))
                throw DataFileException.Damaged(PlaceOf(array), $"entry {i + 1} lies outside the matrix");
            (double sample, double feature) = samplesInColumns ? (column, row) : (row, column);
            entries[i] = ((int)sample - 1, (int)feature - 1, table[(2 * stored) + i]);
        }

        (int count, long featureCount) = array.Shape(samplesInColumns);
        SparseStore.CheckEmptySamples(PlaceOf(array), count, entries.Length);
        Array.Sort(entries);
        return SparseStore.FromEntries(entries, count, (int)featureCount);
    }

    private NumberReader Open(long body, long skipped)
    {
        Mat4Header header = _headers[body];
        _stream.Position = body + (skipped * NumberReader.SizeOf(header.Type));
        return new(_stream, header.Type, header.IsBigEndian);
    }
}
