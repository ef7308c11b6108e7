using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Maps the training samples to mean zero and, unless the kind is none, mean squared norm one.</summary>
internal sealed class Scaler(Problem problem, Survey survey)
{
    private Buffer<double> _sums;
    private Buffer<double> _squares;

    public Scaling Kind { get; private set; }

    public Buffer<double> Mean { get; private set; }

    public Buffer<double> Scale { get; private set; }

    /// <summary>The root mean squared norm of the centred samples, before the last step brings it to one.</summary>
    public double Spread { get; private set; }

    public void Layout(Workspace workspace)
    {
        int features = problem.FeatureCount;
        (Mean, Scale) = (workspace.Take<double>(features), workspace.Take<double>(features));
        (_sums, _squares) = (workspace.Take<double>(features), workspace.Take<double>(features));
    }

    /// <summary>What a sample is multiplied by before it is centred.</summary>
    public double Factor(int row) => Kind == Scaling.UnitNorm ? FeatureScaling.Reciprocal(survey.Norms[row]) : 1;

    [MethodImpl(Tuning.Hot)]
    public void Apply(int row, Span<double> scaled) =>
        problem.Kernels.Standardise(scaled, Factor(row), problem.Samples.View.Dense(row, scaled, problem.Kernels), Mean.Span, Scale.Span);

    public void Undo(int row, Span<double> scaled) =>
        FeatureScaling.Undo(scaled, Mean.Span, Scale.Span, Kind == Scaling.UnitNorm ? survey.Norms[row] : 1);

    public FeatureScaling ToModel() => new(Kind, Mean.Span.ToArray(), Scale.Span.ToArray());

    /// <summary>
    /// One pass, with moments taken about the first sample and in units of each feature's reach.
    /// Neither a large offset nor extreme units can then cost accuracy.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public void Fit(Scaling kind)
    {
        Kind = kind;
        problem.Kernels.Scale(Mean.Span, Factor(0), survey.FirstSample.Span);
        for (int j = 0; j < Scale.Length; j++)
            Scale[j] = kind == Scaling.UnitNorm ? 1 : FeatureScaling.Reciprocal(survey.Reach[j]);
        AddUpMoments();

        double total = 0;
        for (int j = 0; j < Scale.Length; j++)
        {
            double offset = _sums[j] / problem.SampleCount, variance = Math.Max(0, _squares[j] / problem.SampleCount - offset * offset);
            if (Scale[j] == 0)
                continue;
            Mean[j] += offset / Scale[j];
            total += kind == Scaling.UnitNorm ? variance : 1;
            if (kind == Scaling.Standard)
                Scale[j] /= Math.Sqrt(variance);
        }

        Spread = Math.Sqrt(total);
        if (kind == Scaling.None)
            Scale.Span.Fill(1);
        else
            problem.Kernels.Scale(Scale.Span, FeatureScaling.Reciprocal(Spread), Scale.Span);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddUpMoments()
    {
        _sums.Span.Clear();
        _squares.Span.Clear();
        Samples samples = problem.Samples.View;
        Span<double> buffer = problem.RowBuffers[0];
        for (int i = 0; i < samples.Count; i++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            if (!samples.IsSparse)
            {
                Apply(i, buffer);
                problem.Kernels.AddMoments(_sums.Span, _squares.Span, buffer);
                continue;
            }

            ReadOnlySpan<int> columns = samples.ColumnsOf(i);
            ReadOnlySpan<double> values = samples.Stored(i, buffer, problem.Kernels);
            double factor = Factor(i);
            for (int entry = 0; entry < columns.Length; entry++)
                AddToFeature(columns[entry], factor * values[entry], 1);
        }

        for (int j = 0; j < survey.Stored.Length; j++)
        {
            if (survey.Stored[j] < samples.Count)
                AddToFeature(j, 0, samples.Count - survey.Stored[j]);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private void AddToFeature(int j, double value, int times)
    {
        double deviation = (value - Mean[j]) * Scale[j];
        _sums[j] += times * deviation;
        _squares[j] += times * deviation * deviation;
    }
}
