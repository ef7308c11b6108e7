using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Maps the training samples to mean zero and, unless the kind is none, mean squared norm one.</summary>
internal sealed class Scaler(Problem problem, SampleValues values)
{
    /// <summary>Below this spread at unit norm, the samples all point one way.</summary>
    public const double LeastUsefulSpread = 1e-2;

    private readonly Moments _moments = new(problem);
    private Buffer<double> _storedMasses;

    public SampleValues Values => values;

    public Scaling Kind { get; private set; }

    public Buffer<double> Mean { get; private set; }

    public Buffer<double> Scale { get; private set; }

    /// <summary>The root mean squared norm of the centred samples, before the last step brings it to one.</summary>
    public double Spread { get; private set; }

    /// <summary>The standard deviation of the widest scaled feature, unless the kind is none.</summary>
    public double WidestDeviation { get; private set; }

    /// <summary>Whether the scaling leaves the samples any different.</summary>
    public bool KeepsDifferences => Spread >= 1e-12;

    public void Layout(Workspace workspace)
    {
        int features = problem.FeatureCount;
        Mean = workspace.Take<double>(features);
        Scale = workspace.Take<double>(features);
        _moments.Layout(workspace, features);
        _storedMasses = workspace.Take<double>(problem.IsSparse ? features : 0);
    }

    /// <summary>What a sample is multiplied by before it is centred.</summary>
    public double Factor(int row) => Kind == Scaling.UnitNorm ? FeatureScaling.Reciprocal(values.Norms[row]) : 1;

    [MethodImpl(Tuning.Hot)]
    public void Apply(int row, Span<double> scaled) =>
        problem.Kernels.Standardise(scaled, Factor(row), values.Dense(row, scaled), Mean.Span, Scale.Span);

    public void Undo(int row, Span<double> scaled) =>
        FeatureScaling.Undo(scaled, Mean.Span, Scale.Span, Kind == Scaling.UnitNorm ? values.Norms[row] : 1);

    public SampleException NoDifferences() => new(Kind == Scaling.UnitNorm
        ? "all rows are identical once scaled to unit norm, so use standard scaling"
        : "all rows are identical to within 1e-300");

    public FeatureScaling ToModel() => new(Kind, Mean.Span.ToArray(), Scale.Span.ToArray());

    /// <summary>
    /// One pass, with moments taken about the first sample and in units of each feature's reach.
    /// Neither a large offset nor extreme units can then cost accuracy.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public void Fit(Scaling kind, int thread = 0)
    {
        Kind = kind;
        problem.Kernels.Scale(Mean.Span, Factor(0), values.FirstSample.Span);
        for (int j = 0; j < Scale.Length; j++)
            Scale[j] = kind == Scaling.UnitNorm ? 1 : FeatureScaling.Reciprocal(values.Reach[j]);
        AddUpMoments(problem.RowBuffers[thread]);

        double total = 0, widest = 0;
        for (int j = 0; j < Scale.Length; j++)
        {
            double variance = _moments.Variance(j);
            if (Scale[j] == 0)
                continue;
            Mean[j] += _moments.Mean(j) / Scale[j];
            total += kind == Scaling.UnitNorm ? variance : 1;
            widest = Math.Max(widest, kind == Scaling.UnitNorm ? variance : 1);
            if (kind == Scaling.Standard)
                Scale[j] /= Math.Sqrt(variance);
        }

        Spread = Math.Sqrt(total);
        WidestDeviation = Math.Sqrt(widest) * FeatureScaling.Reciprocal(Spread);
        if (kind == Scaling.None)
            Scale.Span.Fill(1);
        else
            problem.Kernels.Scale(Scale.Span, FeatureScaling.Reciprocal(Spread), Scale.Span);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddUpMoments(Span<double> buffer)
    {
        ClassIndex classes = problem.Classes;
        _moments.Begin(classes.Mass);
        _storedMasses.Span.Clear();
        for (int i = 0; i < problem.SampleCount; i++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            if (!problem.IsSparse)
            {
                Apply(i, buffer);
                _moments.Add(buffer, classes.WeightOf(i));
                continue;
            }

            ReadOnlySpan<int> columns = values.ColumnsOf(i);
            ReadOnlySpan<double> entries = values.Stored(i, buffer);
            double factor = Factor(i);
            for (int entry = 0; entry < columns.Length; entry++)
            {
                AddToFeature(columns[entry], factor * entries[entry], classes.WeightOf(i));
                _storedMasses[columns[entry]] += classes.WeightOf(i);
            }
        }

        for (int j = 0; j < values.StoredCounts.Length; j++)
        {
            if (values.StoredCounts[j] < problem.SampleCount)
                AddToFeature(j, 0, classes.Mass - _storedMasses[j]);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private void AddToFeature(int j, double value, double times) => _moments.Add(j, (value - Mean[j]) * Scale[j], times);
}
