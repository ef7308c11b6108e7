using RfddlFast.Cli.Explaining;

namespace RfddlFast.Cli.Reports;

/// <summary>Which of a table's columns move the scores most, over many rows.</summary>
internal static class ImportanceSection
{
    private const int MostShown = 15, MostRows = 200, FewestRows = 10;

    // An explanation's work grows with the features times the anchors.
    private const long MostWork = 200_000_000;

    public static void AddTo(Page page, string heading, RfddlModel<string> model, Dataset data)
    {
        if (SampleGrid.Of(model, data) is not null)
            return;

        long work = (long)model.FeatureCount * Math.Max(model.Direct?.AnchorCount ?? 0, 100);
        int count = Math.Min(data.Count, (int)Math.Clamp(MostWork / work, FewestRows, MostRows));
        Part[] columns = SampleParts.Of(model, grid: null);
        double[] means = new double[columns.Length];
        for (int i = 0; i < count; i++)
        {
            int row = (int)((long)i * data.Count / count);
            IReadOnlyList<double> contributions = model.Explain(data.Subset([row]).Samples).Contributions;
            for (int column = 0; column < columns.Length; column++)
                means[column] += Math.Abs(columns[column].SumOf(contributions)) / count;
        }

        IEnumerable<(string Name, double Mean)> named = columns.Zip(means, (column, mean) => (column.Name, mean));
        string cut = columns.Length > MostShown ? $" These are the first {MostShown} of {columns.Length}." : "";
        page.Section(
            heading,
            $"How far each column moves the answer's score, up or down, on average over {count} evenly spaced rows.{cut}",
            Bars.Of([.. named.OrderByDescending(column => column.Mean).Take(MostShown)], showsSign: false));
    }
}
