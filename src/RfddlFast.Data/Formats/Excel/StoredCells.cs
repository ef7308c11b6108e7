using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>A cell as its sheet's XML has it. The value is null where there is none.</summary>
internal readonly record struct StoredCell(string? Type, string? Value, bool HasFormula)
{
    /// <summary>Only a formula that gives text can have an empty result.</summary>
    public bool LacksResult => HasFormula && (Value is null || (Value.Length == 0 && Type != "str"));
}

/// <summary>Reads a sheet beside ExcelDataReader, which hides formulas, newer errors and the numbers behind times.</summary>
internal sealed class StoredCells : IDisposable
{
    private readonly ZipArchive _zip;
    private readonly XmlReader? _xml;
    private readonly Dictionary<int, StoredCell> _cells = [];
    private long _row;

    /// <summary>The stream may be shared: an entry of an archive finds its own place before each read.</summary>
    public StoredCells(Stream workbook, string sheet)
    {
        _zip = new(workbook, ZipArchiveMode.Read, leaveOpen: true);
        string? link = Find("xl/workbook.xml", "sheet", ("name", sheet), "id");
        string? target = Find("xl/_rels/workbook.xml.rels", "Relationship", ("Id", link), "Target");
        _xml = target is null ? null : Open(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    /// <summary>The cells of a row counted from 1, by their column from 0. Rows must be asked for in order.</summary>
    public IReadOnlyDictionary<int, StoredCell> Of(long row)
    {
        while (_row < row)
            ReadRow();
        return _row == row ? _cells : ImmutableDictionary<int, StoredCell>.Empty;
    }

    public void Dispose()
    {
        _xml?.Dispose();
        _zip.Dispose();
    }

    /// <summary>A cell's name, such as C5.</summary>
    public static string NameOf(long row, int column)
    {
        string letters = "";
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26)
            letters = (char)('A' + ((rest - 1) % 26)) + letters;
        return $"{letters}{row}";
    }

    private static int ColumnOf(string name) =>
        name.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => (column * 26) + (letter & 0x1F)) - 1;

    private static bool MoveTo(XmlReader xml, string element)
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == element)
                return true;
        }

        return false;
    }

    private static StoredCell ReadCell(XmlReader xml)
    {
        var cell = new StoredCell(xml.GetAttribute("t"), null, HasFormula: false);
        int depth = xml.Depth;
        string element = "";
        for (bool hasContent = !xml.IsEmptyElement; hasContent && xml.Read() && xml.Depth > depth;)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            cell = (xml.NodeType, element) switch
            {
                (XmlNodeType.Element, "f") => cell with { HasFormula = true },
                (XmlNodeType.Element, "v") => cell with { Value = "" },
                (XmlNodeType.Text, "v" or "t") => cell with { Value = xml.Value.Trim() },
                _ => cell,
            };
        }

        return cell;
    }

    private XmlReader? Open(string part)
    {
        ZipArchiveEntry? entry = _zip.Entries.FirstOrDefault(
            each => each.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));
        return entry is null ? null : XmlReader.Create(entry.Open(), new() { CloseInput = true, CheckCharacters = false });
    }

    /// <summary>An attribute of the first element that has another with a given value.</summary>
    private string? Find(string part, string element, (string Name, string? Value) given, string wanted)
    {
        using XmlReader? xml = Open(part);
        while (xml is not null && MoveTo(xml, element))
        {
            bool isMeant = xml.GetAttribute(given.Name) == given.Value;
            while (isMeant && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                    return xml.Value;
            }
        }

        return null;
    }

    /// <summary>A row or cell without a name follows the one before it.</summary>
    private void ReadRow()
    {
        _cells.Clear();
        if (_xml is null || !MoveTo(_xml, "row"))
        {
            _row = long.MaxValue;
            return;
        }

        _row = long.TryParse(_xml.GetAttribute("r"), CultureInfo.InvariantCulture, out long number) ? number : _row + 1;
        int depth = _xml.Depth, column = -1;
        for (bool hasContent = !_xml.IsEmptyElement; hasContent && _xml.Read() && _xml.Depth > depth;)
        {
            if (_xml.NodeType != XmlNodeType.Element || _xml.LocalName != "c")
                continue;
            column = _xml.GetAttribute("r") is { } name ? ColumnOf(name) : column + 1;
            _cells[column] = ReadCell(_xml);
        }
    }
}
