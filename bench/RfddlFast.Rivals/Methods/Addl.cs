using RfddlFast.Rivals.Coding;
using RfddlFast.Rivals.Controls;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Analysis discriminative dictionary learning (Zhang, Jiang, Qin and others, arXiv 1905.11543). This is a reconstruction: of
/// the paper, only the abstract was at hand. It scores as a ridge regression of strength γ with no intercept.
/// </summary>
internal sealed class Addl : IMethod
{
    private const int Rounds = 20;

    public string Name => "ADDL";

    public Parameter[] Parameters { get; } = [new("gamma", 1e-4, 0.01, 0.1, 1)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        using var scratch = new Arena();
        var solver = new AddlSolver(training, gamma: settings[0], scratch);
        for (int round = 0; round < Rounds; round++)
            solver.Iterate();
        Matrix[] rows = Array.ConvertAll(solver.Classes, each => scratch.Product(each.Weights.T, each.Analysis(scratch)));
        return Ridge.Linear(memory.Stack(rows), new double[rows.Length]);
    }
}

/// <summary>One class's unknowns. Codes are columns here, as in the paper.</summary>
/// <param name="Regression">R, which takes a sample to ridge-regressed indicators of this class's samples.</param>
/// <param name="Mixing">C, where the analysis dictionary is P = CR.</param>
internal sealed record AddlClass(Matrix Samples, Matrix Regression, Matrix Atoms, Matrix Codes, Matrix Mixing, Matrix Weights)
{
    public Matrix Analysis(Arena memory) => memory.Product(Mixing, Regression);
}

/// <summary>
/// Lowers, summed over the classes,
/// ‖X − DA‖² + α‖DĀ‖² + τ(‖PX − A‖² + ‖PX̄‖² + γ‖P‖² + ‖A‖₂,₁) + λ(‖1 − wᵀPX‖² + ‖wᵀPX̄‖² + γ‖wᵀP‖²).
/// A bar means the other classes.
/// </summary>
internal sealed class AddlSolver
{
    public const double Alpha = 0.1;
    public const double Tau = 0.05;
    public const double Lambda = 0.001;

    private const double Tiny = 1e-8;

    private bool _hasCodes;

    public AddlSolver(TrainingSet training, double gamma, Arena memory)
    {
        // The classes' codes meet in ‖DĀ‖², so all need the same number of atoms.
        int count = Math.Min(training.AtomsPerClass, training.Members.Min(rows => rows.Length));
        Matrix regression = memory.Copy(memory.Solve(memory.Gram(training.Samples.T, gamma), training.Samples.T).T);
        Classes = Array.ConvertAll(training.Members, rows => new AddlClass(
            memory.Pick(training.Samples, rows),
            memory.Pick(regression, rows),
            Atoms: memory.UnitRows(memory.Pick(training.Samples, rows[..count])),
            Codes: memory.Zeros(count, rows.Length),
            Mixing: memory.Zeros(count, rows.Length),
            Weights: memory.Zeros(count, 1)));
    }

    public AddlClass[] Classes { get; }

    public void Iterate()
    {
        using var scratch = new Arena();
        Matrix[] atomGrams = Array.ConvertAll(Classes, each => scratch.Gram(each.Atoms));
        foreach ((AddlClass each, Matrix system) in Classes.Zip(WithOthers(atomGrams, scratch)))
            UpdateCodesAndAnalysis(each, system);
        _hasCodes = true;
        Matrix[] codeGrams = Array.ConvertAll(Classes, each => scratch.Gram(each.Codes));
        foreach ((AddlClass each, Matrix system) in Classes.Zip(WithOthers(codeGrams, scratch)))
            AtomFit.Sweep(each.Atoms, system, scratch.Product(each.Codes, each.Samples), mayBeShorter: true);
    }

    /// <summary>Each class's matrix, plus α times the sum of the others'.</summary>
    private static Matrix[] WithOthers(Matrix[] grams, Arena memory)
    {
        Matrix all = memory.Zeros(grams[0].Rows, grams[0].Columns);
        foreach (Matrix gram in grams)
            Add(all, Alpha, gram);
        return Array.ConvertAll(grams, gram => memory.Sum(all, 1 - Alpha, gram));
    }

    private void UpdateCodesAndAnalysis(AddlClass each, Matrix system)
    {
        using var scratch = new Arena();
        Matrix fitted = scratch.Product(each.Regression, each.Samples.T);
        for (int k = 0; k < system.Rows; k++)
        {
            double reweighting = _hasCodes ? 1 / Math.Max(2 * Vectors.Norm(each.Codes[k]), Tiny) : 1;
            system[k, k] += Tau * (1 + reweighting);
        }

        Engine.Multiply(each.Atoms, each.Samples.T, each.Codes);
        Engine.Multiply(each.Mixing, fitted, each.Codes, Tau, accumulate: true);
        Engine.Solve(system, each.Codes, "ADDL's codes");

        Matrix ones = scratch.Zeros(1, each.Samples.Rows);
        ones[0].Fill(1);
        Engine.Multiply(each.Weights, ones, each.Mixing, Lambda);
        Add(each.Mixing, Tau, each.Codes);
        Engine.Solve(scratch.Gram(each.Weights, Tau, Lambda), each.Mixing, "ADDL's analysis dictionary");

        Matrix analysed = scratch.Product(each.Mixing, fitted);
        Matrix moments = scratch.Product(analysed, each.Mixing.T);
        moments.AddToDiagonal(Tiny);
        Engine.Multiply(analysed, ones.T, each.Weights);
        Engine.Solve(moments, each.Weights, "ADDL's classifier");
    }
}
