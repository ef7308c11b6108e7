namespace RfddlFast.Data.Errors;

/// <summary>Limits on size, set above real use, that stop a lying header before memory is taken for it.</summary>
internal static class Limits
{
    /// <summary>Stored values in one data set: a little under what one array can hold.</summary>
    public const int Values = 2_000_000_000;

    /// <summary>Samples, and also features.</summary>
    public const int Dimension = 100_000_000;

    /// <summary>Characters in one row of text.</summary>
    public const int RowLength = 8_000_000;

    /// <summary>Empty lines in a row: about twice the rows of a spreadsheet.</summary>
    public const int EmptyLines = 2_000_000;

    /// <summary>The most that deflate can expand its input.</summary>
    public const int DeflateRatio = 1032;

    /// <summary>More than bzip2 can expand its input.</summary>
    public const int Bzip2Ratio = 2_000_000;

    /// <summary>Bytes in all the parts of a workbook, once expanded.</summary>
    public const int WorkbookLength = 1_000_000_000;

    /// <summary>Characters in one JSON object that holds a whole table.</summary>
    public const int JsonTableLength = 500_000_000;

    /// <summary>Objects and arrays of JSON inside one another.</summary>
    public const int JsonDepth = 32;

    /// <summary>The product of an array's dimensions, which stops growing far above any limit rather than overflow.</summary>
    public static long Product(ReadOnlySpan<int> dimensions)
    {
        long product = 1;
        foreach (int dimension in dimensions)
            product = (long)Int128.Min((Int128)product * dimension, 1L << 56);
        return product;
    }

    public static void CheckShape(string place, long samples, long features, long storedValues)
    {
        if (samples == 0 || features == 0)
            throw new DataFileException(place, "it holds no samples", "Check that it is the right file");
        if (samples > Dimension || features > Dimension || storedValues > Values)
        {
            throw new DataFileException(
                place,
                $"{samples} samples of {features} features are over the limit of {Dimension} of either and {Values} values",
                "If the file is not damaged, split it");
        }
    }
}
