using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// One Gaussian for each class over the soft labels, with a shared scatter. No sample is read for it: with G = Hᵀ fits
/// and the class sizes D, the means are D⁻¹G, and the scatter within classes plus the ridge's own is G − G D⁻¹ G.
/// </summary>
internal sealed class ClassModel(Problem problem, LabelAxes axes)
{
    public const double Floor = 1e-12;

    // As shares of the scatter's mean diagonal.
    public const double RuleRidge = 1e-8, StrangenessRidge = 0.1;

    private Matrix _means;
    private Matrix _weights;
    private Matrix _whitenedMeans;
    private Matrix _sums;
    private Matrix _weightedMeans;
    private Matrix _solutions;
    private Matrix _scatter;
    private Buffer<double> _variances;
    private Buffer<double> _inverses;
    private Buffer<double> _eigenScratch;

    /// <summary>R Γ, order × r.</summary>
    public Matrix Solutions { get; private set; }

    /// <summary>c × r, like the next two.</summary>
    public Matrix Means => PerClass(_means);

    /// <summary>The Gaussian rule's score for class j is row j · soft label + bias j.</summary>
    public Matrix Weights => PerClass(_weights);

    public Matrix WhitenedMeans => PerClass(_whitenedMeans);

    public Buffer<double> Bias { get; private set; }

    /// <summary>Each class's mean soft label for that class itself.</summary>
    public Buffer<double> OwnMeans { get; private set; }

    /// <summary>r × r. Times a soft label, it turns Mahalanobis distance into plain distance.</summary>
    public Matrix Whitening => _scatter.Corner(Outputs, Outputs);

    /// <summary>The variance that strangeness allows outside the axes.</summary>
    public double UnreachedVariance { get; private set; }

    private int Outputs => axes.Classes.Columns;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _means = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _weights = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _whitenedMeans = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _sums = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _weightedMeans = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        Bias = workspace.Take<double>(problem.ClassCount);
        OwnMeans = workspace.Take<double>(problem.ClassCount);
        _solutions = workspace.TakeMatrix(sizes.Order, sizes.Outputs);
        _scatter = workspace.TakeMatrix(sizes.Outputs, sizes.Outputs);
        _variances = workspace.Take<double>(sizes.Outputs);
        _inverses = workspace.Take<double>(sizes.Outputs);
        _eigenScratch = workspace.Take<double>(problem.Algebra.EigenScratch(sizes.Outputs));
    }

    /// <summary>The axes must have been fitted to this regression.</summary>
    public void Fit(Regression regression, double ridge)
    {
        Matrix scatter = _scatter.Corner(Outputs, Outputs), sums = PerClass(_sums);
        FormAgreement(regression, ridge, scatter);
        problem.Algebra.Multiply(axes.Classes, scatter, sums);
        for (int j = 0; j < sums.Rows; j++)
        {
            problem.Kernels.Scale(Means[j], 1 / regression.Cohort.Classes.MassOf(j), sums[j]);
            OwnMeans[j] = problem.Kernels.Dot(Means[j], axes.Classes[j]);
        }

        problem.Algebra.Multiply(sums.T, Means, scatter, -1, accumulate: true);

        double meanVariance = Diagonalise(scatter);
        problem.Algebra.Multiply(Means, scatter.T, WhitenedMeans);
        FormRule(scatter, WhitenedMeans, RuleRidge * meanVariance);
        Whiten(scatter, WhitenedMeans, StrangenessRidge * meanVariance);
    }

    /// <summary>The Gaussian rule's scores of some soft labels.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Score(Matrix soft, Matrix scores)
    {
        problem.Algebra.Multiply(soft, Weights.T, scores);
        for (int i = 0; i < scores.Rows; i++)
            problem.Kernels.AddScaled(scores[i], 1, Bias.Span);
    }

    private Matrix PerClass(Matrix storage) => storage.Corner(axes.Classes.Rows, Outputs);

    /// <summary>G = own·HᵀH + factor·Γᵀ R Γ. Where own is not 0, the axes are the classes'.</summary>
    private void FormAgreement(Regression regression, double ridge, Matrix agreement)
    {
        double factor = regression.UseRidge(ridge);
        Solutions = _solutions.Corner(regression.Order, Outputs);
        regression.Form.Solve(problem.Kernels, axes.Correlations, Solutions);
        problem.Algebra.Multiply(axes.Correlations.T, Solutions, agreement, factor);
        if (regression.Own == 0)
            return;

        Cohort cohort = regression.Cohort;
        for (int j = 0; j < Outputs; j++)
        {
            problem.Kernels.AddScaled(agreement[j], -cohort.Classes.MassOf(j), cohort.Shares.Span);
            agreement[j, j] += cohort.Classes.MassOf(j);
        }
    }

    /// <summary>Leaves the scatter's eigenvectors in its rows, and returns its mean variance over all c directions.</summary>
    private double Diagonalise(Matrix scatter)
    {
        problem.Algebra.Decompose(scatter, _variances, _eigenScratch, "the classes' scatter");
        double total = 0;
        foreach (ref double variance in _variances.Span[..Outputs])
        {
            total += Math.Max(variance, 0);
            variance = Math.Max(variance, 0) + Floor;
        }

        return total / Means.Rows + Floor;
    }

    [MethodImpl(Tuning.Hot)]
    private void FormRule(Matrix directions, Matrix meansAlong, double ridge)
    {
        Matrix weighted = PerClass(_weightedMeans);
        for (int k = 0; k < Outputs; k++)
            _inverses[k] = 1 / (_variances[k] + ridge);
        for (int j = 0; j < weighted.Rows; j++)
        {
            problem.Kernels.Multiply(weighted[j], meansAlong[j], _inverses.Span);
            Bias[j] = -0.5 * problem.Kernels.Dot(weighted[j], meansAlong[j]);
        }

        problem.Algebra.Multiply(weighted, directions, Weights);
    }

    [MethodImpl(Tuning.Hot)]
    private void Whiten(Matrix directions, Matrix meansAlong, double ridge)
    {
        UnreachedVariance = Floor + ridge;
        for (int k = 0; k < Outputs; k++)
        {
            _inverses[k] = 1 / Math.Sqrt(_variances[k] + ridge);
            problem.Kernels.Scale(directions[k], _inverses[k], directions[k]);
        }

        for (int j = 0; j < meansAlong.Rows; j++)
            problem.Kernels.Multiply(meansAlong[j], meansAlong[j], _inverses.Span);
    }
}
