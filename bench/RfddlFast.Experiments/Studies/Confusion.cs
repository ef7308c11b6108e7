using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Figs. 6 and 8.</summary>
internal sealed class Confusion() : Study("confusion")
{
    private const int Splits = 5;

    private static readonly Setting[] Settings = [new("eth80"), new("umist")];

    public override IEnumerable<Job> Jobs =>
        from setting in Settings
        from method in (string[])[Defaults, Printed]
        from split in Enumerable.Range(0, Splits)
        select new Job(setting, method, split, scene =>
            new([], TrainBoth(method, scene).ToDictionary(each => each.Letter, each => Count(each.Model, scene.Test))));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        page.Section(
            "Confusion",
            $"Cells are percent of each true class, over {Splits} splits. A dark one without a number is 100.");
        foreach (Setting setting in Settings)
        {
            page.Chart(
                $"confusion-{setting}",
                $"Confusion on {setting}",
                Drawing.Compose(Variants.Select(entrant => Draw(ledger, setting, entrant)), 2));
        }
    }

    private static double[] Count(RfddlModel<int> model, Sheet test)
    {
        double[] counts = new double[model.Labels.Length * model.Labels.Length];
        foreach ((int truth, int answer) in test.Classes.Zip(Predict(model, test)))
            counts[truth * model.Labels.Length + answer]++;
        return counts;
    }

    private static Svg Draw(Ledger ledger, Setting setting, Entrant entrant)
    {
        double[] counts = Enumerable
            .Range(0, Splits)
            .Select(split => ledger[setting, entrant.Method, split].Series![entrant.Figure])
            .Aggregate((sum, next) => [.. sum.Zip(next, (left, right) => left + right)]);
        int classes = (int)Math.Sqrt(counts.Length);
        return Heatmap.Of(
            $"{setting}, {entrant.Name}",
            "answer",
            "true class",
            [.. Enumerable.Range(1, classes).Select(number => $"{number}")],
            [.. counts.Chunk(classes).SelectMany(row => row.Select(count => 100 * count / row.Sum()))]);
    }
}
