using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>How a cohort's scored rows rank by each class's held-out probability.</summary>
internal sealed class HeldOutCurves(Problem problem)
{
    private Buffer<double> _partitions;
    private Buffer<double> _weights;
    private Buffer<double> _ones;
    private Buffer<double> _shifted;
    private Buffer<float> _probabilities;
    private Buffer<OperatingPoint> _points;

    public void Layout(Workspace workspace, int judged)
    {
        _partitions = workspace.Take<double>(judged);
        _weights = workspace.Take<double>(judged);
        _ones = workspace.Take<double>(KeptCurve.MostClasses);
        _shifted = workspace.Take<double>(KeptCurve.MostClasses);
        _probabilities = workspace.Take<float>(judged);
        _points = workspace.Take<OperatingPoint>(judged);
    }

    /// <param name="cohort">It must be able to calibrate.</param>
    /// <param name="scores">For each scored row, those whose softmax is its probabilities. With no columns, no curves.</param>
    [MethodImpl(Tuning.Hot)]
    public KeptCurve[] Of(Cohort cohort, Matrix scores)
    {
        if (scores.Columns is 0 or > KeptCurve.MostClasses)
            return [];

        int count = cohort.Scored.Length;
        _ones.Span.Fill(1);
        for (int i = 0; i < count; i++)
            _partitions[i] = LogPartition(scores[i]);

        var curves = new KeptCurve[cohort.ClassCount];
        for (int place = 0; place < curves.Length; place++)
        {
            int j = cohort.Classes.Sorted[place];
            for (int i = 0; i < count; i++)
            {
                int row = cohort.Judged[cohort.Scored[i]];
                _probabilities[i] = Math.Min(1, MathF.Exp((float)(scores[i, j] - _partitions[i])));
                _weights[i] = cohort.ClassOf(row) == j ? cohort.WeightOf(row) : -cohort.WeightOf(row);
            }

            Span<OperatingPoint> points = _points.Span;
            (float positives, float negatives) =
                ClassCurve.Walk(_probabilities.Span[..count], _weights.Span[..count], ref points);
            curves[place] = KeptCurve.Of(positives, negatives, ClassCurve.KeepCandidates(points));
        }

        return curves;
    }

    private double LogPartition(ReadOnlySpan<double> scores)
    {
        double highest = problem.Kernels.Largest(scores);
        Span<double> shifted = _shifted.Span[..scores.Length];
        problem.Kernels.Combine(shifted, 1, scores, -highest, _ones.Span);
        return highest + Math.Log(problem.Kernels.ExponentialMoments(1, shifted, _ones.Span).Sum);
    }
}
