using RfddlFast.Inputs;

namespace RfddlFast.Cli.Explaining;

/// <summary>Features that a person sees as one: a column, a region of a picture, or a stretch of a signal.</summary>
internal sealed record Part(string Name, int[] Features)
{
    /// <summary>Null unless it is a table's column.</summary>
    public RecordColumn? Column { get; init; }

    public double SumOf(IReadOnlyList<double> contributions) => Features.Sum(feature => contributions[feature]);

    /// <summary>A column's number or category. Null for a vector, a region, and a category that training never saw.</summary>
    public object? ValueIn(double[] sample) => Column?.Kind switch
    {
        ColumnKind.Number => sample[Features[0]],
        ColumnKind.Category => Column.Categories.Where((_, level) => sample[Features[level]] == 1).FirstOrDefault(),
        _ => null,
    };
}

/// <summary>Divides a model's features into the parts that its explanations name.</summary>
internal static class SampleParts
{
    private const int RegionsAcross = 4, Stretches = 8;

    public static Part[] Of(RfddlModel<string> model, SampleGrid? grid) => grid switch
    {
        null => Columns(model),
        { IsSignal: true } => [.. StretchesOf(grid)],
        _ => [.. RegionsOf(grid)],
    };

    private static Part[] Columns(RfddlModel<string> model)
    {
        string[] names = model.NameFeatures(Enumerable.Range(0, model.FeatureCount));
        List<Part> parts = [];
        int first = 0;
        foreach (RecordColumn column in RecordBuffer.For(model).Columns)
        {
            // Without a heading, a feature is named by its column's place, and then by its level or element.
            string name = column.Name.Length > 0 ? column.Name : names[first].Split('=', '[')[0];
            parts.Add(new(name, [.. Enumerable.Range(first, column.FeatureCount)]) { Column = column });
            first += column.FeatureCount;
        }

        return [.. parts];
    }

    private static IEnumerable<Part> RegionsOf(SampleGrid grid) =>
        from down in Divide(grid.Height, RegionsAcross)
        from across in Divide(grid.Width, RegionsAcross)
        select new Part(
            $"x {Name(across)}, y {Name(down)}", [.. down.SelectMany(y => across.SelectMany(x => grid.ChannelsOf(x, y)))]);

    private static IEnumerable<Part> StretchesOf(SampleGrid grid) =>
        from channel in Enumerable.Range(0, grid.Channels)
        from steps in Divide(grid.Width, Stretches)
        select new Part(
            $"steps {Name(steps)}{(grid.Channels > 1 ? $" of channel {channel + 1}" : "")}",
            [.. steps.Select(step => grid.IndexOf(step, 0, channel))]);

    private static IEnumerable<int[]> Divide(int length, int parts) =>
        Enumerable.Range(0, length).GroupBy(place => (long)place * parts / length).Select(run => run.ToArray());

    private static string Name(int[] run) => run.Length == 1 ? $"{run[0] + 1}" : $"{run[0] + 1}-{run[^1] + 1}";
}
