using ExcelDataReader;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>Gives a merged cell's value to all its rows. Only a number also goes across, as a title must stay one cell.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges, int firstColumn)
{
    private readonly Queue<CellRange> _coming = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, string Value)> _open = [];

    /// <summary>Takes the rows that have cells of their own, in order, each with its number from 0.</summary>
    public void Fill(long row, string[] cells)
    {
        _open.RemoveAll(merged => merged.Range.ToRow < row);
        while (_coming.TryPeek(out CellRange? next) && next.FromRow <= row)
        {
            _coming.Dequeue();
            if (next.FromRow == row && cells.ElementAtOrDefault(next.FromColumn - firstColumn) is { Length: > 0 } value)
                _open.Add((next, value));
        }

        bool isTitle = _open.Count > 0 && cells.Count(cell => cell.Length > 0) == 1;
        foreach ((CellRange range, string value) in _open)
        {
            int last = !isTitle && Cell.IsNumber(value) ? range.ToColumn : range.FromColumn;
            for (int column = range.FromColumn - firstColumn; column <= last - firstColumn && column < cells.Length; column++)
                cells[column] = value;
        }
    }
}
