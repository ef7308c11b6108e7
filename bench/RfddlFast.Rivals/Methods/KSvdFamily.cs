using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>K-SVD with SRC's decision rule.</summary>
internal sealed class KSvdResiduals : IMethod
{
    public string Name => "K-SVD";

    public Parameter[] Parameters { get; } = [Parameter.Sparsity];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory) =>
        new BatchOmp(KSvd.ByClass(training, (int)settings[0], memory), (int)settings[0], memory).ByResidual(training.AtomClasses);
}

/// <summary>Eq. 1.</summary>
internal sealed class DKSvd : IMethod
{
    public string Name => "D-KSVD";

    public Parameter[] Parameters { get; } = [Parameter.Sparsity, new("gamma", 1, 0.1, 10)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var learned = new StackedKSvd(training, (int)settings[0], 0, settings[1], memory);
        return new BatchOmp(learned.Atoms, (int)settings[0], memory).ByClassifier(learned.Classifier);
    }
}

/// <summary>Eq. 2 with β = 0. The classifier is a ridge regression on the training codes afterwards.</summary>
internal sealed class LcKSvd1 : IMethod
{
    public string Name => "LC-KSVD1";

    public Parameter[] Parameters { get; } = [Parameter.Sparsity, new("alpha", 0.1, 0.01, 1), new("ridge", 0.1, 1)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var coder = new BatchOmp(
            new StackedKSvd(training, (int)settings[0], settings[1], 0, memory).Atoms,
            (int)settings[0],
            memory);
        return coder.ByClassifier(
            Controls.Ridge.Fit(coder.CodeAll(training.Samples, memory), training.Indicators(memory), settings[2], memory));
    }
}

/// <summary>Eq. 2.</summary>
internal sealed class LcKSvd2 : IMethod
{
    public string Name => "LC-KSVD2";

    public Parameter[] Parameters { get; } = [Parameter.Sparsity, new("alpha", 0.1, 0.01, 1), new("beta", 0.1, 1)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var learned = new StackedKSvd(training, (int)settings[0], settings[1], settings[2], memory);
        return new BatchOmp(learned.Atoms, (int)settings[0], memory).ByClassifier(learned.Classifier);
    }
}
