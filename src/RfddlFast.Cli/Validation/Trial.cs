using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>A line of a validation's table.</summary>
internal sealed record Trial(
    SplitResult<string> Result, (Scheme Scheme, Evaluation<string> Evaluation)[] Scores,
    int Iterations, DirectSummary? Direct, Scaling Scaling, bool CallsForGroups)
{
    public double TrainSeconds => Result.TrainingTime.TotalSeconds;

    /// <summary>A dictionary is scored by both of its schemes.</summary>
    public static Trial Of(SplitResult<string> result, RfddlModel<string> model, Dataset data, int threads)
    {
        Scheme[] schemes = model.Scheme == Scheme.Direct ? [Scheme.Direct] : [Scheme.Reconstruction, Scheme.Embedding];
        return new(
            result, Array.ConvertAll(schemes, each => (each, Evaluate(each))),
            model.Objective.Length, model.Direct, model.Scaling, model.HasNearCopies);

        Evaluation<string> Evaluate(Scheme scheme)
        {
            if (scheme == model.Scheme)
                return result.Evaluation;
            Dataset test = data.Subset(result.Split.TestRows);
            return model.WithScheme(scheme).Evaluate(test.Samples, test.Labels, threads);
        }
    }
}
