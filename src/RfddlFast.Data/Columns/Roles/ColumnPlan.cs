using RfddlFast.Data.Columns.Coding;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>The columns, from 0, that give the features, in the model's order, and the label.</summary>
/// <remarks>A one-hot label has several columns, and a table without labels has none.</remarks>
internal sealed record ColumnPlan(TableShape Table, int[] Features, int[] Labels, TableCoding Coding)
{
    /// <summary>The column that the options name for the groups.</summary>
    public int? Group { get; init; }

    /// <summary>The column that the options name for the weights.</summary>
    public int? Weight { get; init; }

    public int FeatureCount => Coding.Columns.IsEmpty ? Features.Length : Coding.Columns.Sum(column => column.Width);

    /// <summary>The columns that each hold one number.</summary>
    public int[] NumberColumns => Coding.Columns.IsEmpty ? Features : [.. Features.Where((_, i) => Coding.Columns[i].IsNumber)];

    public string? LabelSource => Labels switch
    {
        [] => null,
        [int only] => Table.Describe(only),
        _ => $"the one-hot {Table.Describe(Labels)}",
    };

    public string DescribeFeature(int feature)
    {
        if (Coding.Columns.IsEmpty)
            return Table.Describe(Features[feature]);
        int index = 0;
        while (feature >= Coding.Columns[index].Width)
            feature -= Coding.Columns[index++].Width;
        return Table.Describe(Features[index]) + Coding.Columns[index].DescribeFeature(feature);
    }

    public DataLayout ToLayout()
    {
        char[] roles = [.. Enumerable.Repeat((char)ColumnRole.Ignored, Table.Width)];
        foreach (int column in Features)
            roles[column] = (char)ColumnRole.Feature;
        foreach (int column in Labels)
            roles[column] = (char)ColumnRole.Label;
        return new(FeatureCount)
        {
            FeatureNames = Table.Names is { } names ? [.. NameFeatures(names)] : [],
            LabelName = Labels is [int label] ? Table.Names?[label] : null,
            GroupName = Group is { } group ? Table.Names?[group] : null,
            GroupColumn = Group,
            WeightName = Weight is { } weight ? Table.Names?[weight] : null,
            WeightColumn = Weight,
            ColumnRoles = new(roles),
            Coding = Coding,
        };
    }

    private IEnumerable<string> NameFeatures(string[] names) => Coding.Columns.IsEmpty
        ? Features.Select(column => names[column])
        : Coding.Columns.SelectMany(column => Enumerable.Range(0, column.Width).Select(column.NameFeature));
}
