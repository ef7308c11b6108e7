using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Looks beyond a table's first rows, which keeps the rows that it passes in memory until they are read.</summary>
internal sealed class TableSurvey(TableShape table, Lookahead<CsvRecord> records)
{
    /// <summary>Each row's fields, which last until the next is asked for.</summary>
    public IEnumerable<CsvFields> Rows()
    {
        foreach (CsvRecord record in records.Peek())
        {
            using var fields = new CsvFields(record);
            if (!record.IsComment || fields.CountFilled() == table.Width)
                yield return fields;
        }
    }

    /// <summary>The given columns of at most so many rows, taken evenly from the whole file.</summary>
    public List<string[]> Spread(int mostRows, int[] columns)
    {
        CsvRecord[] all = [.. records.Peek().Where(record => !record.IsComment)];
        int count = Math.Min(mostRows, all.Length);
        List<string[]> rows = [];
        for (int i = 0; i < count; i++)
        {
            using var fields = new CsvFields(all[(long)i * all.Length / count]);
            rows.Add(Array.ConvertAll(columns, column => fields[column].ToString()));
        }

        return rows;
    }

    /// <summary>How often each value stands in each column. A column's count stops once it has over so many values.</summary>
    public Dictionary<string, int>[] CountValues(IReadOnlyList<int> columns, int mostValues)
    {
        Dictionary<string, int>[] counts = [.. columns.Select(_ => new Dictionary<string, int>(StringComparer.Ordinal))];
        List<int> open = [.. Enumerable.Range(0, columns.Count)];
        foreach (CsvFields fields in Rows().TakeWhile(_ => open.Count > 0))
        {
            foreach (int index in open)
            {
                ReadOnlySpan<char> cell = fields[columns[index]];
                string value = table.IsMissing(cell, columns[index]) ? CodedColumn.MissingLevel : cell.ToString();
                counts[index][value] = counts[index].GetValueOrDefault(value) + 1;
            }

            open.RemoveAll(index => counts[index].Count > mostValues);
        }

        return counts;
    }
}
