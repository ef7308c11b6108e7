using System.Numerics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Scores a sparse sample in time that follows its entries: each adds its feature's run of weights.</summary>
internal sealed unsafe class SparseWeights<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private const double HighestScore = 1e30;

    private readonly Head _head;
    private readonly double[]? _scale;
    private readonly double[] _scoresOfZero;
    private readonly bool _usesRoots;

    [MethodImpl(Tuning.Hot)]
    public SparseWeights(Head head, FeatureScaling scaling, bool usesRoots)
    {
        _usesRoots = usesRoots;
        _head = head;
        _scale = scaling.Kind == Scaling.UnitNorm ? null : scaling.Scale;
        _scoresOfZero = new double[head.ClassCount];
        for (int j = 0; j < head.ClassCount; j++)
            _scoresOfZero[j] = head.Bias[j];
        fixed (double* totals = _scoresOfZero)
        fixed (float* weights = head.Weights)
        {
            if (_scale is not null)
            {
                for (int feature = 0; feature < _scale.Length; feature++)
                {
                    SparseScores<TLanes>.Add(
                        totals, -scaling.Mean[feature] * _scale[feature], weights + feature * head.ClassCount, head.ClassCount);
                }
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    public void Score(in Samples samples, int row, double* totals, float* scores)
    {
        ReadOnlySpan<int> columns = samples.ColumnsOf(row);
        SampleChecks.RequireRisingColumns(columns, samples.FeatureCount, row);
        int classes = _scoresOfZero.Length;
        new Span<double>(totals, classes).Clear();
        double factor = samples.IsDouble
            ? Add(columns, samples.Values<double>(row), row, totals)
            : Add(columns, samples.Values<float>(row), row, totals);

        double largest = 0;
        for (int j = 0; j < classes; j++)
            largest = Math.Max(largest, Math.Abs(totals[j] = totals[j] * factor + _scoresOfZero[j]));
        if (!double.IsFinite(largest))
            SampleChecks.ThrowTooFar(row);
        double shrink = largest > HighestScore ? HighestScore / largest : 1;
        for (int j = 0; j < classes; j++)
            scores[j] = (float)(totals[j] * shrink);
        for (int j = classes; j % 4 != 0; j++)
            scores[j] = float.NegativeInfinity;
    }

    [MethodImpl(Tuning.Inline)]
    private double Viewed(double value) => _usesRoots ? Scalar.SignedRoot(value) : value;

    /// <summary>Adds up the entries, and returns the factor that the totals still need.</summary>
    [MethodImpl(Tuning.Hot)]
    private double Add<T>(ReadOnlySpan<int> columns, ReadOnlySpan<T> values, int row, double* totals)
        where T : unmanaged, INumberBase<T>
    {
        double largest = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double size = Math.Abs(double.CreateTruncating(values[i]));
            SampleChecks.RequireUsable(size, row, columns[i]);
            largest = double.MaxNative(largest, size);
        }

        // Dividing by the largest entry first keeps the squares in range.
        double unit = FeatureScaling.Reciprocal(Viewed(largest));
        int classes = _scoresOfZero.Length;
        fixed (float* weights = _head.Weights)
        {
            for (int i = 0; i < values.Length; i++)
            {
                double value = Viewed(double.CreateTruncating(values[i])) * (_scale is null ? unit : _scale[columns[i]]);
                squares += value * value;
                SparseScores<TLanes>.Add(totals, value, weights + (nint)columns[i] * classes, classes);
            }
        }

        return _scale is null ? FeatureScaling.Reciprocal(Math.Sqrt(squares)) : 1;
    }
}
