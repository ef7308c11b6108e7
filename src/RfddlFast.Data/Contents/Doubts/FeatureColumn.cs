using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Contents.Doubts;

/// <summary>A column of a training table, seen through the features that it gave.</summary>
/// <param name="First">Its first feature.</param>
/// <param name="Place">Its place in the table, from 0.</param>
/// <param name="Coding">Its name, and its levels or vector.</param>
internal sealed record FeatureColumn(int First, int Place, CodedColumn Coding)
{
    public static FeatureColumn[] AllOf(DataLayout layout)
    {
        int[] places = [.. layout.ColumnRoles.Index().Where(role => role.Item == (char)ColumnRole.Feature).Select(r => r.Index)];
        var columns = new FeatureColumn[places.Length];
        for (int i = 0, first = 0; i < columns.Length; first += columns[i++].Coding.Width)
        {
            CodedColumn coding = layout.Coding.Columns.IsEmpty
                ? new(layout.FeatureNames.IsEmpty ? "" : layout.FeatureNames[i])
                : layout.Coding.Columns[i];
            columns[i] = new(first, places[i], coding);
        }

        return columns;
    }

    public string Describe() => $"column {Place + 1}" + (Coding.Name.Length > 0 ? $" {Phrases.Quote(Coding.Name)}" : "");
}
