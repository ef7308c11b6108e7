namespace RfddlFast.Rivals.Coding;

/// <summary>Neighbouring samples or atoms, such as those of one class.</summary>
internal readonly record struct Block(int Start, int Count)
{
    public int End => Start + Count;

    public static Block[] InTurn(IEnumerable<int> counts)
    {
        var blocks = new List<Block>();
        foreach (int count in counts)
            blocks.Add(new(blocks.Count == 0 ? 0 : blocks[^1].End, count));
        return [.. blocks];
    }
}

internal static class Blocks
{
    public static Matrix RowsIn(this Matrix matrix, Block rows) => matrix.RowRange(rows.Start, rows.Count);

    public static Matrix ColumnsIn(this Matrix matrix, Block columns) => matrix.ColumnRange(columns.Start, columns.Count);

    public static Matrix Part(this Matrix matrix, Block rows, Block columns) => matrix.RowsIn(rows).ColumnsIn(columns);
}
