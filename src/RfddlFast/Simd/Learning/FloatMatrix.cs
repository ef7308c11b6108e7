namespace RfddlFast.Simd;

/// <summary>A view of a row-major matrix of floats. Its rows start on cache lines, and are padded to whole ones.</summary>
internal readonly unsafe struct FloatMatrix(float* first, int rows, int columns, nint stride)
{
    public float* First { get; } = first;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public nint Stride { get; } = stride;

    /// <summary>The columns with their padding.</summary>
    public int Width => Aligned.RoundUp(Columns, Aligned.Slack);

    /// <summary>Every float of it, the padding included.</summary>
    public Span<float> All => new(First, checked((int)(Rows * Stride)));

    public float* this[int row]
    {
        [MethodImpl(Tuning.Inline)]
        get => First + row * Stride;
    }

    /// <summary>An odd number of cache lines, so that a column does not crowd into a few cache sets.</summary>
    public static int StrideFor(int columns) => Aligned.RoundUp(columns, Aligned.Slack) | Aligned.Slack;

    public Span<float> Row(int row) => new(this[row], Columns);

    public FloatMatrix FirstRows(int count) => new(First, count, Columns, Stride);
}
