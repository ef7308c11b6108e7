using System.Diagnostics;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;

namespace RfddlFast.Cli.Validation;

/// <summary>The result of training and testing on one split. Accuracies are in percent.</summary>
internal sealed record Trial(double Reconstruction, double Embedding, int Iterations, Scaling Scaling, double TrainSeconds)
{
    /// <summary>Trains and tests. A complaint about the training set as a whole calls it <paramref name="name"/>.</summary>
    public static Trial Run(RfddlTrainer trainer, Dataset data, Split split, string name, ProgressLine progress, Report? report)
    {
        Dataset training = data.Subset(split.TrainingRows);
        long start = Stopwatch.GetTimestamp();
        RfddlModel<string> model = Failures.Locate(
            training, name, () => trainer.Train(training.Samples, training.Labels.AsSpan(), progress));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        Dataset test = data.Subset(split.TestRows);
        report?.AddTrial(model, training, test);
        progress.EndStep();
        return new(Accuracy(Scheme.Reconstruction), Accuracy(Scheme.Embedding), model.Objective.Length, model.Scaling, seconds);

        double Accuracy(Scheme scheme) =>
            Failures.Locate(test, name, () => Score.Of(model.WithScheme(scheme), test, trainer.Options.Threads)).Percent;
    }
}
