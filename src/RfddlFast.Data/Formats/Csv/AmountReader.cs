using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Reads money and percentages, and holds each column to one mark.</summary>
/// <param name="table">The first rows as they are written.</param>
/// <param name="numbers">Reads what is left without the mark.</param>
/// <param name="placeOf">The place of a column in the current row.</param>
/// <param name="warnings">Is told how each column's first amount was read.</param>
internal sealed class AmountReader(TableShape table, NumberParser numbers, Func<int, string> placeOf, List<string> warnings)
{
    private readonly Dictionary<int, string> _marks = [];
    private readonly List<int> _percentColumns = [];

    /// <summary>Null for a cell that is no amount. A percentage is a hundredth, as a spreadsheet stores it.</summary>
    public double? Read(ReadOnlySpan<char> cell, int column)
    {
        if (Amount.Parse(cell) is not var (number, mark))
            return null;
        if (!numbers.TryParse(number, out double value))
            throw numbers.Explain(placeOf(column), number);
        if (mark == Amount.Percent)
            value /= 100;
        if (_marks.TryGetValue(column, out string? earlier))
            return earlier == mark ? value : throw Mixed(cell, column, $"amounts in {Phrases.Quote(earlier)}");

        if (mark == Amount.Percent)
        {
            if (table.CellsOf(column).Any(other => IsBare(other)))
                throw Mixed(cell, column, "numbers without a percent sign");
            _percentColumns.Add(column);
        }

        _marks[column] = mark;
        warnings.Add(FormattableString.Invariant(
            $"{placeOf(column)}: {Phrases.Quote(cell)} was read as {value:G15}, and the rest of the column likewise."));
        return value;
    }

    /// <summary>Among percentages, 5 could mean 5% or 500%.</summary>
    public void CheckPercentages(CsvFields fields)
    {
        foreach (int column in _percentColumns)
        {
            if (IsBare(fields[column]))
                throw Mixed(fields[column], column, "percentages");
        }
    }

    private static bool IsBare(ReadOnlySpan<char> cell) => Cell.IsNumber(cell) && cell.ContainsAnyInRange('1', '9');

    private DataFileException Mixed(ReadOnlySpan<char> cell, int column, string others) => new(
        placeOf(column),
        $"{Phrases.Quote(cell)} stands among {others}",
        $"Write the whole column in one unit, or leave it out with {OptionNames.Ignore}");
}
