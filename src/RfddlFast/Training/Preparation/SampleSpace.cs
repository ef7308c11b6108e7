using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The centred samples X under one scaling, in the m coordinates that training works in, with the eigendecomposition
/// of XᵀX. That one decomposition serves the ridge grid, the sharpness, Eq. 38 and the audit.
/// </summary>
internal abstract class SampleSpace(Problem problem, Scaler scaler)
{
    public Scaler Scaler => scaler;

    /// <summary>Of XᵀX, none below 0, in the order of the principal coordinates.</summary>
    public Buffer<double> Eigenvalues { get; private set; }

    /// <summary>The mean, where the scaling leaves it in the samples, and otherwise zero.</summary>
    public Buffer<double> Offset { get; private set; }

    /// <summary>The ridge of every regression on X: the one that leave-one-out chose, until <see cref="DropRidge"/>.</summary>
    public double Ridge { get; set; }

    /// <summary>Each sample's weight in its own fit, at <see cref="Ridge"/>.</summary>
    public Buffer<double> Leverage { get; private set; }

    public double JitterRidge => Jitter.For(Trace, problem.FeatureCount);

    public Buffer<double> JitterLeverage { get; private set; }

    /// <summary>HᵀX, c × m.</summary>
    public Matrix ClassCorrelations { get; private set; }

    protected Problem Problem => problem;

    /// <summary>First the smaller Gram matrix, then its eigenvectors in rows.</summary>
    protected abstract Matrix Spectrum { get; }

    private double Trace { get; set; }

    public virtual void Layout(Workspace workspace)
    {
        Eigenvalues = workspace.Take<double>(problem.Width);
        Offset = workspace.Take<double>(problem.Width);
        Leverage = workspace.Take<double>(problem.SampleCount);
        JitterLeverage = workspace.Take<double>(problem.SampleCount);
        ClassCorrelations = workspace.TakeMatrix(problem.ClassCount, problem.Width);
    }

    public abstract void FormGram();

    /// <summary>For Eq. 38 as printed.</summary>
    public void DropRidge() => (Ridge, Leverage) = (JitterRidge, JitterLeverage);

    /// <summary>Runs on one thread, so that two scalings can be decomposed at once.</summary>
    public void Decompose(IBackend backend, Buffer<double> scratch)
    {
        Trace = Spectrum.Trace();
        if (!(Trace < 1e150) || !backend.Eigen(Spectrum, Eigenvalues, scratch))
            throw Algebra.Unsolvable("the samples' Gram matrix cannot be decomposed");
        foreach (ref double value in Eigenvalues.Span)
            value = Math.Max(value, 0);
        Offset.Span.Clear();
        FindCoordinates();
    }

    /// <summary>The samples from <paramref name="start"/>, up to a block of them. It holds until the next call.</summary>
    public abstract Matrix Block(int start);

    public abstract ReadOnlySpan<double> Row(int row, Span<double> buffer);

    /// <summary>The rows in principal coordinates: in <paramref name="buffer"/>, or themselves if they already are.</summary>
    public abstract Matrix ToPrincipal(Matrix rows, Matrix buffer);

    /// <summary>The rows as scaled features: in <paramref name="buffer"/>, or themselves if they already are.</summary>
    public abstract Matrix ToFeatures(Matrix rows, Matrix buffer);

    /// <summary>The rows as a model stores them, against <see cref="BasisForModel"/>.</summary>
    public abstract double[] ForModel(Matrix rows);

    public abstract RowBasis? BasisForModel();

    /// <summary>result = weightsᵀ X.</summary>
    public void Correlate(Matrix weights, Matrix result)
    {
        for (int start = 0; start < problem.SampleCount; start += Tuning.SampleBlock)
        {
            Matrix block = Block(start);
            problem.Algebra.Multiply(weights.RowRange(start, block.Rows).T, block, result, 1, accumulate: start > 0);
        }
    }

    /// <summary>result = X mapsᵀ.</summary>
    public void Apply(Matrix maps, Matrix result)
    {
        for (int start = 0; start < problem.SampleCount; start += Tuning.SampleBlock)
        {
            Matrix block = Block(start);
            problem.Algebra.Multiply(block, maps.T, result.RowRange(start, block.Rows));
        }
    }

    /// <summary>Turns correlations TᵀX into the ridge regression of T on X, TᵀX (XᵀX + ridge I)⁻¹, in place.</summary>
    public void Regress(Matrix correlations, Matrix buffer)
    {
        Span<double> inverses = problem.RowBuffers[0][..problem.Width];
        for (int j = 0; j < inverses.Length; j++)
            inverses[j] = 1 / (Eigenvalues[j] + Ridge);
        Matrix principal = ToPrincipal(correlations, buffer);
        for (int i = 0; i < principal.Rows; i++)
            problem.Kernels.Multiply(principal[i], principal[i], inverses);
        FromPrincipal(principal, correlations);
    }

    /// <summary>Regressed on themselves, the samples keep this share of each principal coordinate as their residual.</summary>
    public void WriteUnexplainedShares(Span<double> shares)
    {
        for (int j = 0; j < problem.Width; j++)
            shares[j] = Ridge / (Eigenvalues[j] + Ridge);
    }

    protected abstract void FindCoordinates();

    /// <summary>Undoes <see cref="ToPrincipal"/>, into the rows that it was given.</summary>
    protected abstract void FromPrincipal(Matrix principal, Matrix rows);

    protected int RowsInBlock(int start) => Math.Min(Tuning.SampleBlock, problem.SampleCount - start);
}
