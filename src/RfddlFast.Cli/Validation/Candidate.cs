using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>A setting, and whether it labelled each sample rightly when that sample was held out.</summary>
internal sealed record Candidate(RfddlOptions Options, bool[] Right)
{
    public int Correct { get; } = Right.Count(right => right);

    public double Percent => 100.0 * Correct / Right.Length;

    /// <summary>Trains and tests on each fold. <paramref name="inspect"/> sees each model with its test samples.</summary>
    public static Candidate CrossValidate(
        RfddlTrainer trainer, Dataset data, string path, Split[] folds, ProgressLine progress,
        Action<RfddlModel<string>, Dataset>? inspect = null)
    {
        bool[] right = new bool[data.Count];
        foreach ((int index, Split fold) in folds.Index())
        {
            Dataset training = data.Subset(fold.TrainingRows), test = data.Subset(fold.TestRows);
            string name = $"{path}, fold {index + 1}";
            RfddlModel<string> model = Failures.Locate(training, name, () => progress.Train(trainer, training));
            string[] labels = new string[test.Count];
            model.Predict(test.Samples, labels);
            for (int i = 0; i < labels.Length; i++)
                right[fold.TestRows[i]] = labels[i] == test.Labels[i];
            inspect?.Invoke(model, test);
            progress.EndStep();
        }

        return new(trainer.Options, right);
    }

    /// <summary>
    /// A sign test on the samples where the two disagree. The best of many settings wins by chance alone,
    /// so it must lead by two standard errors.
    /// </summary>
    public bool ClearlyBeats(Candidate other) =>
        Correct - other.Correct > 2 * Math.Sqrt(Right.Zip(other.Right).Count(pair => pair.First != pair.Second));
}
