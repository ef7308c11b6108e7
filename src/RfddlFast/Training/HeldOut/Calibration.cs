using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Finds the sharpness, a factor on the Gaussian head's scores, that has the least held-out log loss.</summary>
internal sealed class Calibration(Problem problem, ClassTargets labels, LeaveOut leaveOut, GaussianHead gaussian)
{
    // The sharpnesses are N times 10⁻³, 10⁻²·⁹⁵ … 1.
    private const int Steps = 61;

    // A partition is at least the rarest class's share, so this many multiply without underflow before a logarithm is needed.
    private const int SamplesPerLogarithm = 24;

    private Buffer<double> _sharpnesses;
    private Matrix _scores;
    private Matrix _losses;

    /// <summary>Whether two classes keep a sample when one is left out with its copies.</summary>
    public bool IsPossible { get; private set; }

    public void Layout(Workspace workspace)
    {
        _sharpnesses = workspace.Take<double>(Steps);
        _scores = workspace.TakeMatrix(problem.SampleCount, problem.ClassCount);
        _losses = workspace.TakeMatrix(problem.Algebra.Team.Size, Steps);
    }

    /// <summary>
    /// Fits the Gaussian head to <paramref name="regression"/>, the ridge regression of <paramref name="targets"/>, and judges
    /// it.
    /// </summary>
    public (double Loss, double Sharpness) Run(SampleSpace space, Matrix targets, Matrix regression)
    {
        int counted = CountJudges();
        if (!IsPossible)
            return (0, problem.SampleCount);

        gaussian.Fit(space, regression);
        leaveOut.Current.HoldOut(space, targets, gaussian.SoftLabels);
        problem.Algebra.Multiply(gaussian.SoftLabels, gaussian.Weights, _scores);
        for (int t = 0; t < Steps; t++)
            _sharpnesses[t] = problem.SampleCount * Math.Pow(10, -3 + 0.05 * t);
        _losses.Clear();
        Team team = problem.Algebra.Team;
        int parts = team.PartsFor(Tuning.OperationsPerElement * Steps * _scores.Rows * _scores.Columns);
        team.Run(parts, this, static (self, part) => self.AddLosses(part));

        Span<double> losses = _losses[0];
        for (int part = 1; part < _losses.Rows; part++)
            problem.Kernels.AddScaled(losses, 1, _losses[part]);
        problem.Kernels.Scale(losses, 1.0 / counted, losses);
        int best = Ties.FirstLeast(losses);
        return (losses[best], _sharpnesses[best]);
    }

    [MethodImpl(Tuning.Hot)]
    private int CountJudges()
    {
        int counted = 0, firstClass = -1;
        IsPossible = false;
        for (int i = 0; i < problem.SampleCount; i++)
        {
            if (!leaveOut.Current.KeepsClass(i))
                continue;
            if (counted++ == 0)
                firstClass = problem.Classes.ClassOf[i];
            IsPossible |= problem.Classes.ClassOf[i] != firstClass;
        }

        return counted;
    }

    /// <summary>A sample's loss at sharpness t is log Σⱼ exp(t·sⱼ + priorⱼ) − (t·s + prior) of its own class.</summary>
    [MethodImpl(Tuning.Hot)]
    private void AddLosses(Part part)
    {
        Span<double> losses = _losses[part.Index], partitions = stackalloc double[Steps];
        for ((int start, int end) = part.Of(problem.SampleCount); start < end; start += SamplesPerLogarithm)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            partitions.Fill(1);
            double ownScores = 0, ownPriors = 0;
            for (int i = start; i < Math.Min(end, start + SamplesPerLogarithm); i++)
            {
                if (!leaveOut.Current.KeepsClass(i))
                    continue;
                Span<double> scores = _scores[i];
                double highest = double.NegativeInfinity;
                for (int j = 0; j < scores.Length; j++)
                    highest = double.MaxNative(highest, scores[j] += gaussian.Bias[j]);
                foreach (ref double score in scores)
                    score -= highest;
                problem.Kernels.MultiplyByPartition(partitions, _sharpnesses.Span, scores, labels.LogPriors.Span);
                ownScores += scores[problem.Classes.ClassOf[i]];
                ownPriors += labels.LogPriors[problem.Classes.ClassOf[i]];
            }

            for (int t = 0; t < Steps; t++)
                losses[t] += Math.Log(partitions[t]) - ownPriors - _sharpnesses[t] * ownScores;
        }
    }
}
