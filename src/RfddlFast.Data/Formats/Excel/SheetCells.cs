using System.Globalization;
using ExcelDataReader;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>Turns a sheet's cells into those of a table, and remembers the ones that have no value for a reason.</summary>
internal sealed class SheetCells(IExcelDataReader reader, int firstColumn)
{
    private const string Recalculate = "Open the workbook in a spreadsheet program and save it again";

    private readonly List<string> _errors = [], _unsaved = [];
    private long _formulas, _zeroResults;

    public Dictionary<(long Line, int Column), CellFault> Faults { get; } = [];

    /// <summary>Null unless some formula has no saved result.</summary>
    public string? UnsavedNote => _unsaved.Count == 0
        ? null
        : $"formulas with no saved result count as missing: {Phrases.List(_unsaved)}. {Recalculate}.";

    /// <summary>A cell of the reader's current row. Without what is stored, it is read as in the first release.</summary>
    public string Read(long row, int column, StoredCell stored)
    {
        _formulas += stored.HasFormula ? 1 : 0;
        _zeroResults += stored is { HasFormula: true, Value: "0", Type: null or "n" } ? 1 : 0;
        if (stored.LacksResult)
        {
            string name = StoredCells.NameOf(row, column);
            _unsaved.Add(name);
            Faults[(row, column - firstColumn)] = new($"cell {name} has a formula with no saved result", Recalculate, false);
            return "";
        }

        return stored switch
        {
            { Type: "e", Value: { } error } => NoteError(row, column, error),
            { Type: "b", Value: { } word } when bool.TryParse(word, out bool truth) => Format(truth),
            { Type: null or "n", Value: { } number } when ShowsTime(column) => TableText.Number(number),
            _ => reader.GetValue(column) is { } value ? Format(value) : Format(reader.GetCellError(column)),
        };
    }

    public IEnumerable<string> Warnings(string table)
    {
        if (_errors.Count > 0)
            yield return $"{table}: cells with errors count as missing: {Phrases.List(_errors)}.";
        if (UnsavedNote is { } note)
            yield return $"{table}: {note}";

        // XlsxWriter saves 0 for each result.
        if (_formulas > 1 && _zeroResults == _formulas)
            yield return $"{table}: all {_formulas} formulas give 0, so they may never have been worked out. {Recalculate}.";
    }

    private static string Format(object? value) => value switch
    {
        null => "",
        CellError error => error == CellError.NA ? "#N/A" : $"#{error}!",
        double number => TableText.Number(number.ToString("R", CultureInfo.InvariantCulture)),
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        string text when string.IsNullOrWhiteSpace(text) => "",
        string text when !text.AsSpan().ContainsAny(",\"#\r\n") => text,
        _ => TableText.Words(Convert.ToString(value, CultureInfo.InvariantCulture)!),
    };

    /// <summary>A duration, or a format such as mm:ss that has no day or year.</summary>
    private bool ShowsTime(int column) => reader.GetValue(column) switch
    {
        TimeSpan => true,
        DateTime => reader.GetNumberFormatString(column) is { } format && format.Contains(':')
            && !format[(format.LastIndexOf(']') + 1)..].AsSpan().ContainsAny("dDyY"),
        _ => false,
    };

    private string NoteError(long row, int column, string error)
    {
        string name = StoredCells.NameOf(row, column);
        _errors.Add($"{name} {Phrases.Quote(error)}");
        Faults[(row, column - firstColumn)] =
            new($"cell {name} holds the error {Phrases.Quote(error)}", "Correct it, or remove the sample", MayBeFilled: true);
        return "#N/A";
    }
}
