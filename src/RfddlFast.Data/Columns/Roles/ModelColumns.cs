using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Sees a model's features as the columns that they were coded from.</summary>
internal static class ModelColumns
{
    /// <summary>The options with a layout in which each column counts as one feature.</summary>
    public static DatasetOptions BeforeCoding(DatasetOptions options)
    {
        if (options.Trained is not { Coding.Columns: { IsEmpty: false } columns } trained)
            return options;
        ImmutableArray<string> names = trained.FeatureNames.IsEmpty ? [] : [.. columns.Select(column => column.Name)];
        return options with { Trained = trained with { FeatureCount = columns.Length, FeatureNames = names } };
    }

    /// <summary>As <see cref="BeforeCoding"/>, unless the table holds the coded features already.</summary>
    public static DatasetOptions For(TableShape table, DatasetOptions options)
    {
        if (options.Trained is not { Coding.Columns.IsEmpty: false } trained || !IsCoded(table, trained))
            return BeforeCoding(options);
        return options with { Trained = trained with { ColumnRoles = "", Coding = trained.Coding with { Columns = [] } } };
    }

    /// <summary>How many cells of a sample are numbers or vectors.</summary>
    public static int CountNumbers(DataLayout trained) =>
        trained.Coding.Columns.IsEmpty ? trained.FeatureCount : trained.Coding.Columns.Count(column => column.Levels.IsEmpty);

    private static bool IsCoded(TableShape table, DataLayout trained)
    {
        if (table.Names is not null && !trained.FeatureNames.IsEmpty)
            return !trained.FeatureNames.Except(table.Names).Any();
        return table.Width > trained.ColumnRoles.Length && table.Rows.Count > 0
            && table.Rows[0].Count(Cell.IsValue) >= trained.FeatureCount;
    }
}
