using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Dimensionality reduction for sparse representation (Zhang, Yang, Feng and Zhang, 2010), and then SRC. Without labels it
/// lowers ½‖Pᵀ(X − XS)‖² + λ₁‖S‖₁ + ½λ₂‖X − PPᵀX‖², where no sample may code itself.
/// </summary>
internal sealed class Sdr : IMethod
{
    private const int Rounds = 5;

    public string Name => "SDR";

    public Parameter[] Parameters { get; } =
        [Parameter.Dimensions, new("lambda1", 0.01, 0.03, 0.001, 0.1), new("lambda2", 1, 10, 0.1)];

    /// <summary>Codes each sample by the others, replaces the axes, and returns the codes.</summary>
    public static Matrix Iterate(Matrix samples, Matrix axes, double penalty, double keeping, Arena memory)
    {
        using var scratch = new Arena();
        Matrix codes = new Lasso(scratch.Product(samples, axes.T), penalty, scratch).CodeEachByOthers(memory);
        Matrix residuals = scratch.Sum(samples, -1, scratch.Product(codes, samples));
        Matrix wanted = scratch.Sum(scratch.Gram(samples.T, factor: keeping), -1, scratch.Gram(residuals.T));
        Spectrum.Of(wanted, scratch).Axes.RowRange(0, axes.Rows).CopyTo(axes);
        return codes;
    }

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        using var scratch = new Arena();
        int dimensions = (int)settings[0] * (training.ClassCount - 1);
        Matrix axes = Spectrum.Leading(scratch.Gram(scratch.Centred(training.Samples).T), dimensions, memory);
        for (int round = 0; round < Rounds; round++)
            Iterate(training.Samples, axes, penalty: settings[1], keeping: settings[2], scratch);
        TrainingSet projected = training with { Samples = scratch.Product(training.Samples, axes.T) };
        return Rules.Along(axes, new Src().Train(projected, [settings[1]], memory), atLengthOne: true);
    }
}
