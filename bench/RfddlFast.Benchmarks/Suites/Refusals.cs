using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>
/// What familiarity refuses at 0.05. Each data set is tried with its two largest classes, and if it has four or more, with three
/// quarters of them. The other classes are the unseen ones.
/// </summary>
internal static class Refusals
{
    private const int MostTrainingRows = 3500, MostTestRows = 1500, NoiseSamples = 50;

    public static void Run(Report report)
    {
        string[] folders = ["pictures", "signals", "tables", "large"];
        (string Folder, Problem Problem, string[] Known)[] trials =
        [
            .. from folder in folders
               from problem in Problems.AllIn(folder)
               from known in KnownClasses(problem)
               select (folder, problem, known),
        ];
        foreach ((string preset, RfddlOptions options) in new[] { ("accurate", RfddlOptions.Accurate), ("best", RfddlOptions.Best) })
        {
            ILookup<string, Figures> found = trials.ToLookup(trial => trial.Folder, trial => Try(trial.Problem, trial.Known, options));
            foreach (string folder in folders)
                Note(report, $"{preset}, {folder}", [.. found[folder]]);
            Note(report, $"{preset}, all", [.. found.SelectMany(each => each)]);
        }
    }

    private static void Note(Report report, string what, Figures[] some)
    {
        string Mean(Func<Figures, double?> figure) => Report.Figure(100 * some.Average(figure) ?? 0);

        string known = $"known {Mean(each => each.Known)} %, by class {Mean(each => each.OfClass)} %";
        string junk = $"blank {Mean(each => each.Blank)} %, saturated {Mean(each => each.Saturated)} %, noise {Mean(each => each.Noise)} %";
        report.Note($"refused, {what}, {some.Length} trials", $"{known}, {junk}; AUC of unseen classes {Mean(each => each.Auc)} %");
    }

    private static IEnumerable<string[]> KnownClasses(Problem problem)
    {
        yield return [.. problem.Classes.OrderByDescending(label => problem.Training.Labels.Count(label.Equals)).Take(2)];
        if (problem.Classes.Length >= 4)
            yield return [.. problem.Classes.Order(StringComparer.Ordinal).Where((_, place) => place % 4 != 3)];
    }

    private static Figures Try(Problem problem, string[] known, RfddlOptions options)
    {
        Dataset training = Some(problem.Training, MostTrainingRows, label => known.Contains(label));
        Dataset test = Some(problem.Test, MostTestRows, _ => true);
        RfddlModel<string> model = new Problem(training, test, options) { Shape = problem.Shape }.Model;
        ILookup<string, float> byClass =
            test.Labels.Zip(model.PredictFamiliarity(test.Samples)).ToLookup(pair => pair.First, pair => pair.Second);
        float[] own = [.. known.SelectMany(label => byClass[label])];
        float[] unseen = [.. byClass.Where(each => !known.Contains(each.Key)).SelectMany(each => each)];

        (float Low, float High)[] ranges = Ranges(problem);
        var random = new Random(1);
        float[] Noise(int _) => Array.ConvertAll(ranges, range => float.Lerp(range.Low, range.High, random.NextSingle()));
        double RefusedOf(params float[][] samples) => Refused(model.PredictFamiliarity(samples));
        return new(
            Refused(own),
            known.Where(byClass.Contains).Average(label => Refused(byClass[label])),
            RefusedOf(new float[ranges.Length]),
            RefusedOf(Array.ConvertAll(ranges, range => range.High)),
            RefusedOf([.. Enumerable.Range(0, NoiseSamples).Select(Noise)]),
            unseen.Length == 0 ? null : own.Average(each => unseen.Average(other => (1 + Math.Sign(each - other)) / 2.0)));
    }

    private static double Refused(IEnumerable<float> familiarity) => familiarity.Average(each => each <= 0.05f ? 1 : 0);

    private static Dataset Some(Dataset all, int most, Func<string, bool> keeps)
    {
        int[] rows = [.. Enumerable.Range(0, all.Count)];
        new Random(0).Shuffle(rows);
        return all.Subset([.. rows.Take(most).Where(row => keeps(all.Labels[row])).Order()]);
    }

    /// <summary>Of each column of a table, or of all the values of pictures and signals.</summary>
    private static (float Low, float High)[] Ranges(Problem problem)
    {
        float[][] rows = [.. Enumerable.Range(0, problem.Training.Count).Select(problem.TrainingRow)];
        (float Low, float High)[] ranges = [.. rows[0].Select((_, j) => (rows.Min(row => row[j]), rows.Max(row => row[j])))];
        if (problem.Shape is not null)
            Array.Fill(ranges, (ranges.Min(range => range.Low), ranges.Max(range => range.High)));
        return ranges;
    }

    private sealed record Figures(double Known, double OfClass, double Blank, double Saturated, double Noise, double? Auc);
}
