using System.Text.Json;
using RfddlFast.Data.Columns.Roles;

namespace RfddlFast.Data.Formats.Json;

/// <summary>What the options and the model say of an object's keys.</summary>
internal sealed class JsonKeys(DatasetOptions options)
{
    private readonly HashSet<string> _modelColumns =
        [.. options.Trained?.FeatureNames ?? [], .. options.Trained?.Coding.Columns.Select(column => column.Name) ?? []];

    public bool IsModelColumn(string key) => _modelColumns.Contains(key);

    public bool IsLabel(string key) => CommonNames.IsLabel(key) || key == options.Trained?.LabelName
        || key.Equals(options.Label, StringComparison.OrdinalIgnoreCase);

    public bool IsColumn(string key) => IsLabel(key) || IsModelColumn(key) || CommonNames.IsSamples(key);

    /// <summary>Whether an object is one sample for the model, though it might pass for a table.</summary>
    public bool IsSample(JsonField[] fields)
    {
        // Signals have any length, so only their labels tell that there are several.
        if (options.ReadsSignals)
            return options.ReadsAsFirstEdition || fields.Sum(field => field.Count(JsonValueKind.String)) < 2;
        if (options.Trained is not { } trained)
            return false;
        bool isAsWide = fields.Sum(field => field.Count(JsonValueKind.Number)) == trained.FeatureCount;
        return fields.SelectMany(field => field.Leaves()).Any(IsModelCell)
            || (isAsWide && !fields.Any(NamesColumns));
    }

    private bool NamesColumns(JsonField field) => IsModelColumn(field.Key) || field.Key == "columns"
        || (field.Value.ValueKind == JsonValueKind.Object && JsonField.In(field.Value).Any(inner => IsModelColumn(inner.Key)));

    private bool IsModelCell(JsonField leaf)
    {
        if (!leaf.IsList)
            return IsModelColumn(leaf.Key);
        long length = leaf.Count(JsonValueKind.Number) + leaf.Count(JsonValueKind.Null) + leaf.Count(JsonValueKind.String);
        return IsModelColumn($"{leaf.Key}[{length - 1}]") && !IsModelColumn($"{leaf.Key}[{length}]");
    }
}
