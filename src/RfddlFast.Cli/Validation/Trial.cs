using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>A line of a validation's table. Accuracies are in percent.</summary>
internal sealed record Trial(
    (Scheme Scheme, double Percent)[] Accuracies, int Iterations, DirectSummary? Direct, Scaling Scaling, double TrainSeconds)
{
    /// <summary>A dictionary is scored by both of its schemes.</summary>
    public static Trial Of(SplitResult<string> result, RfddlModel<string> model, Dataset data, int threads)
    {
        Scheme[] schemes = model.Scheme == Scheme.Direct ? [Scheme.Direct] : [Scheme.Reconstruction, Scheme.Embedding];
        double seconds = result.TrainingTime.TotalSeconds;
        return new(
            Array.ConvertAll(schemes, each => (each, Percent(each))),
            model.Objective.Length, model.Direct, model.Scaling, seconds);

        double Percent(Scheme scheme)
        {
            if (scheme == model.Scheme)
                return result.Evaluation.Percent();
            Dataset test = data.Subset(result.Split.TestRows);
            return model.WithScheme(scheme).Evaluate(test.Samples, test.Labels, threads).Percent();
        }
    }
}
