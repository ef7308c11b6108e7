using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>Presents a sheet of an .xlsx workbook as a table.</summary>
internal sealed class Workbook(InputFile input, DatasetOptions options)
{
    /// <summary>The size of a sheet in Excel.</summary>
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    private const int PreviewRows = 1000;

    private SheetCells? _cells;

    /// <summary>Tells of formulas without results among the rows read so far. Null if there are none.</summary>
    public string? UnsavedNote => _cells?.UnsavedNote;

    public (InputFile Table, string Sheet) Open()
    {
        Stream stream = input.AsSeekable();
        Guard(() => CheckParts(stream));

        // The library asks for a code page even where it needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        IExcelDataReader reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(stream, new() { LeaveOpen = true }));
        List<string> warnings = [];
        Sheet chosen = SheetChoice.Choose(input.Name, Guard(() => Survey(reader)), options, warnings);
        Guard(() => MoveTo(reader, chosen));
        _cells = new(reader, chosen.FirstColumn);
        string name = $"{input.Name}, sheet {Phrases.Quote(chosen.Name)}";
        var table = new TableText(ReadRows(reader, chosen, _cells, () => warnings.AddRange(_cells.Warnings(name))), warnings)
        {
            Faults = _cells.Faults,
        };
        return (new(name, table) { LineWord = "row" }, chosen.Name);
    }

    private static bool MoveTo(IExcelDataReader reader, Sheet sheet)
    {
        reader.Reset();
        return Enumerable.Range(0, sheet.Index).All(_ => reader.NextResult());
    }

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

    /// <summary>Counts the cells of each sheet in rows of two or more. Titles and notes have one.</summary>
    private List<Sheet> Survey(IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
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

            sheets.Add(new(index, reader.Name, reader.VisibleState == "visible", cells, firstColumn));
        }

        return sheets;
    }

    private IEnumerable<(long Number, string[] Cells)> ReadRows(
        IExcelDataReader reader, Sheet sheet, SheetCells own, Action atEnd)
    {
        using (reader)
        {
            using StoredCells? stored =
                options.ReadsAsFirstEdition ? null : Guard(() => new StoredCells(input.AsSeekable(), sheet.Name));
            var merged = new MergedCells(options.ReadsAsFirstEdition ? [] : reader.MergeCells ?? [], sheet.FirstColumn);
            for (long row = 1; Guard(reader.Read); row++)
            {
                IReadOnlyDictionary<int, StoredCell>? written = Guard(() => stored?.Of(row));
                IEnumerable<int> columns = Enumerable.Range(sheet.FirstColumn, reader.FieldCount - sheet.FirstColumn);
                string[] cells =
                    [.. columns.Select(column => own.Read(row, column, written?.GetValueOrDefault(column) ?? default))];
                if (!Array.Exists(cells, cell => cell.Length > 0))
                    continue;
                merged.Fill(row - 1, cells);
                yield return (row, cells);
            }
        }

        atEnd();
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
}
