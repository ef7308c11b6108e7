using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>Prints the trials of a validation, and their mean.</summary>
internal static class TrialTable
{
    public static void Write(Utf8JsonWriter json, Trial[] trials)
    {
        WriteAccuracy(ByScheme(trials).Select(column => (column.Key, column.Average())));
        json.WriteObjects("splits", trials, trial =>
        {
            WriteAccuracy(trial.Accuracies);
            json.WriteNumber("iterations", trial.Iterations);
            json.WriteNumber("train_seconds", trial.TrainSeconds);
            json.WriteString("scaling", Words.Scaling[trial.Scaling]);
            if (trial.Direct is { } direct)
                ModelSummary.WriteChoices(json, direct);
        });

        void WriteAccuracy(IEnumerable<(Scheme, double)> accuracies)
        {
            json.WriteStartObject("accuracy");
            foreach ((Scheme scheme, double percent) in accuracies)
                json.WriteNumber(Words.Scheme[scheme], percent);
            json.WriteEndObject();
        }
    }

    public static void Write(TextWriter text, Trial[] trials)
    {
        text.WriteLine(trials[0].Direct is null
            ? "split  RFDDL-r %  RFDDL-e %  iterations  train s  scaling"
            : "split   direct %  train s  chose");
        foreach ((int index, Trial trial) in trials.Index())
        {
            string details = trial.Direct is { } direct
                ? $"{trial.TrainSeconds,7:F3}  {DirectWording.Choice(direct, trial.Scaling)}"
                : $"{trial.Iterations,10}  {trial.TrainSeconds,7:F3}  {Words.Scaling[trial.Scaling]}";
            text.WriteLine($"{index + 1,5}  {Cells(trial.Accuracies.Select(each => each.Percent))}  {details}");
        }

        text.WriteLine($" mean  {Cells(ByScheme(trials).Select(column => column.Average()))}");
        if (trials.Length > 1)
            text.WriteLine($"   sd  {Cells(ByScheme(trials).Select(column => StandardDeviation([.. column])))}");
    }

    private static IEnumerable<IGrouping<Scheme, double>> ByScheme(Trial[] trials) =>
        trials.SelectMany(trial => trial.Accuracies).GroupBy(each => each.Scheme, each => each.Percent);

    private static string Cells(IEnumerable<double> values) => string.Join("  ", values.Select(value => $"{value,9:F2}"));

    private static double StandardDeviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
