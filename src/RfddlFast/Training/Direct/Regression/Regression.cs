using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// Ridge regression from one candidate's centred features to the labels, for every ridge at once. Its Gram matrix is
/// Q T Qᵀ, and in Q's axes row i has the coordinates zᵢ and the targets H have the correlations Γ = Σ zᵢ hᵢᵀ.
/// With R = (T + ridge·I)⁻¹, the fit of row i is own·hᵢ + factor·zᵢᵀ R Γ, and its leverage is own + factor·zᵢᵀ R zᵢ + 1 / N.
/// A row of weight w stands for w copies: sums count it so often, and each copy's leverage has own / w in place of own.
/// </summary>
internal abstract class Regression(Problem problem, Features features, RegressionScratch scratch)
{
    private double _ridgeUnit;

    public Features Features => features;

    public Cohort Cohort => features.Cohort;

    public TridiagonalForm Form { get; } = new();

    public abstract int Order { get; }

    /// <summary>The dimensions in which soft labels are kept: one for each class, unless there are fewer features.</summary>
    public int Outputs => Math.Min(Order, Cohort.ClassCount);

    /// <summary>Γ for the centred class indicators: order × c.</summary>
    public Matrix Correlations { get; private set; }

    public Verdict Verdict { get; } = new();

    /// <summary>The 0 or 1 of a row's own target in its fit.</summary>
    public abstract double Own { get; }

    /// <summary>Roughly the operations of <see cref="FormGram"/>.</summary>
    public double GramWork => (double)Order * Order * Cohort.Count;

    /// <summary>Roughly the operations that follow, up to a verdict.</summary>
    public double JudgingWork => 3.0 * Order * (Order + Cohort.Judged.Length) * (Order + 8.0 * Outputs);

    protected Problem Problem => problem;

    protected RegressionScratch Scratch => scratch;

    protected Reflectors Reflectors => scratch.ReflectorsOf(Form);

    /// <summary>The matrix of <see cref="Form"/>, with a spare row and column.</summary>
    protected Matrix Storage { get; private set; }

    /// <summary>The features must have been laid out.</summary>
    public void Layout(Workspace workspace)
    {
        Storage = workspace.TakeMatrix(Order + 1, Order + 1);
        Form.Layout(workspace, Storage.Corner(Order, Order));
        Correlations = workspace.TakeMatrix(Order, Cohort.ClassCount);
        Verdict.Layout(workspace, Cohort.Judged.Length, Outputs, Cohort.ClassCount);
    }

    /// <summary>The first step: the Gram matrix and the correlations, not yet in Q's axes.</summary>
    public abstract void FormGram(Candidate candidate, DirectProgress progress);

    /// <summary>The second step. Unless it has the team to itself, it runs on one thread beside other candidates.</summary>
    public void Reduce(bool hasTeam)
    {
        double trace = Form.Matrix.Trace();
        if (!double.IsFinite(trace))
            throw Algebra.Unsolvable("the samples' Gram matrix overflowed");
        _ridgeUnit = trace > 0 ? trace / Cohort.Mass : 1;
        Form.Reduce(problem.Kernels, hasTeam ? scratch.SharedUpdate : null, problem.Algebra.Cancellation);
    }

    /// <summary>The third step.</summary>
    public void RotateCorrelations() => Reflectors.ToTridiagonalAxes(Correlations);

    /// <summary>Readies <see cref="Form"/> for a ridge, meant for features of mean squared norm 1. Returns the factor.</summary>
    public double UseRidge(double ridge)
    {
        Form.Factor(ridge * _ridgeUnit);
        return FactorAt(ridge * _ridgeUnit);
    }

    /// <summary>Writes z for each of these rows as a column.</summary>
    public abstract void Project(ReadOnlySpan<int> rows, Matrix coordinates);

    /// <summary>Turns R Γ, which is used up, into a row of weights on the features for each of its columns.</summary>
    public abstract void ToWeights(Matrix solutions, Matrix weights);

    protected abstract double FactorAt(double ridge);
}
