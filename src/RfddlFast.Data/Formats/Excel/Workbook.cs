using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>Presents the sheet of an .xlsx workbook that holds the largest table.</summary>
internal sealed class Workbook(InputFile input)
{
    /// <summary>The size of a sheet in Excel.</summary>
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    private const int PreviewRows = 1000;

    public (InputFile Table, string Sheet) Open()
    {
        Stream stream = input.AsSeekable();
        Guard(() => CheckParts(stream));

        // The library asks for a code page even where it needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        IExcelDataReader reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(stream, new() { LeaveOpen = true }));
        List<Sheet> tables = Guard(() => FindTables(reader));
        Sheet chosen = tables.MaxBy(sheet => (sheet.IsVisible, sheet.Cells))
            ?? throw new DataFileException(
                input.Name, "no sheet of the workbook holds a table", "Check that it is the right file");

        List<string> warnings = [];
        if (tables.Count > 1)
        {
            string others = Phrases.List(tables.Where(sheet => sheet != chosen).Select(sheet => Phrases.Quote(sheet.Name)));
            warnings.Add(
                $"{input.Name}: sheet {Phrases.Quote(chosen.Name)} was read, and not {others}. "
                + "To read another, save it as a file of its own.");
        }

        Guard(() => MoveTo(reader, chosen));
        var table = new TableText(ReadRows(reader, chosen), warnings);
        string name = $"sheet {Phrases.Quote(chosen.Name)}";
        return (new($"{input.Name}, {name}", table) { LineWord = "row" }, name);
    }

    private static bool MoveTo(IExcelDataReader reader, Sheet sheet)
    {
        reader.Reset();
        return Enumerable.Range(0, sheet.Index).All(_ => reader.NextResult());
    }

    private static string CellOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" },
        double number => TableText.Number(number.ToString("R", CultureInfo.InvariantCulture)),
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        string text when string.IsNullOrWhiteSpace(text) => "",
        string text when !text.AsSpan().ContainsAny(",\"#\r\n") => text,
        var other => TableText.Words(Convert.ToString(other, CultureInfo.InvariantCulture)!),
    };

    /// <summary>Bounds what the archive expands to, and verifies its checksums, which ZipArchive does not.</summary>
    private long CheckParts(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        long total = 0;
        foreach (ZipArchiveEntry part in zip.Entries)
        {
            if (part.Length < 0 || part.Length > Limits.WorkbookLength - total)
            {
                throw new DataFileException(
                    input.Name, $"the workbook expands beyond the limit of {Limits.WorkbookLength} bytes", "Save it as CSV");
            }

            total += part.Length;
        }

        foreach (ZipArchiveEntry part in zip.Entries)
        {
            using Stream content = part.Open();
            var checksum = new Crc32();
            checksum.Append(content);
            if (checksum.GetCurrentHashAsUInt32() != part.Crc32)
                throw DataFileException.Damaged(input.Name, $"the checksum of its part {Phrases.Quote(part.FullName)} is wrong");
        }

        return total;
    }

    /// <summary>The sheets that have rows of two cells or more. Titles and notes have one.</summary>
    private List<Sheet> FindTables(IExcelDataReader reader)
    {
        List<Sheet> tables = [];
        for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.RowCount > MostRows || reader.FieldCount > MostColumns)
                throw DataFileException.Damaged(input.Name, $"sheet {Phrases.Quote(reader.Name)} is larger than Excel allows");
            int cells = 0, firstColumn = MostColumns;
            for (int row = 0; row < PreviewRows && reader.Read(); row++)
            {
                int[] filled = [.. Enumerable.Range(0, reader.FieldCount).Where(column => !reader.IsDBNull(column))];
                if (filled.Length < 2)
                    continue;
                cells += filled.Length;
                firstColumn = Math.Min(firstColumn, filled[0]);
            }

            if (cells > 0)
                tables.Add(new(index, reader.Name, reader.VisibleState == "visible", cells, firstColumn));
        }

        return tables;
    }

    private IEnumerable<(long Number, string[] Cells)> ReadRows(IExcelDataReader reader, Sheet sheet)
    {
        using (reader)
        {
            for (long row = 1; Guard(reader.Read); row++)
            {
                IEnumerable<int> columns = Enumerable.Range(sheet.FirstColumn, reader.FieldCount - sheet.FirstColumn);
                string[] cells = [.. columns.Select(column => CellOf(reader, column))];
                if (Array.Exists(cells, cell => cell.Length > 0))
                    yield return (row, cells);
            }
        }
    }

    /// <summary>The library reports a malformed part with exceptions of many kinds.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (DataFileException or OutOfMemoryException or IOException))
        {
            throw DataFileException.Damaged(input.Name, "it is an Excel workbook (.xlsx) whose parts cannot be read", e);
        }
    }

    private sealed record Sheet(int Index, string Name, bool IsVisible, int Cells, int FirstColumn);
}
