using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Each feature's sum and sum of squares, over rows that pass by once. They should be roughly centred.</summary>
internal sealed class Moments(Problem problem)
{
    private Buffer<double> _sums;
    private Buffer<double> _squares;
    private double _rows;

    public void Layout(Workspace workspace, int features)
    {
        _sums = workspace.Take<double>(features);
        _squares = workspace.Take<double>(features);
    }

    /// <summary>Starts afresh, for rows that weigh so much in all.</summary>
    public void Begin(double rows)
    {
        _rows = rows;
        _sums.Span.Clear();
        _squares.Span.Clear();
    }

    [MethodImpl(Tuning.Inline)]
    public void Add(ReadOnlySpan<double> row) => problem.Kernels.AddMoments(_sums.Span, _squares.Span, row);

    [MethodImpl(Tuning.Inline)]
    public void Add(ReadOnlySpan<double> row, double weight)
    {
        if (weight == 1)
        {
            Add(row);
            return;
        }

        for (int j = 0; j < row.Length; j++)
            Add(j, row[j], weight);
    }

    /// <summary>One feature's value in so many sparse rows.</summary>
    [MethodImpl(Tuning.Inline)]
    public void Add(int feature, double value, double times)
    {
        _sums[feature] += times * value;
        _squares[feature] += times * value * value;
    }

    [MethodImpl(Tuning.Inline)]
    public double Mean(int feature) => _sums[feature] / _rows;

    [MethodImpl(Tuning.Inline)]
    public double Variance(int feature) => Math.Max(0, _squares[feature] / _rows - Mean(feature) * Mean(feature));
}
