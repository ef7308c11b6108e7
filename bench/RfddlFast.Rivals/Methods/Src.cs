using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>Sparse representation classification: an L1 code over the whole training set, and the least class residual.</summary>
internal sealed class Src : IMethod
{
    public string Name => "SRC";

    public Parameter[] Parameters { get; } = [new("lambda", 0.01, 0.001, 0.003, 0.03, 0.1)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory) =>
        new Lasso(memory.UnitRows(training.Samples), settings[0], memory).ByResidual(training.Classes);
}
