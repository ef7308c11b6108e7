using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds the column that gave a model's groups, in a table that is matched by position and may lack it.</summary>
/// <remarks>A model without groups has the column of its weights found in the same way.</remarks>
internal sealed class TrainedGroup(string file, TableShape table, DatasetOptions options)
{
    private readonly DataLayout _trained = options.Trained!;

    public static bool IsOfWeights(DataLayout trained) => trained is { GroupColumn: null, WeightColumn: not null };

    /// <summary>Whether training left out any column but those of its groups and weights.</summary>
    public static bool LeavesOthersOut(DataLayout trained) => trained.ColumnRoles
        .Where((_, column) => column != trained.GroupColumn && column != trained.WeightColumn)
        .Contains((char)ColumnRole.Ignored);

    /// <summary>The roles of the training file's columns, without that of its groups.</summary>
    public static string OtherRoles(DataLayout trained) =>
        PlaceIn(trained) is { } place ? trained.ColumnRoles.Remove(place, 1) : trained.ColumnRoles;

    /// <summary>Null where the table has no such column among the <paramref name="free"/> ones.</summary>
    public int? Find(List<int> free, bool seeksLabel)
    {
        if (PlaceIn(_trained) is not { } place)
            return null;
        string roles = _trained.ColumnRoles;
        int extra = table.Width - roles.Length;
        if (extra == 0 || (extra == 1 && (table.CountsRows(0, fewestRows: 3) || !free.Contains(0))))
            return place + extra;

        int labelCount = roles.AsSpan().Count((char)ColumnRole.Label);
        if (table.Width != roles.Length - labelCount)
            return null;
        int column = place - roles.AsSpan(0, place).Count((char)ColumnRole.Label);
        if (options.LabelsFile is not null)
            return column;

        // A table that is one column short lacks either its labels or its groups.
        bool lacksLabels = seeksLabel && !options.RequireLabels && free.Contains(column) && (labelCount > 1 || IsGroup(column));
        return lacksLabels ? column : null;
    }

    /// <summary>Anyone may write metadata, so the place must be one that was left out.</summary>
    private static int? PlaceIn(DataLayout trained) =>
        (trained.GroupColumn ?? trained.WeightColumn) is { } place
        && trained.ColumnRoles.ElementAtOrDefault(place) == (char)ColumnRole.Ignored
            ? place
            : null;

    /// <summary>Weighs the column where the groups would be against the one where the labels would be.</summary>
    private bool IsGroup(int column)
    {
        int label = OtherRoles(_trained).IndexOf((char)ColumnRole.Label);
        bool hasKnownLabel = table.CellsOf(label).Any(cell => options.KnownLabels?.Contains(cell) == true);
        if (label == column)
            return !hasKnownLabel;
        if (HoldsStrayText(label))
            return false;
        if (HoldsStrayText(column) || (!hasKnownLabel && table.HoldsFractions(label)))
            return true;
        if (table.HoldsFractions(column) && !IsOfWeights(_trained))
            return false;
        if (!hasKnownLabel)
            return true;
        string things = IsOfWeights(_trained) ? "weights" : "groups";
        throw new DataFileException(
            file,
            $"it lacks either labels or {things}: {table.Describe(label)} could hold the labels, "
            + $"or {table.Describe(column)} the {things}",
            $"Name the labels with {OptionNames.Label}, or leave the {things} out with {OptionNames.Ignore}");
    }

    /// <summary>Whether it holds text that cannot be one of the model's features.</summary>
    private bool HoldsStrayText(int column) =>
        table.HoldsText(column) && !table.HoldsVectors(column)
        && !_trained.Coding.Columns.SelectMany(coded => coded.Levels).Intersect(table.CellsOf(column)).Any();
}
