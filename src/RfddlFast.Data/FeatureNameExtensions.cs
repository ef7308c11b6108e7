using RfddlFast.Data.Columns.Coding;

namespace RfddlFast.Data;

/// <summary>Names a model's features as its training file did.</summary>
public static class FeatureNameExtensions
{
    /// <summary>
    /// For each feature counted from 0, its column's heading, or else its place, such as <c>column 3</c>, <c>index 17</c> of
    /// LIBSVM text, or <c>feature 5</c>.
    /// </summary>
    public static string[] NameFeatures(this RfddlModel<string> model, IEnumerable<int> features)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(features);
        var layout = DataLayout.Of(model);
        string roles = layout.ColumnRoles;
        int[] columns = [.. Enumerable.Range(0, roles.Length).Where(column => roles[column] == (char)ColumnRole.Feature)];
        ImmutableArray<CodedColumn> coded = layout.Coding.Columns;
        string[] ofCoded = !layout.FeatureNames.IsEmpty || coded.Length != columns.Length
            ? []
            : [.. coded.Zip(columns, NameCoded).SelectMany(names => names)];
        return [.. features.Select(Name)];

        string Name(int feature)
        {
            Dataset.CheckIndex(feature, model.FeatureCount, nameof(features));
            if (!layout.FeatureNames.IsEmpty && layout.FeatureNames[feature].Length > 0)
                return layout.FeatureNames[feature];
            if (layout.FirstIndex is int first)
                return $"index {feature + first}";
            if (ofCoded.Length == model.FeatureCount)
                return ofCoded[feature];
            return columns.Length == model.FeatureCount ? $"column {columns[feature] + 1}" : $"feature {feature + 1}";
        }
    }

    private static IEnumerable<string> NameCoded(CodedColumn column, int place) =>
        Enumerable.Range(0, column.Width).Select((column with { Name = $"column {place + 1}" }).NameFeature);
}
