using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Turns the cells of a row that holds categories or vectors into features.</summary>
internal sealed class CodedRowReader(ColumnPlan plan, bool passesMissing, Func<int, string> placeOf, List<string> warnings)
{
    private readonly Dictionary<string, int>[] _levels =
    [
        .. plan.Coding.Columns.Select(
            column => column.Levels.Index().ToDictionary(level => level.Item, level => level.Index, StringComparer.Ordinal)),
    ];

    private readonly HashSet<int> _warned = [];

    /// <summary>Takes the cells that hold one number from <paramref name="numbers"/>, where they stand in order.</summary>
    public void Read(CsvFields fields, ReadOnlySpan<double> numbers, Span<double> features)
    {
        int nextNumber = 0;
        for (int i = 0; i < plan.Features.Length; i++)
        {
            CodedColumn coding = plan.Coding.Columns[i];
            int column = plan.Features[i];
            Span<double> own = features[..coding.Width];
            features = features[coding.Width..];
            if (coding.IsNumber)
                own[0] = numbers[nextNumber++];
            else if (coding.VectorLength > 0)
                ReadVector(fields[column], column, own);
            else
                ReadLevel(fields[column], column, _levels[i], own);
        }
    }

    private void ReadLevel(ReadOnlySpan<char> cell, int column, Dictionary<string, int> levels, Span<double> marks)
    {
        marks.Clear();
        var known = levels.BySpan();

        // N/A is a level of its own where the training file declared it.
        ReadOnlySpan<char> level = Cell.IsMissing(cell) && !known.ContainsKey(cell) ? CodedColumn.MissingLevel : cell;
        if (known.TryGetValue(level, out int index))
        {
            marks[index] = 1;
        }
        else if (_warned.Add(column))
        {
            string what = level.IsEmpty ? "a missing value" : Phrases.Quote(cell);
            warnings.Add($"{placeOf(column)}: {what} is no level that the model was trained on. "
                + "It counts as none of the levels, as does any other new one in this column.");
        }
    }

    private void ReadVector(ReadOnlySpan<char> cell, int column, Span<double> values)
    {
        if (Cell.IsMissingNumber(cell))
        {
            values.Fill(passesMissing ? double.NaN : throw DataFileException.MissingValue(placeOf(column), cell.ToString()));
            return;
        }

        int count = VectorCell.Read(cell, values, out ReadOnlySpan<char> fault);
        if (count < 0 && fault is "...")
            throw new DataFileException(placeOf(column), "the vector was printed shortened, with dots", "Save it with tolist()");
        if (count < 0)
            throw new DataFileException(placeOf(column), $"{Phrases.Quote(fault)} is not a number", "Correct it");
        if (count != values.Length)
        {
            throw new DataFileException(
                placeOf(column), $"the vector has {count} numbers, and not {values.Length}", "Give vectors of one length");
        }

        for (int i = 0; i < count; i++)
        {
            if (double.IsInfinity(values[i]) || (double.IsNaN(values[i]) && !passesMissing))
                throw DataFileException.NotFinite($"{placeOf(column)}, element {i + 1}", values[i]);
        }
    }
}
