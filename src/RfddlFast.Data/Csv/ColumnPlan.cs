namespace RfddlFast.Data.Csv;

/// <summary>The columns, from 0, that hold the features, in the model's order, and the label.</summary>
internal sealed record ColumnPlan(TableShape Table, int[] Features, int? Label)
{
    public DataLayout ToLayout()
    {
        char[] roles = [.. Enumerable.Repeat((char)ColumnRole.Ignored, Table.Width)];
        foreach (int column in Features)
            roles[column] = (char)ColumnRole.Feature;
        if (Label is { } label)
            roles[label] = (char)ColumnRole.Label;
        return new(Features.Length)
        {
            FeatureNames = Table.Names is { } names ? [.. Features.Select(column => names[column])] : [],
            LabelName = Label is null ? null : Table.Names?[Label.Value],
            ColumnRoles = new(roles),
        };
    }
}
