using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Inner products of the parts of a row's target, and of its copies' summed targets, that no regression can reach.
/// </summary>
internal readonly record struct Unreached(double TargetSquare, double Product, double CopiesSquare)
{
    /// <summary>What these parts add to the squared error of a held-out fit that loses so much of the copies' targets.</summary>
    public double SquaredError(double lost) => TargetSquare + lost * (2 * Product + lost * CopiesSquare);
}

/// <summary>
/// Orthonormal axes that span every soft label. They are the classes' own, unless there are more classes than features:
/// then there is one for each feature, and no c × c matrix is ever formed.
/// </summary>
internal sealed class LabelAxes(Problem problem)
{
    private const double Noise = 1e-12;

    private Cohort _cohort = null!;
    private Matrix _classes;
    private Matrix _correlations;
    private Matrix _spectrum;
    private Buffer<double> _eigenvalues;
    private Buffer<double> _eigenScratch;
    private Buffer<double> _meanTarget;
    private double _sharesSquare;

    /// <summary>c × r: each class's indicator in these axes.</summary>
    public Matrix Classes { get; private set; }

    /// <summary>The regression's Γ in these axes.</summary>
    public Matrix Correlations { get; private set; }

    /// <summary>The classes' shares in these axes.</summary>
    public ReadOnlySpan<double> MeanTarget => _meanTarget.Span[..Classes.Columns];

    public bool AreClassesOwn => Classes.Columns == Classes.Rows;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _classes = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _correlations = workspace.TakeMatrix(sizes.Outputs, sizes.Outputs);
        _spectrum = workspace.TakeMatrix(sizes.Outputs, sizes.Outputs);
        _eigenvalues = workspace.Take<double>(sizes.Outputs);
        _eigenScratch = workspace.Take<double>(problem.Algebra.EigenScratch(sizes.Outputs));
        _meanTarget = workspace.Take<double>(sizes.Outputs);
    }

    public void Fit(Regression regression)
    {
        _cohort = regression.Cohort;
        Classes = _classes.Corner(_cohort.ClassCount, regression.Outputs);
        Correlations = regression.Correlations;
        if (AreClassesOwn)
        {
            Classes.Clear();
            for (int j = 0; j < Classes.Rows; j++)
                Classes[j, j] = 1;
        }
        else
        {
            SpanRowsOf(regression.Correlations);
        }

        Span<double> meanTarget = _meanTarget.Span[..Classes.Columns];
        meanTarget.Clear();
        for (int j = 0; j < Classes.Rows; j++)
            problem.Kernels.AddScaled(meanTarget, _cohort.Shares[j], Classes[j]);
        _sharesSquare = problem.Kernels.SumOfSquares(_cohort.Shares.Span);
    }

    /// <summary>
    /// Writes a row's centred target, and the sum of its copies' targets, and returns what lies outside the axes.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public Unreached Targets(int row, Span<double> target, Span<double> copiesTarget)
    {
        Kernels kernels = problem.Kernels;
        kernels.Combine(target, 1, Classes[_cohort.ClassOf(row)], -1, _meanTarget.Span);
        kernels.Scale(copiesTarget, -_cohort.Copies.MassOf(row), _meanTarget.Span);
        foreach ((int j, _, double count) in _cohort.Copies.ByClass(row))
            kernels.AddScaled(copiesTarget, count, Classes[j]);
        if (AreClassesOwn)
            return default;

        Unreached whole = WholeProducts(row);
        return new(
            whole.TargetSquare - kernels.SumOfSquares(target),
            whole.Product - kernels.Dot(target, copiesTarget),
            Math.Max(0, whole.CopiesSquare - kernels.SumOfSquares(copiesTarget)));
    }

    /// <summary>Rows with a column for each class, in these axes: in the buffer, or themselves if they already are.</summary>
    public Matrix Project(Matrix byClass, Matrix buffer)
    {
        if (AreClassesOwn)
            return byClass;
        Matrix projected = buffer.Corner(byClass.Rows, Classes.Columns);
        problem.Algebra.Multiply(byClass, Classes, projected);
        return projected;
    }

    /// <summary>For the target e − shares, and the copies' counts − copies · shares.</summary>
    private Unreached WholeProducts(int row)
    {
        int own = _cohort.ClassOf(row);
        double copies = _cohort.Copies.MassOf(row), ownShare = _cohort.Shares[own];
        double ownCount = 0, countsSquare = 0, countsAlongShares = 0;
        foreach ((int j, _, double count) in _cohort.Copies.ByClass(row))
        {
            ownCount += j == own ? count : 0;
            countsSquare += count * count;
            countsAlongShares += count * _cohort.Shares[j];
        }

        return new(
            1 - 2 * ownShare + _sharesSquare,
            ownCount - copies * ownShare - countsAlongShares + copies * _sharesSquare,
            countsSquare - 2 * copies * countsAlongShares + copies * copies * _sharesSquare);
    }

    /// <summary>With Γ Γᵀ = V Λ Vᵀ, the axes are Γᵀ V Λ^-½. Those of no length are left at zero.</summary>
    private void SpanRowsOf(Matrix correlations)
    {
        int order = correlations.Rows;
        Matrix vectors = _spectrum.Corner(order, order);
        problem.Algebra.Gram(correlations, vectors);
        problem.Algebra.Decompose(vectors, _eigenvalues, _eigenScratch, "the labels' correlations");
        double largest = problem.Kernels.Largest(_eigenvalues.Span[..order]);
        for (int k = 0; k < order; k++)
            problem.Kernels.Scale(vectors[k], _eigenvalues[k] > Noise * largest ? 1 / Math.Sqrt(_eigenvalues[k]) : 0, vectors[k]);
        problem.Algebra.Multiply(correlations.T, vectors.T, Classes);
        Correlations = _correlations.Corner(order, order);
        problem.Algebra.Multiply(correlations, Classes, Correlations);
    }
}
