using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Ridge regression from the scaled samples, judged on each group with all of it left out.</summary>
internal sealed class LeaveGroupsOut(Problem problem, ClassTargets labels) : ILeaveOut
{
    private readonly GroupRemoval _removal = new(problem);
    private Grouping _grouping = null!;
    private Matrix _gathered;
    private Matrix _principal;
    private Matrix _whitened;
    private Matrix _residuals;
    private Matrix _correlations;
    private Matrix _whitenedCorrelations;
    private Buffer<double> _factors;

    public void Layout(Workspace workspace)
    {
        _grouping = new(problem.Classes, problem.GroupOf);
        _grouping.RequireJudges(problem.Classes);
        int members = _grouping.Groups.Max(group => group.Length), width = problem.Width, classes = problem.ClassCount;
        _removal.Layout(workspace, members, width, Math.Max(width, classes));
        _gathered = workspace.TakeMatrix(members, width);
        _principal = workspace.TakeMatrix(members, width);
        _whitened = workspace.TakeMatrix(members, width + 1);
        _residuals = workspace.TakeMatrix(members, Math.Max(width, classes));
        _correlations = workspace.TakeMatrix(classes, width);
        _whitenedCorrelations = workspace.TakeMatrix(classes, width);
        _factors = workspace.Take<double>(width);
    }

    public bool KeepsClass(int row) => _grouping.KeepsClass(row);

    public void ChooseRidge(SampleSpace space)
    {
        space.Correlate(labels.Centred, space.ClassCorrelations);
        Matrix correlations = space.ToPrincipal(space.ClassCorrelations, _correlations);
        Span<double> errors = stackalloc double[ILeaveOut.Ridges];
        errors.Clear();
        foreach (int[] group in _grouping.Groups)
        {
            Matrix principal = Gather(space, group);
            for (int r = 0; r < errors.Length; r++)
                errors[r] += SquaredError(group, Whiten(space, principal, ILeaveOut.RidgeAt(r)), correlations);
        }

        space.Ridge = ILeaveOut.RidgeAt(Ties.FirstLeast(errors)) / 2;
    }

    public void HoldOut(SampleSpace space, Matrix targets, Matrix fits)
    {
        foreach (int[] group in _grouping.Groups)
        {
            Matrix residuals = _residuals.Corner(group.Length, fits.Columns);
            for (int i = 0; i < group.Length; i++)
                problem.Kernels.Combine(residuals[i], 1, targets[group[i]], -1, fits[group[i]]);
            _removal.Apply(Whiten(space, Gather(space, group), space.Ridge), own: 0, factor: 1, residuals);
            for (int i = 0; i < group.Length; i++)
                problem.Kernels.Combine(fits[group[i]], 1, targets[group[i]], -1, residuals[i]);
        }
    }

    public void MeasureUnexplained(SampleSpace space, Span<double> lengths)
    {
        foreach (int[] group in _grouping.Groups)
        {
            Matrix principal = Gather(space, group), residuals = _residuals.Corner(group.Length, problem.Width);
            space.WriteUnexplainedShares(_factors.Span);
            for (int i = 0; i < group.Length; i++)
                problem.Kernels.Multiply(residuals[i], principal[i], _factors.Span);
            _removal.Apply(Whiten(space, principal, space.Ridge), own: 0, factor: 1, residuals);
            for (int i = 0; i < group.Length; i++)
                lengths[group[i]] = problem.Kernels.Norm(residuals[i]);
        }
    }

    /// <summary>The members in principal coordinates.</summary>
    private Matrix Gather(SampleSpace space, int[] group)
    {
        Matrix rows = _gathered.RowRange(0, group.Length);
        for (int i = 0; i < group.Length; i++)
            space.Row(group[i], rows[i]).CopyTo(rows[i]);
        return space.ToPrincipal(rows, _principal);
    }

    /// <summary>The members as <see cref="GroupRemoval"/> takes them. It leaves the whitening in the factors.</summary>
    [MethodImpl(Tuning.Hot)]
    private Matrix Whiten(SampleSpace space, Matrix principal, double ridge)
    {
        for (int j = 0; j < _factors.Length; j++)
            _factors[j] = 1 / Math.Sqrt(space.Eigenvalues[j] + ridge);
        Matrix whitened = _whitened.RowRange(0, principal.Rows);
        for (int i = 0; i < principal.Rows; i++)
        {
            problem.Kernels.Multiply(whitened[i][..^1], principal[i], _factors.Span);
            whitened[i][^1] = 1 / Math.Sqrt(problem.SampleCount);
        }

        return whitened;
    }

    [MethodImpl(Tuning.Hot)]
    private double SquaredError(int[] group, Matrix whitened, Matrix correlations)
    {
        for (int j = 0; j < correlations.Rows; j++)
            problem.Kernels.Multiply(_whitenedCorrelations[j], correlations[j], _factors.Span);
        Matrix residuals = _residuals.Corner(group.Length, problem.ClassCount);
        for (int i = 0; i < group.Length; i++)
            labels.Centred[group[i]].CopyTo(residuals[i]);
        Matrix coordinates = whitened.ColumnRange(0, problem.Width);
        problem.Algebra.Multiply(coordinates, _whitenedCorrelations.T, residuals, -1, accumulate: true);
        _removal.Apply(whitened, own: 0, factor: 1, residuals);

        double error = 0;
        for (int i = 0; i < group.Length; i++)
            error += KeepsClass(group[i]) ? problem.Kernels.SumOfSquares(residuals[i]) : 0;
        return error;
    }
}
