using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Projective dictionary pair learning (Gu, Zhang, Zuo and Feng, 2014). The class is the one with the least ‖y − DₖPₖy‖.
/// </summary>
internal sealed class Dpl : IMethod
{
    private const int Iterations = 20;

    public string Name => "DPL";

    public Parameter[] Parameters { get; } =
    [new("tau", 0.05, 0.5, 0.01), new("lambda", 0.003, 0.0003, 0.03), new("gamma", 1e-4, 1e-3, 1e-2)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        DictionaryPair[] pairs = DictionaryPair.ForEachClass(training, settings[0], settings[1], settings[2], memory);
        foreach (DictionaryPair pair in pairs)
        {
            for (int iteration = 0; iteration < Iterations; iteration++)
                pair.Iterate();
        }

        return Rules.LeastResidual(Array.ConvertAll(pairs, pair => (pair.Synthesis, pair.Analysis)), memory);
    }
}

/// <summary>
/// One class's ‖X − DA‖² + τ‖PX − A‖² + λ‖PX̄‖² + γ‖P‖², with atoms no longer than 1. X̄ is the other classes' samples.
/// </summary>
internal sealed class DictionaryPair
{
    private readonly Matrix _samples;
    private readonly Matrix _projector;
    private readonly double _tau;

    private DictionaryPair(Matrix samples, Matrix projector, int atoms, double tau, Arena memory)
    {
        (_samples, _projector, _tau) = (samples, projector, tau);
        Synthesis = memory.UnitRows(samples.RowRange(0, atoms));
        (Analysis, Codes) = (memory.Zeros(atoms, samples.Columns), memory.Zeros(atoms, samples.Rows));
    }

    /// <summary>D, with an atom in each row.</summary>
    public Matrix Synthesis { get; }

    /// <summary>P.</summary>
    public Matrix Analysis { get; }

    /// <summary>A.</summary>
    public Matrix Codes { get; }

    public static DictionaryPair[] ForEachClass(TrainingSet training, double tau, double lambda, double gamma, Arena memory)
    {
        // P = τ A Xᵀ (τXXᵀ + λX̄X̄ᵀ + γI)⁻¹. That system is one shared M plus (τ − λ)XXᵀ, so with Y = XᵀM⁻¹,
        // P = τ A (I + (τ − λ) Y X)⁻¹ Y, and one factorisation serves every class.
        using var scratch = new Arena();
        Matrix shared = scratch.Copy(scratch.Solve(scratch.Gram(training.Samples.T, gamma, lambda), training.Samples.T).T);
        return Array.ConvertAll(training.Members, rows =>
        {
            Matrix samples = memory.Pick(training.Samples, rows),
                own = scratch.Pick(shared, rows);
            Matrix system = scratch.Product(own, samples.T, (tau - lambda) / tau);
            system.AddToDiagonal(1 / tau);
            return new DictionaryPair(
                samples,
                memory.Solve(system, own),
                Math.Min(rows.Length, training.AtomsPerClass),
                tau,
                memory);
        });
    }

    public void Iterate()
    {
        using var scratch = new Arena();
        Matrix pull = scratch.Copy(Synthesis);
        Add(pull, _tau, Analysis);
        Engine.Multiply(pull, _samples.T, Codes);
        Engine.Solve(scratch.Gram(Synthesis, _tau), Codes, "DPL's codes");
        Engine.Multiply(Codes, _projector, Analysis);

        // One sweep stands in for the authors' ADMM. It lowers the same function under the same bound.
        AtomFit.Sweep(Synthesis, scratch.Gram(Codes), scratch.Product(Codes, _samples), mayBeShorter: true);
    }
}
