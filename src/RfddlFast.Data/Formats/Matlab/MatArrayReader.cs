using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>Reads one array: its header at once, and then its body as samples or as labels.</summary>
internal sealed class MatArrayReader
{
    private const int MaxRank = 64;
    private const int MaxNameLength = 4096;
    private const int MaxFieldNamesLength = 1 << 16;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;
    private const int OpaqueClass = 17;

    private readonly MatElementStream _elements;

    public MatArrayReader(MatElementStream elements)
    {
        _elements = elements;
        Array = ReadHeader();
    }

    public MatArray Array { get; }

    /// <summary>Where the array's element ends.</summary>
    public long End { get; private set; }

    /// <summary>The names of a struct's fields. Their arrays follow in the same order.</summary>
    public string[] ReadFieldNames()
    {
        if (_elements.ReadIntegers(1) is not [> 0 and <= MaxNameLength and int length])
            throw _elements.Damaged("a struct does not give the length of its field names");
        int[] names = _elements.ReadIntegers(MaxFieldNamesLength);
        return [.. names.Chunk(length).Select(name => MatText.DecodeBytes(name.TakeWhile(unit => unit != 0)))];
    }

    public SampleStore ReadSamples(bool samplesInColumns)
    {
        (int count, long featureCount) = Array.Shape(samplesInColumns);
        bool isSparse = Array.Kind == MatKind.Sparse;
        Limits.CheckShape(_elements.Place, count, featureCount, isSparse ? 0 : Array.ElementCount);
        if (isSparse)
            return samplesInColumns ? ReadSparseColumns() : ReadSparseColumns().Transpose(_elements.Place);

        NumberReader numbers = ReadBody();
        int width = (int)featureCount;
        return new DenseStore(samplesInColumns ? numbers.ReadValues(count * width) : numbers.ReadTransposed(count, width), width);
    }

    /// <summary>A missing label is null or empty.</summary>
    public List<string?> ReadLabels()
    {
        Limits.CheckShape(_elements.Place, Array.LabelCount, 1, Array.ElementCount);
        int count = (int)Array.LabelCount;
        var pool = new LabelPool();
        return Array.Kind switch
        {
            MatKind.Numeric => ReadBody().ReadLabels(count),
            MatKind.Char => MatText.ToLabels(ReadTextRows()),
            _ => [.. Enumerable.Range(0, count).Select(index => pool.Intern(ReadCell(index)))],
        };
    }

    private MatArray ReadHeader()
    {
        (MatType type, long length) = _elements.ReadTag();
        if (type != MatType.Matrix)
            throw _elements.Damaged($"an element of type {(int)type} stands where an array should");
        End = _elements.ElementEnd;
        if (length == 0)
            return new("", MatKind.Numeric, [0, 0]);
        if (_elements.ReadIntegers(2) is not [int flags, _])
            throw _elements.Damaged("an array has no flags");

        int arrayClass = flags & 0xFF;
        int[] dimensions = arrayClass == OpaqueClass ? [1, 1] : _elements.ReadIntegers(MaxRank);
        MatKind kind = arrayClass switch
        {
            1 => MatKind.Cell,
            2 => MatKind.Struct,
            4 => MatKind.Char,
            >= 5 and <= 15 when (flags & ComplexFlag) != 0 => MatKind.Complex,
            5 => MatKind.Sparse,
            >= 6 and <= 15 => MatKind.Numeric,
            _ => MatKind.Object,
        };
        if (dimensions.Length < 2 || dimensions.Min() < 0 || (kind == MatKind.Sparse && dimensions.Length > 2))
            throw _elements.Damaged("an array has impossible dimensions");
        string name = MatText.DecodeBytes(_elements.ReadIntegers(MaxNameLength));

        // Octave gives a logical sparse matrix the class of a dense one. Only its 32-bit row indices tell it apart.
        bool isLogicalMatrix = kind == MatKind.Numeric && (flags & LogicalFlag) != 0 && dimensions is [> 0, > 0];
        if (isLogicalMatrix && _elements.PeekType() == MatType.Int32)
            kind = MatKind.Sparse;

        // Narrower integers give the same labels as doubles.
        NumberType number = arrayClass switch
        {
            7 => NumberType.Single,
            14 => NumberType.Int64,
            15 => NumberType.UInt64,
            _ => NumberType.Double,
        };
        return new(name, kind, dimensions) { Type = number };
    }

    private NumberReader ReadBody()
    {
        (NumberReader numbers, long count, _) = _elements.ReadNumbers();
        return count == Array.ElementCount ? numbers : throw _elements.Damaged($"{count} values do not fill {Array}");
    }

    /// <summary>MATLAB compresses by column, so each of its columns becomes a row.</summary>
    private SparseStore ReadSparseColumns()
    {
        (int rows, int columns) = (Array.Dimensions[0], Array.Dimensions[1]);
        int[] indices = _elements.ReadIntegers(Limits.Values);
        int[] starts = _elements.ReadIntegers(columns + 1);
        (NumberReader numbers, long count, _) = _elements.ReadNumbers();
        if (starts.Length != columns + 1 || starts[0] != 0 || starts[^1] > indices.Length)
            throw _elements.Damaged("its column starts do not fit its entries");
        for (int column = 0; column < columns; column++)
        {
            if (starts[column + 1] < starts[column] || starts[column + 1] > starts[^1])
                throw _elements.Damaged($"the entries of column {column + 1} are out of order");
            for (int entry = starts[column], previous = -1; entry < starts[column + 1]; previous = indices[entry++])
            {
                if (indices[entry] <= previous || indices[entry] >= rows)
                    throw _elements.Damaged($"column {column + 1} has an entry out of order or out of range");
            }
        }

        int entries = starts[^1];
        if (count < entries)
        {
            // MATLAB tags the bytes of a logical sparse matrix as doubles.
            if (count != entries / sizeof(double))
                throw _elements.Damaged($"it has {count} values for {entries} entries");
            numbers = new(_elements, NumberType.UInt8, isBigEndian: false);
        }

        return new(starts, indices.Length == entries ? indices : indices[..entries], numbers.ReadValues(entries), rows);
    }

    private string? ReadCell(int index)
    {
        var cell = new MatArrayReader(_elements);
        if (cell.Array.ElementCount == 0)
            throw DataFileException.MissingLabel($"{_elements.Place}, element {index + 1}");
        return cell.Array switch
        {
            { Kind: MatKind.Char, LabelCount: 1 } => cell.ReadTextRows()[0],
            { Kind: MatKind.Numeric, LabelCount: 1 } => cell.ReadBody().ReadLabels(1)[0],
            _ => throw new DataFileException(
                $"{_elements.Place}, element {index + 1}",
                "it is neither one string nor one number", "Give one label in each cell"),
        };
    }

    private string[] ReadTextRows()
    {
        (NumberReader numbers, long count, MatType type) = _elements.ReadNumbers();
        if (count > Math.Min(4 * Array.ElementCount, Limits.Values))
            throw _elements.Damaged($"{count} characters do not fit {Array}");
        int[] units = numbers.ReadIntegers((int)count);

        // Dimensions count bytes in Octave's files, UTF-16 units in MATLAB's and whole characters in SciPy's.
        bool areBytes = type is MatType.Utf8 or MatType.UInt8 or MatType.Int8;
        if (areBytes && count != Array.ElementCount)
        {
            string text = MatText.DecodeBytes(units);
            units = text.Length == Array.ElementCount ? [.. text] : [.. text.EnumerateRunes().Select(rune => rune.Value)];
            areBytes = false;
        }

        if (units.Length != Array.ElementCount)
            throw _elements.Damaged($"{units.Length} characters do not fill {Array}");
        return MatText.Rows(units, Array.Dimensions[0], areBytes);
    }
}
