using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>Eqs. 5 to 7. A ridge classifier is fitted to the label-embedded codes V, and a new sample is coded by OMP.</summary>
internal sealed class LcleDl : IMethod
{
    private const int Iterations = 5;

    public string Name => "LCLE-DL";

    public Parameter[] Parameters { get; } =
    [Parameter.Sparsity, new("alpha", 0.01, 0.1), new("beta", 0.01, 0.1), new("gamma", 0.1, 0.01), new("ridge", 0.1, 1)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var solver = new LcleSolver(training, (int)settings[0], settings[1], settings[2], settings[3], memory);
        for (int iteration = 1; iteration < Iterations; iteration++)
        {
            solver.UpdateCodes();
            solver.UpdateAtoms();
            solver.UpdateGraph();
        }

        solver.UpdateCodes();
        Matrix classifier = Controls.Ridge.Fit(solver.LabelCodes.T, training.Indicators(memory), settings[4], memory);
        return new BatchOmp(solver.Atoms, (int)settings[0], memory).ByClassifier(classifier);
    }
}

/// <summary>The blocks of Eq. 5, each minimised with the others fixed. Codes have a row for each atom, as in the paper.</summary>
internal sealed class LcleSolver
{
    private const int Neighbours = 3;

    private readonly Matrix _samples;
    private readonly (double Alpha, double Beta, double Gamma) _weights;

    public LcleSolver(TrainingSet training, int sparsity, double alpha, double beta, double gamma, Arena memory)
    {
        (_samples, _weights, Atoms) = (training.Samples, (alpha, beta, gamma), KSvd.ByClass(training, sparsity, memory));
        LabelCodes = memory.Copy(new BatchOmp(Atoms, sparsity, memory).CodeAll(_samples, memory).T);
        (LocalCodes, Laplacian, LabelMatrix) = (
            memory.Copy(LabelCodes),
            memory.Zeros(Atoms.Rows, Atoms.Rows),
            memory.Zeros(Atoms.Rows, Atoms.Rows));
        int[] classes = training.AtomClasses;
        for (int i = 0; i < classes.Length; i++)
        {
            double share = 1.0 / classes.AsSpan().Count(classes[i]);
            for (int j = 0; j < classes.Length; j++)
                LabelMatrix[i, j] = (i == j ? 1 : 0) - (classes[i] == classes[j] ? share : 0);
        }

        UpdateGraph();
    }

    public Matrix Atoms { get; }

    /// <summary>S.</summary>
    public Matrix LocalCodes { get; }

    /// <summary>V.</summary>
    public Matrix LabelCodes { get; }

    public Matrix Laplacian { get; }

    /// <summary>
    /// U = I − GGᵀ, with G the atoms' scaled labels: tr(VᵀUV) is then the scatter of the profiles within each class.
    /// </summary>
    public Matrix LabelMatrix { get; }

    public void UpdateCodes()
    {
        using var scratch = new Arena();
        Matrix gram = scratch.Gram(Atoms, _weights.Gamma),
            products = scratch.Product(Atoms, _samples.T);
        Update(LocalCodes, LabelCodes, _weights.Alpha, Laplacian);
        Update(LabelCodes, LocalCodes, _weights.Beta, LabelMatrix);

        // (DᵀD + weight · penalty + γI) codes = DᵀX + γ other.
        void Update(Matrix codes, Matrix other, double weight, Matrix penalty)
        {
            Matrix system = scratch.Copy(gram);
            Add(system, weight, penalty);
            products.CopyTo(codes);
            Add(codes, _weights.Gamma, other);
            Engine.Solve(system, codes, "LCLE-DL's codes");
        }
    }

    public void UpdateAtoms()
    {
        using var scratch = new Arena();
        Matrix gram = scratch.Gram(LocalCodes),
            both = scratch.Copy(LocalCodes);
        Add(gram, 1, scratch.Gram(LabelCodes));
        Add(both, 1, LabelCodes);
        AtomFit.Sweep(Atoms, gram, scratch.Product(both, _samples), mayBeShorter: false);
    }

    /// <summary>Eqs. 6 and 7 with δ = 1, the atoms' length, and M made symmetric so that the penalty is never negative.</summary>
    public void UpdateGraph()
    {
        Laplacian.Clear();
        ForEachProduct(Atoms, Atoms, (i, likeness) =>
        {
            likeness[i] = double.NegativeInfinity;
            for (int n = 0; n < Math.Min(Neighbours, Atoms.Rows - 1); n++)
            {
                int j = IndexOfLargest(likeness);
                double half = Math.Exp(-Math.Sqrt(Math.Max(0, 2 - 2 * likeness[j]))) / 2;
                Laplacian[i, j] = Laplacian[j, i] -= half;
                Laplacian[i, i] += half;
                Laplacian[j, j] += half;
                likeness[j] = double.NegativeInfinity;
            }
        });
    }
}
