using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Joint discriminative dimensionality reduction and dictionary learning (Feng, Yang, Zhang, Liu and Zhang, 2013).
/// </summary>
internal sealed class Jddrdl : IMethod
{
    private const int Rounds = 4;
    private const int StepsInRound = 9;
    private const double TotalWeight = 10;
    private const double Pace = 0.009;
    private const double DecisionRidge = 0.001;

    public string Name => "JDDRDL";

    public Parameter[] Parameters { get; } = [Parameter.Dimensions, new("lambda1", 0.05, 0.5), new("lambda2", 0.05, 0.005)];

    /// <summary>
    /// Lowers one class's ‖Z − DA‖² + λ₁‖A‖² + λ₂‖A − its mean‖² over the codes, which it returns, and then the atoms.
    /// </summary>
    public static Matrix FitClass(Matrix projected, Matrix atoms, double ridge, double closeness, Arena memory)
    {
        using var scratch = new Arena();
        Matrix products = scratch.Product(projected, atoms.T);
        Matrix codes = memory.Copy(scratch.Solve(scratch.Gram(atoms, ridge + closeness), scratch.Centred(products).T).T);
        Matrix meanCode = scratch.Solve(scratch.Gram(atoms, ridge), scratch.Mean(products).T);
        AddToEachRow(codes, 1, scratch.Copy(meanCode.T));
        AtomFit.ToCodes(atoms, codes, projected, mayBeShorter: false);
        return codes;
    }

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        using var scratch = new Arena();
        Matrix[] classes = Array.ConvertAll(training.Members, rows => scratch.Pick(training.Samples, rows));
        Matrix total = scratch.Gram(scratch.Centred(training.Samples).T);
        Matrix between = scratch.Sum(total, -1, scratch.Gram(scratch.Stack(Array.ConvertAll(classes, scratch.Centred)).T));
        int dimensions = (int)settings[0] * (classes.Length - 1);
        Matrix axes = Spectrum.Leading(scratch.Sum(total, 1, between), dimensions, memory);
        Matrix scatter = scratch.Sum(between, TotalWeight, total);
        Matrix[] atoms = Array.ConvertAll(classes, samples =>
            Spectrum.Directions(scratch.Product(samples, axes.T), training.AtomsPerClass, scratch));
        for (int round = 0; round < Rounds; round++)
        {
            using var working = new Arena();
            Matrix[] residuals = [.. classes.Select((samples, label) => Fit(samples, axes, atoms[label], settings, working))];
            Turn(axes, working.Sum(scatter, -1, working.Gram(working.Stack(residuals).T)));
        }

        Matrix all = scratch.Stack(atoms);
        Matrix coder = scratch.Solve(scratch.Gram(all, DecisionRidge), all);
        Block[] blocks = Block.InTurn(atoms.Select(block => block.Rows));
        (Matrix, Matrix)[] pairs = [.. blocks.Select(block => (all.RowsIn(block), coder.RowsIn(block)))];
        return Rules.Along(axes, Rules.LeastResidual(pairs, memory));
    }

    /// <summary>Fits a class's atoms, and returns what they leave of its samples.</summary>
    private static Matrix Fit(Matrix samples, Matrix axes, Matrix atoms, double[] settings, Arena memory)
    {
        using var scratch = new Arena();
        Matrix projected = scratch.Product(samples, axes.T);
        Matrix codes = default;
        for (int step = 0; step < StepsInRound; step++)
            codes = FitClass(projected, atoms, ridge: settings[1], closeness: settings[2], scratch);
        return memory.Sum(samples, -1, scratch.Product(scratch.Product(codes, atoms), axes));
    }

    /// <summary>Moves the axes a little towards the leading eigenvectors of what they should keep.</summary>
    private static void Turn(Matrix axes, Matrix wanted)
    {
        using var scratch = new Arena();
        Matrix best = Spectrum.Of(wanted, scratch).Axes;
        for (int i = 0; i < axes.Rows; i++)
            Vectors.Combine(axes[i], 1 - Pace, axes[i], Math.CopySign(Pace, Vectors.Dot(axes[i], best[i])), best[i]);
    }
}
