using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Ridge regression from the scaled samples, judged on each sample with it and its exact copies left out.
/// No regression is run again: a held-out fit is (fit − leverage · own targets) / (1 − leverage · copies).
/// </summary>
internal sealed class LeaveOneOut(Problem problem, Survey survey, ClassTargets labels) : ILeaveOut
{
    // Leverages are taken at each ridge, at half of each, and at the jitter.
    private const int Ridges = ILeaveOut.Ridges, Leverages = 2 * Ridges + 1;

    private Matrix _inverses;
    private Matrix _leverages;
    private Matrix _regressions;
    private Matrix _fits;
    private Matrix _principal;
    private Matrix _ownTargets;
    private Matrix _losses;
    private int _start;
    private int _rows;

    public void Layout(Workspace workspace)
    {
        int classes = problem.ClassCount, width = problem.Width;
        _inverses = workspace.TakeMatrix(Leverages, width);
        _leverages = workspace.TakeMatrix(problem.SampleCount, Leverages);
        _regressions = workspace.TakeMatrix(Ridges * classes, width);
        _fits = workspace.TakeMatrix(problem.BlockRows, Ridges * classes);
        _principal = workspace.TakeMatrix(Math.Max(problem.BlockRows, classes), width);
        _ownTargets = workspace.TakeMatrix(problem.SampleCount, classes);
        _losses = workspace.TakeMatrix(problem.Algebra.Team.Size, Ridges);
    }

    [MethodImpl(Tuning.Inline)]
    public bool KeepsClass(int row) => problem.Classes.Sizes[problem.Classes.ClassOf[row]] > survey.Copies[row];

    /// <summary>It also gives the space the leverages at that ridge.</summary>
    public void ChooseRidge(SampleSpace space)
    {
        space.Correlate(labels.Centred, space.ClassCorrelations);
        Matrix principal = space.ToPrincipal(space.ClassCorrelations, _principal);
        for (int r = 0; r < Leverages; r++)
        {
            double ridge = r switch
            {
                < Ridges => ILeaveOut.RidgeAt(r),
                < 2 * Ridges => ILeaveOut.RidgeAt(r - Ridges) / 2,
                _ => space.JitterRidge,
            };
            for (int j = 0; j < problem.Width; j++)
                _inverses[r, j] = 1 / (space.Eigenvalues[j] + ridge);
            if (r < Ridges)
            {
                for (int j = 0; j < problem.ClassCount; j++)
                    problem.Kernels.Multiply(_regressions[r * problem.ClassCount + j], principal[j], _inverses[r]);
            }
        }

        AddUpCopies(labels.Centred);
        _losses.Clear();
        for (_start = 0; _start < problem.SampleCount; _start += Tuning.SampleBlock)
            JudgeBlock(space.ToPrincipal(space.Block(_start), _principal));
        for (int part = 1; part < _losses.Rows; part++)
            problem.Kernels.AddScaled(_losses[0], 1, _losses[part]);

        int best = Ties.FirstLeast(_losses[0]);
        space.Ridge = ILeaveOut.RidgeAt(best) / 2;
        for (int i = 0; i < problem.SampleCount; i++)
        {
            space.Leverage[i] = LeverageOf(i, Ridges + best);
            space.JitterLeverage[i] = LeverageOf(i, 2 * Ridges);
        }
    }

    [MethodImpl(Tuning.Hot)]
    public void HoldOut(SampleSpace space, Matrix targets, Matrix fits)
    {
        AddUpCopies(targets);
        for (int i = 0; i < fits.Rows; i++)
            HoldOut(i, space.Leverage[i], fits[i]);
    }

    public void MeasureUnexplained(SampleSpace space, Span<double> lengths)
    {
        Span<double> shares = _inverses[0];
        space.WriteUnexplainedShares(shares);
        for (int start = 0; start < lengths.Length; start += Tuning.SampleBlock)
        {
            Matrix block = space.ToPrincipal(space.Block(start), _principal);
            for (int i = 0, row = start; i < block.Rows; i++, row++)
            {
                problem.Kernels.Multiply(_principal[i], block[i], shares);
                lengths[row] = problem.Kernels.Norm(_principal[i]) / HeldOutShare(row, space.Leverage[row]);
            }
        }
    }

    /// <summary>1 − leverage · copies, kept above 0 where unscaled samples round it away.</summary>
    private double HeldOutShare(int row, double leverage) => Math.Max(1 - leverage * survey.Copies[row], 1e-12);

    // The mean is fitted too, which gives every sample 1 / N.
    private double LeverageOf(int row, int ridge) => _leverages[row, ridge] + 1.0 / problem.SampleCount;

    [MethodImpl(Tuning.Inline)]
    private void HoldOut(int row, double leverage, Span<double> fit)
    {
        double scale = 1 / HeldOutShare(row, leverage);
        problem.Kernels.Combine(fit, scale, fit, -leverage * scale, _ownTargets[survey.Original[row]]);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddUpCopies(Matrix targets)
    {
        for (int i = 0; i < targets.Rows; i++)
        {
            if (survey.Original[i] == i)
                targets[i].CopyTo(_ownTargets[i]);
            else
                problem.Kernels.AddScaled(_ownTargets[survey.Original[i]], 1, targets[i]);
        }
    }

    private void JudgeBlock(Matrix block)
    {
        _rows = block.Rows;
        Matrix squares = _principal.RowRange(0, _rows), fits = _fits.RowRange(0, _rows);
        problem.Algebra.Multiply(block, _regressions.T, fits);
        for (int i = 0; i < _rows; i++)
            problem.Kernels.Multiply(squares[i], block[i], block[i]);
        problem.Algebra.Multiply(squares, _inverses.T, _leverages.RowRange(_start, _rows));
        problem.Algebra.Team.Run(problem.Algebra.Team.PartsFor(fits), this, static (self, part) => self.AddLosses(part));
    }

    [MethodImpl(Tuning.Hot)]
    private void AddLosses(Part part)
    {
        for ((int i, int end) = part.Of(_rows); i < end; i++)
        {
            int row = _start + i;
            for (int r = 0; r < Ridges; r++)
            {
                Span<double> miss = _fits[i].Slice(r * problem.ClassCount, problem.ClassCount);
                HoldOut(row, LeverageOf(row, r), miss);
                problem.Kernels.AddScaled(miss, -1, labels.Centred[row]);
                _losses[part.Index, r] += problem.Kernels.SumOfSquares(miss);
            }
        }
    }
}
