using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// For soft labels P x: one Gaussian for each class, with shared covariance. Its scores are Weightsᵀ P x + Bias.
/// </summary>
internal sealed class GaussianHead(Problem problem)
{
    private Matrix _within;
    private Matrix _means;
    private Matrix _covariance;

    /// <summary>N × c: the soft labels of the training samples.</summary>
    public Matrix SoftLabels { get; private set; }

    /// <summary>c × c, with a column for each class.</summary>
    public Matrix Weights { get; private set; }

    public Buffer<double> Bias { get; private set; }

    public void Layout(Workspace workspace)
    {
        int classes = problem.ClassCount;
        SoftLabels = workspace.TakeMatrix(problem.SampleCount, classes);
        _within = workspace.TakeMatrix(problem.SampleCount, classes);
        _means = workspace.TakeMatrix(classes, classes);
        _covariance = workspace.TakeMatrix(classes, classes);
        Weights = workspace.TakeMatrix(classes, classes);
        Bias = workspace.Take<double>(classes);
    }

    [MethodImpl(Tuning.Hot)]
    public void Fit(SampleSpace space, Matrix projection)
    {
        space.Apply(projection, SoftLabels);
        ReadOnlySpan<int> classOf = problem.Classes.ClassOf;
        _means.Clear();
        for (int i = 0; i < classOf.Length; i++)
            problem.Kernels.AddScaled(_means[classOf[i]], 1.0 / problem.Classes.Sizes[classOf[i]], SoftLabels[i]);
        for (int i = 0; i < classOf.Length; i++)
            problem.Kernels.Combine(_within[i], 1, SoftLabels[i], -1, _means[classOf[i]]);

        // Soft labels add up to zero, so the covariance is singular without the jitter.
        problem.Algebra.Gram(_within.T, _covariance);
        problem.Algebra.Gram(projection, _covariance, space.Ridge, accumulate: true);
        _covariance.AddToDiagonal(Jitter.For(_covariance.Trace(), _covariance.Rows));
        _means.TransposeTo(Weights);
        problem.Algebra.Solve(_covariance, Weights, "the class probabilities");
        for (int j = 0; j < Bias.Length; j++)
        {
            Bias[j] = 0;
            for (int k = 0; k < Bias.Length; k++)
                Bias[j] -= 0.5 * Weights[k, j] * _means[j, k];
        }
    }
}
