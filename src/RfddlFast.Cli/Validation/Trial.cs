using System.Diagnostics;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;

namespace RfddlFast.Cli.Validation;

/// <summary>The result of training and testing on one split. Accuracies are in percent.</summary>
internal sealed record Trial(
    (Scheme Scheme, double Percent)[] Accuracies, int Iterations, DirectSummary? Direct, Scaling Scaling, double TrainSeconds)
{
    /// <summary>Trains and tests. A complaint about the training set as a whole calls it <paramref name="name"/>.</summary>
    public static Trial Run(RfddlTrainer trainer, Dataset data, Split split, string name, ProgressLine progress, Report? report)
    {
        Dataset training = data.Subset(split.TrainingRows);
        long start = Stopwatch.GetTimestamp();
        RfddlModel<string> model = Failures.Locate(training, name, () => progress.Train(trainer, training));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        Dataset test = data.Subset(split.TestRows);
        report?.AddTrial(model, training, test);
        progress.EndStep();
        RfddlModel<string>[] scored = model.Scheme == Scheme.Direct
            ? [model]
            : [model.WithScheme(Scheme.Reconstruction), model.WithScheme(Scheme.Embedding)];
        return new(Array.ConvertAll(scored, Accuracy), model.Objective.Length, model.Direct, model.Scaling, seconds);

        (Scheme, double) Accuracy(RfddlModel<string> each) =>
            (each.Scheme, Failures.Locate(test, name, () => Score.Of(each, test, trainer.Options.Threads)).Percent);
    }
}
