using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Output;

internal static class TrainingProgressExtensions
{
    /// <summary>Trains with progress on the terminal, and restates a complaint about the samples with its place.</summary>
    public static RfddlModel<string> Train(this Terminal terminal, RfddlTrainer trainer, Dataset data, string path)
    {
        using ProgressLine progress = terminal.BeginProgress("Training");
        return Failures.Locate(data, path, () => progress.Train(trainer, data));
    }

    /// <summary>Trains as one step of a line of progress.</summary>
    public static RfddlModel<string> Train(this ProgressLine progress, RfddlTrainer trainer, Dataset data) =>
        trainer.Train(data.Samples, data.Labels.AsSpan(), progress.For(trainer.Options.Scheme));
}
