namespace RfddlFast.Simd;

/// <summary>
/// The weights with which a line of places is pooled into cells. A cell's weights add up to one, and fall to zero at the
/// centres of the cells beside it, so each place touches two cells at most.
/// </summary>
internal readonly unsafe struct Tents
{
    private readonly AlignedFloats _weights;
    private readonly int _stride;

    /// <summary>Every cell must reach a place, which takes over half as many places as cells.</summary>
    public Tents(int length, int cells)
    {
        Length = length;
        Cells = cells;
        _stride = Aligned.RoundUp(length, Aligned.Slack) + Aligned.Slack;
        _weights = new AlignedFloats((cells + 2) * _stride);
        for (int cell = 0; cell < cells; cell++)
        {
            double total = 0;
            for (int place = 0; place < length; place++)
                total += Height(cell, place);
            for (int place = 0; place < length; place++)
                Of(cell)[place] = (float)(Height(cell, place) / total);
        }

        for (int place = 0; place < length; place++)
        {
            First[place] = Of(FirstCell(place))[place];
            Second[place] = cells > 1 ? Of(FirstCell(place) + 1)[place] : 0;
        }
    }

    public int Length { get; }

    public int Cells { get; }

    /// <summary>Each place's weight in its <see cref="FirstCell"/>. Zeros follow, as they do in every row here.</summary>
    public float* First => _weights.First;

    /// <summary>Each place's weight in the cell after that, which with one cell does not exist.</summary>
    public float* Second => _weights.First + _stride;

    /// <summary>Each place's weight in one cell.</summary>
    public float* Of(int cell) => _weights.First + (cell + 2) * _stride;

    [MethodImpl(Tuning.Inline)]
    public int FirstCell(int place) => Math.Clamp(((2 * place + 1) * Cells - Length) / (2 * Length), 0, Math.Max(0, Cells - 2));

    private double Height(int cell, int place) =>
        Cells == 1 ? 1 : Math.Max(0, 1 - Math.Abs((place + 0.5) * Cells / Length - 0.5 - cell));

    public int[] FirstCells()
    {
        int[] cells = new int[Length];
        for (int place = 0; place < cells.Length; place++)
            cells[place] = FirstCell(place);
        return cells;
    }
}
