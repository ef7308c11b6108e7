using System.Text.Json;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>Prints the trials of a validation, and their mean.</summary>
internal static class TrialTable
{
    public static void Write(Utf8JsonWriter json, Trial[] trials)
    {
        WriteAccuracy(trials.Average(trial => trial.Reconstruction), trials.Average(trial => trial.Embedding));
        json.WriteObjects("splits", trials, trial =>
        {
            WriteAccuracy(trial.Reconstruction, trial.Embedding);
            json.WriteNumber("iterations", trial.Iterations);
            json.WriteNumber("train_seconds", trial.TrainSeconds);
            json.WriteString("scaling", Words.Scaling[trial.Scaling]);
        });

        void WriteAccuracy(double reconstruction, double embedding)
        {
            json.WriteStartObject("accuracy");
            json.WriteNumber(Words.Scheme[Scheme.Reconstruction], reconstruction);
            json.WriteNumber(Words.Scheme[Scheme.Embedding], embedding);
            json.WriteEndObject();
        }
    }

    public static void Write(TextWriter text, Trial[] trials)
    {
        text.WriteLine("split  RFDDL-r %  RFDDL-e %  iterations  train s  scaling");
        foreach ((int index, Trial trial) in trials.Index())
        {
            text.WriteLine(
                $"{index + 1,5}  {trial.Reconstruction,9:F2}  {trial.Embedding,9:F2}  {trial.Iterations,10}  " +
                $"{trial.TrainSeconds,7:F3}  {Words.Scaling[trial.Scaling]}");
        }

        double[] reconstruction = [.. trials.Select(trial => trial.Reconstruction)];
        double[] embedding = [.. trials.Select(trial => trial.Embedding)];
        text.WriteLine($" mean  {reconstruction.Average(),9:F2}  {embedding.Average(),9:F2}");
        if (trials.Length > 1)
            text.WriteLine($"   sd  {StandardDeviation(reconstruction),9:F2}  {StandardDeviation(embedding),9:F2}");
    }

    private static double StandardDeviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
