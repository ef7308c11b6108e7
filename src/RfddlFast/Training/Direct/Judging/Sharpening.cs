using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Finds the t ≥ 0 at which softmax(t·scores + offsets) has the least log loss on a cohort's scored rows.
/// One label in N + 2 is doubted, so that t is finite even where every row is right.
/// </summary>
internal sealed class Sharpening(Problem problem)
{
    private const int MostSteps = 200;
    private const double Settled = 1e-7, LongestStep = 2.5;

    // Familiarity is read from the scores, so they must keep some signal beside the priors even if it predicts nothing.
    private const double FaintestSignal = 1e-3;

    private Cohort _cohort = null!;
    private Matrix _scores;
    private Buffer<double> _odds;
    private Buffer<double> _wantedScores;
    private Buffer<double> _partitions;
    private Buffer<(double Mean, double Variance)> _totals;
    private double _sharpness;
    private double _mass;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _wantedScores = workspace.Take<double>(sizes.Judged);
        _partitions = workspace.Take<double>(sizes.Judged);
        _totals = workspace.Take<(double, double)>(problem.Algebra.Team.Size);
    }

    /// <summary>Returns t and whether the scores help at all, and writes each scored row's loss.</summary>
    /// <param name="cohort">It must be able to calibrate.</param>
    /// <param name="scores">A row for each judged row. Each is shifted so that its highest is 0.</param>
    /// <param name="odds">exp(offsets), none above 1.</param>
    /// <param name="losses">The losses.</param>
    public (double Sharpness, bool Helps) Run(Cohort cohort, Matrix scores, Buffer<double> odds, Span<double> losses)
    {
        _cohort = cohort;
        _scores = scores;
        _odds = odds;
        _mass = Centring.Mass(cohort.Scored.Length, cohort.ScoredWeights);
        (double spread, double wantedShortfall) = ShiftScores();
        bool helps = Evaluate(0).Shortfall > wantedShortfall;
        double sharpness = helps ? Search(1 / spread, wantedShortfall) : 0;
        WriteLosses(losses);
        return (Math.Max(sharpness, FaintestSignal * Math.Min(1 / spread, cohort.Mass)), helps);
    }

    /// <summary>A row's values, weighted as its probabilities should be.</summary>
    private double Wanted(double own, double total) => ((_mass + 1) * own + (total - own) / (_scores.Columns - 1)) / (_mass + 2);

    [MethodImpl(Tuning.Inline)]
    private double WeightAt(int i) => _cohort.ScoredWeights.Length == 0 ? 1 : _cohort.ScoredWeights[i];

    /// <summary>
    /// Returns the scores' standard deviation, and by how much the wanted scores fall short of the highest in all.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    private (double Spread, double WantedShortfall) ShiftScores()
    {
        double sum = 0, squares = 0, shortfall = 0;
        ReadOnlySpan<int> scored = _cohort.Scored;
        for (int i = 0; i < scored.Length; i++)
        {
            Span<double> scores = _scores[scored[i]];
            double highest = problem.Kernels.Largest(scores);
            squares += WeightAt(i) * problem.Kernels.SumOfSquares(scores);
            double total = problem.Kernels.Shift(scores, -highest);
            sum += WeightAt(i) * (total + highest * scores.Length);
            _wantedScores[i] = Wanted(scores[_cohort.ClassOf(_cohort.Judged[scored[i]])], total);
            shortfall -= WeightAt(i) * _wantedScores[i];
        }

        double count = _mass * _scores.Columns, variance = squares / count - sum / count * (sum / count);
        return (variance > 0 ? Math.Sqrt(variance) : 1, shortfall);
    }

    /// <summary>
    /// The loss is least where the expected shortfall is the wanted one. Newton's method runs on both logarithms.
    /// </summary>
    private double Search(double start, double wantedShortfall)
    {
        double position = Math.Log(start), low = double.NegativeInfinity, high = double.PositiveInfinity;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            (double shortfall, double variance) = Evaluate(Math.Exp(position));
            if (shortfall > wantedShortfall)
                low = position;
            else
                high = position;

            double step = Math.Log(shortfall / wantedShortfall) * shortfall / (_sharpness * variance);
            if (Math.Abs(step) < Settled || high - low < Settled)
                break;
            if (!(Math.Abs(step) <= LongestStep) || variance <= 0)
                step = shortfall > wantedShortfall ? LongestStep : -LongestStep;
            position = position + step > low && position + step < high ? position + step : (low + high) / 2;
        }

        return _sharpness;
    }

    /// <summary>Summed over the rows: by how much the expected score falls short of the highest, and its variance.</summary>
    private (double Shortfall, double Variance) Evaluate(double sharpness)
    {
        _sharpness = sharpness;
        _totals.Span.Clear();
        Team team = problem.Algebra.Team;
        team.Run(team.PartsFor(_scores), this, static (self, part) => self.AddMoments(part));
        double shortfall = 0, variance = 0;
        foreach ((double mean, double spread) in _totals.Span)
        {
            shortfall -= mean;
            variance += spread;
        }

        return (shortfall, variance);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddMoments(Part part)
    {
        problem.Algebra.Cancellation.ThrowIfCancellationRequested();
        ReadOnlySpan<int> scored = _cohort.Scored;
        double means = 0, variances = 0;
        for ((int i, int end) = part.Of(scored.Length); i < end; i++)
        {
            (double sum, double first, double second) =
                problem.Kernels.ExponentialMoments(_sharpness, _scores[scored[i]], _odds.Span);
            double mean = first / sum;
            _partitions[i] = sum;
            means += WeightAt(i) * mean;
            variances += WeightAt(i) * (second / sum - mean * mean);
        }

        _totals[part.Index] = (means, variances);
    }

    /// <summary>At the sharpness that was evaluated last.</summary>
    [MethodImpl(Tuning.Hot)]
    private void WriteLosses(Span<double> losses)
    {
        double allOffsets = 0;
        foreach (double odds in _odds.Span[.._scores.Columns])
            allOffsets += Math.Log(odds);
        for (int i = 0; i < _cohort.Scored.Length; i++)
        {
            double ownOffset = Math.Log(_odds[_cohort.ClassOf(_cohort.Judged[_cohort.Scored[i]])]);
            losses[i] = Math.Log(_partitions[i]) - _sharpness * _wantedScores[i] - Wanted(ownOffset, allOffsets);
        }
    }
}
