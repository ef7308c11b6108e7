using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>Projective dictionary pair learning (Gu, Zhang, Zuo and Feng, 2014). The class is the one with the least ‖y − DₖPₖy‖.</summary>
internal sealed class Dpl : IMethod
{
    private const int Iterations = 20;

    public string Name => "DPL";

    public Parameter[] Parameters { get; } =
    [new("tau", 0.05, 0.5, 0.01), new("lambda", 0.003, 0.0003, 0.03), new("gamma", 1e-4, 1e-3, 1e-2)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        DictionaryPair[] pairs = DictionaryPair.ForEachClass(training, settings[0], settings[1], settings[2], memory);
        Matrix rows = memory.Zeros(2 * pairs.Sum(pair => pair.Synthesis.Rows), training.Samples.Columns);
        int[] starts = new int[pairs.Length + 1];
        foreach ((int k, DictionaryPair pair) in pairs.Index())
        {
            for (int iteration = 0; iteration < Iterations; iteration++)
                pair.Iterate();

            // ‖y‖² − ‖y − DPy‖² = (Py) · ((2Dᵀ − DᵀDP) y), so a class's score is one inner product of two projections.
            int count = pair.Synthesis.Rows;
            Matrix second = memory.Product(memory.Gram(pair.Synthesis), pair.Analysis, -1);
            Add(second, 2, pair.Synthesis);
            pair.Analysis.CopyTo(rows.RowRange(starts[k], count));
            second.CopyTo(rows.RowRange(starts[k] + count, count));
            starts[k + 1] = starts[k] + 2 * count;
        }

        double[] scores = new double[pairs.Length];
        return Deciding(rows, products =>
        {
            for (int k = 0; k < scores.Length; k++)
            {
                int middle = (starts[k] + starts[k + 1]) / 2;
                scores[k] = Vectors.Dot(products[starts[k]..middle], products[middle..starts[k + 1]]);
            }

            return IndexOfLargest(scores);
        });
    }
}

/// <summary>One class's ‖X − DA‖² + τ‖PX − A‖² + λ‖PX̄‖² + γ‖P‖², with atoms no longer than 1. X̄ is the other classes' samples.</summary>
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
        AtomFit.Sweep(Synthesis, scratch.Gram(Codes), scratch.Product(Codes, _samples), mayBeShorter: true);
    }
}
