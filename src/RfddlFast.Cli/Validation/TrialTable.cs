using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>Prints the trials of a validation, their mean, and the accuracy of all their answers together.</summary>
internal sealed class TrialTable(Trial[] trials, Dataset data)
{
    private IEnumerable<IGrouping<Scheme, Evaluation<string>>> Columns =>
        trials.SelectMany(trial => trial.Scores).GroupBy(score => score.Scheme, score => score.Evaluation);

    public void Write(Utf8JsonWriter json)
    {
        (Scheme Scheme, Evaluation<string> Evaluation)[] pooled = Pool();
        WriteEach("accuracy", Columns.Select(column => (column.Key, (double?)column.Average(Figures.Percent))));
        WriteEach("pooled_accuracy", pooled.Select(each => (each.Scheme, (double?)each.Evaluation.Percent())));
        WriteEach("standard_error", pooled.Select(each => (each.Scheme, each.Evaluation.ErrorInPoints())));
        json.WriteNumber("groups", Folding.GroupCount(data));
        json.WriteObjects("splits", trials, trial =>
        {
            WriteEach("accuracy", trial.Scores.Select(each => (each.Scheme, (double?)each.Evaluation.Percent())));
            json.WriteNumber("iterations", trial.Iterations);
            json.WriteNumber("train_seconds", trial.TrainSeconds);
            json.WriteString("scaling", Words.Scaling[trial.Scaling]);
            if (trial.Direct is { } direct)
                ModelSummary.WriteChoices(json, direct);
        });

        void WriteEach(string name, IEnumerable<(Scheme, double?)> values)
        {
            json.WriteStartObject(name);
            foreach ((Scheme scheme, double? value) in values)
                json.WriteNumberOrNull(Words.Scheme[scheme], value);
            json.WriteEndObject();
        }
    }

    public void Write(TextWriter text)
    {
        text.WriteLine(trials[0].Direct is null
            ? "split  RFDDL-r %  RFDDL-e %  iterations  train s  scaling"
            : "split   direct %  train s  chose");
        foreach ((int index, Trial trial) in trials.Index())
        {
            string details = trial.Direct is { } direct
                ? $"{trial.TrainSeconds,7:F3}  {DirectWording.Choice(direct, trial.Scaling, data.Samples.Shape)}"
                : $"{trial.Iterations,10}  {trial.TrainSeconds,7:F3}  {Words.Scaling[trial.Scaling]}";
            text.WriteLine($"{index + 1,5}  {Cells(trial.Scores.Select(each => each.Evaluation.Percent()))}  {details}");
        }

        text.WriteLine($" mean  {Cells(Columns.Select(column => column.Average(Figures.Percent)))}");
        if (trials.Length > 1)
            text.WriteLine($"   sd  {Cells(Columns.Select(column => StandardDeviation([.. column.Select(Figures.Percent)])))}");

        IEnumerable<string> pooled = Pool().Select(
            each => each.Evaluation.WithError() + (each.Scheme == Scheme.Direct ? "" : $" for {Words.Scheme[each.Scheme]}"));
        bool keptWhole = !data.Groups.IsEmpty && !trials.Any(trial => Folding.DividesGroup(data, trial.Result.Split));
        text.WriteLine($"Pooled accuracy {string.Join(" and ", pooled)}{(keptWhole ? ", with whole groups left out" : "")}.");
    }

    public Evaluation<string> Pooled(Scheme scheme) => Pool().First(each => each.Scheme == scheme).Evaluation;

    private static string Cells(IEnumerable<double> values) => string.Join("  ", values.Select(value => $"{value,9:F2}"));

    private static double StandardDeviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }

    /// <summary>A group, or a sample that several splits test, counts as one draw.</summary>
    private (Scheme Scheme, Evaluation<string> Evaluation)[] Pool()
    {
        int[] groups = data.Groups.IsEmpty ? [.. Enumerable.Range(0, data.Count)] : data.Samples.Groups.ToArray();
        int[] ofAnswers = [.. trials.SelectMany(trial => trial.Result.Split.TestRows).Select(row => groups[row])];
        return [.. Columns.Select(column => (column.Key, Rfddl.Pool(column).WithGroups(ofAnswers)))];
    }
}
