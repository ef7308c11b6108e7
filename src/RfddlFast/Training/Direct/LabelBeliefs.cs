using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Each row's probability of each true class, given its label and the other rows. Each round regresses on the beliefs
/// so far, and weighs every given label against the held-out guess, at the sharpness and share of wrong labels that make
/// the given labels likeliest.
/// </summary>
internal sealed class LabelBeliefs(Problem problem, RegressionScratch scratch)
{
    private const int Rounds = 12, RoundsPerRidge = 4, RidgeStep = 2;

    // 2, 2^1.5 … 64.
    private const int Sharpnesses = 11;

    private readonly CopyFits _copyFits = new(problem);
    private readonly GroupFits _groupFits = new(problem);
    private readonly StreamedFits _streamedFits = new(problem, scratch);
    private bool _streams;
    private Cohort _cohort = null!;
    private Matrix _beliefs;
    private Matrix _centredLabels;
    private Matrix _correlations;
    private Buffer<double> _mean;
    private Buffer<double> _ones;

    private static ReadOnlySpan<double> WrongShares => [0.005, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];

    /// <summary>Above so many bytes, the rows' coordinates are not kept. Each use then costs a pass over the rows.</summary>
    public long MostCoordinateBytes { get; set; } = 128 << 20;

    private ITargetFits Fits => problem.HasGroups ? _groupFits : _streams ? _streamedFits : _copyFits;

    /// <summary>The cohort's row at each place. Every matrix here has its rows in this order.</summary>
    private ReadOnlySpan<int> Rows => problem.HasGroups ? _groupFits.Rows : scratch.AllRows.Span;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        int rows = problem.SampleCount, classes = problem.ClassCount;

        // With more rows than any regression's order, all are primal.
        _streams = rows > sizes.Order && (double)sizeof(double) * rows * sizes.Order > MostCoordinateBytes;
        if (problem.HasGroups)
            _groupFits.Layout(workspace, sizes.Order, rows, sizes.LargestGroup);
        else if (_streams)
            _streamedFits.Layout(workspace, sizes.Order);
        else
            _copyFits.Layout(workspace, sizes.Order, rows, classes);
        _beliefs = workspace.TakeMatrix(rows, classes);
        _centredLabels = workspace.TakeMatrix(rows, classes);
        _correlations = workspace.TakeMatrix(sizes.Order, classes);
        _mean = workspace.Take<double>(classes);
        _ones = workspace.Take<double>(classes);
    }

    /// <summary>The regression's cohort must be all the rows.</summary>
    public LabelAudit<int> Run(Regression regression, DirectProgress progress)
    {
        _cohort = regression.Cohort;
        if (_cohort.Groups is { } groups)
            _groupFits.Begin(regression, groups.All.Groups);
        else if (_streams)
            _streamedFits.Begin((PrimalRegression)regression, RidgeStep);
        else
            _copyFits.Begin(regression, Rows, problem.ClassCount);
        _ones.Span.Fill(1);
        _beliefs.Clear();
        for (int row = 0; row < _beliefs.Rows; row++)
            _beliefs[row, LabelAt(row)] = 1;
        progress.Expect(Rounds);

        Matrix correlations = _correlations.RowRange(0, regression.Order);
        double ridge = 0, wrongShare = 0;
        for (int round = 0; round < Rounds; round++)
        {
            FillTargets();
            Fits.Correlate(correlations);
            if (round % RoundsPerRidge == 0)
                ridge = Fits.BestRidge(RidgeStep, correlations, _centredLabels);
            Matrix guesses = ToGuesses(Fits.Fit(ridge, correlations));
            (double sharpness, wrongShare) = Likeliest(guesses);
            Believe(guesses, sharpness, wrongShare);
            progress.Add(1);
        }

        return Findings(wrongShare);
    }

    private static double SharpnessAt(int index) => Math.Pow(2, 1 + 0.5 * index);

    [MethodImpl(Tuning.Inline)]
    private int LabelAt(int place) => _cohort.ClassOf(Rows[place]);

    [MethodImpl(Tuning.Hot)]
    private void FillTargets()
    {
        Kernels kernels = problem.Kernels;
        Matrix targets = Fits.Targets;
        Centring.MeanRow(kernels, _beliefs, _mean.Span);
        for (int row = 0; row < targets.Rows; row++)
        {
            kernels.Combine(targets[row], 1, _beliefs[row], -1, _mean.Span);
            kernels.Scale(_centredLabels[row], -1, _mean.Span);
            _centredLabels[row, LabelAt(row)] += 1;
        }

        if (!problem.HasGroups)
            AddUpCopies(targets, _streams ? _streamedFits.CopiesTargets : _copyFits.CopiesTargets);
    }

    /// <summary>A set's number is its first row, which gathers the sum for the others.</summary>
    [MethodImpl(Tuning.Hot)]
    private void AddUpCopies(Matrix targets, Matrix sums)
    {
        sums.Clear();
        for (int row = 0; row < targets.Rows; row++)
            problem.Kernels.AddScaled(sums[_cohort.Copies.SetOf(row)], 1, targets[row]);
        for (int row = 0; row < targets.Rows; row++)
            sums[_cohort.Copies.SetOf(row)].CopyTo(sums[row]);
    }

    /// <summary>Puts the mean back, and shifts each row so that its highest is 0.</summary>
    [MethodImpl(Tuning.Hot)]
    private Matrix ToGuesses(Matrix fits)
    {
        for (int row = 0; row < fits.Rows; row++)
        {
            problem.Kernels.AddScaled(fits[row], 1, _mean.Span);
            problem.Kernels.Shift(fits[row], -problem.Kernels.Largest(fits[row]));
        }

        return fits;
    }

    [MethodImpl(Tuning.Hot)]
    private (double Sharpness, double WrongShare) Likeliest(Matrix guesses)
    {
        ReadOnlySpan<double> shares = WrongShares;
        Span<double> losses = stackalloc double[Sharpnesses * shares.Length];
        losses.Clear();
        for (int t = 0; t < Sharpnesses; t++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            double sharpness = SharpnessAt(t);
            for (int row = 0; row < guesses.Rows; row++)
            {
                double partition = problem.Kernels.ExponentialMoments(sharpness, guesses[row], _ones.Span).Sum;
                double right = Math.Exp(sharpness * guesses[row, LabelAt(row)]) / partition;
                double mistaken = (1 - right) / (guesses.Columns - 1);
                for (int s = 0; s < shares.Length; s++)
                    losses[t * shares.Length + s] -= Math.Log((1 - shares[s]) * right + shares[s] * mistaken) / guesses.Rows;
            }
        }

        (int bestSharpness, int bestShare) = Math.DivRem(Ties.FirstLeast(losses), shares.Length);
        return (SharpnessAt(bestSharpness), shares[bestShare]);
    }

    [MethodImpl(Tuning.Hot)]
    private void Believe(Matrix guesses, double sharpness, double wrongShare)
    {
        for (int row = 0; row < guesses.Rows; row++)
        {
            Span<double> beliefs = _beliefs[row], guess = guesses[row];
            double total = 0;
            for (int j = 0; j < beliefs.Length; j++)
            {
                double ofLabel = j == LabelAt(row) ? 1 - wrongShare : wrongShare / (beliefs.Length - 1);
                beliefs[j] = Math.Exp(sharpness * guess[j]) * ofLabel;
                total += beliefs[j];
            }

            problem.Kernels.Scale(beliefs, 1 / total, beliefs);
        }
    }

    private LabelAudit<int> Findings(double wrongShare)
    {
        double[] wrong = new double[_beliefs.Rows];
        int[] likeliest = new int[_beliefs.Rows];
        for (int row = 0; row < wrong.Length; row++)
        {
            wrong[Rows[row]] = Math.Max(0, 1 - _beliefs[row, LabelAt(row)]);
            likeliest[Rows[row]] = problem.Kernels.IndexOfLargest(_beliefs[row]);
        }

        return new(wrongShare, [.. wrong], [.. likeliest]);
    }
}
