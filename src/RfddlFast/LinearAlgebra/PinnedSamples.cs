namespace RfddlFast.LinearAlgebra;

/// <summary>
/// The caller's samples, held in place for the length of a call so that objects and other threads can read them.
/// </summary>
internal sealed unsafe class PinnedSamples
{
    private byte* _values;
    private Buffer<int> _rowStarts;
    private Buffer<int> _columns;
    private (bool IsDouble, bool IsSparse, int Count, int FeatureCount, int Stride) _shape;

    public Samples View => new(ref *_values, _shape.IsDouble, _shape.Count, _shape.FeatureCount, _shape.Stride)
    {
        IsSparse = _shape.IsSparse,
        RowStarts = _rowStarts.Span,
        Columns = _columns.Span,
    };

    /// <summary>Runs <paramref name="work"/>, during which <see cref="View"/> shows the samples.</summary>
    public TResult While<TState, TResult>(Samples samples, TState state, Func<TState, TResult> work)
    {
        fixed (byte* values = &samples.FirstValue)
        fixed (int* rowStarts = samples.RowStarts, columns = samples.Columns)
        {
            _values = values;
            _rowStarts = new(rowStarts, samples.RowStarts.Length);
            _columns = new(columns, samples.Columns.Length);
            _shape = (samples.IsDouble, samples.IsSparse, samples.Count, samples.FeatureCount, samples.Stride);
            return work(state);
        }
    }
}
