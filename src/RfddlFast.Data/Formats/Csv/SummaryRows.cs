using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Watches for a row of totals: a word such as Total in any of the given columns, which hold no numbers.</summary>
internal sealed class SummaryRows(string file, int[] columns)
{
    /// <summary>Sums are rounded when they are printed.</summary>
    private const double Tolerance = 1e-3;

    private readonly Dictionary<(int Column, string Word), (long Row, long Line)> _firstRows = [];
    private long _rows;

    public static DataFileException Refuse(string file, long line, ReadOnlySpan<char> word, string cure = "Remove it") =>
        new($"{file}, line {line}", $"the row {Phrases.Quote(word)} looks like a summary of the others", cure);

    public void Note(CsvFields fields, long line)
    {
        foreach (int column in columns)
        {
            if (CommonNames.IsSummary(fields[column]))
                _firstRows.TryAdd((column, fields[column].ToString()), (_rows, line));
        }

        _rows++;
    }

    /// <summary>Refuses a last row that alone has such a word.</summary>
    public void CheckLastRow()
    {
        foreach (((_, string word), (long row, long line)) in _firstRows)
        {
            if (row == _rows - 1 && _rows > 2)
                throw Refuse(file, line, word, "Remove it, or move it up if it is a sample");
        }
    }

    /// <summary>Refuses any other such row, where most of its values are the sums of those above it or of the rest.</summary>
    public void CheckSums(ValueBuffer values, int width)
    {
        foreach (((_, string word), (long row, long line)) in _firstRows)
        {
            bool sumsAbove = row > 2 && IsSum(values, width, (int)row, (int)row);
            if (sumsAbove || (_rows > 3 && IsSum(values, width, (int)row, (int)_rows)))
                throw Refuse(file, line, word);
        }
    }

    private static bool IsSum(ValueBuffer values, int width, int row, int rowCount)
    {
        IEnumerable<int> others = Enumerable.Range(0, rowCount).Where(other => other != row);
        int agreeing = 0, differing = 0;
        for (int feature = 0; feature < width; feature++)
        {
            double own = values[(row * width) + feature];
            double sum = others.Sum(other => values[(other * width) + feature]);
            if (own != 0 && Math.Abs(own - sum) <= Tolerance * Math.Abs(own))
                agreeing++;
            else if (own != 0)
                differing++;
        }

        return agreeing > differing;
    }
}
