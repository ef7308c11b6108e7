using System.Text.Json;

namespace RfddlFast.Data.Formats.Json;

/// <summary>An object of objects, which pandas writes by columns unless it is asked for orient="index".</summary>
internal sealed class JsonGrid(string file, DatasetOptions options, JsonKeys keys)
{
    /// <summary>Null for any other object.</summary>
    public IEnumerable<JsonField[]>? FindRows(JsonField[] outer)
    {
        if (outer.Length == 0 || outer.Any(field => field.Value.ValueKind != JsonValueKind.Object))
            return null;
        JsonField[][] byOuter = Array.ConvertAll(outer, field => JsonField.In(field.Value));
        ILookup<string, JsonField> byInner = outer.Zip(byOuter)
            .SelectMany(pair => pair.Second, (pair, cell) => (cell.Key, Cell: cell with { Key = pair.First.Key }))
            .ToLookup(entry => entry.Key, entry => entry.Cell);
        bool sharesKeys = byInner.Any(cells => cells.Count() > 1);
        if (!sharesKeys && !outer.Concat(byOuter[0]).Any(field => keys.IsModelColumn(field.Key)))
            return null;

        string[] outerKeys = Array.ConvertAll(outer, field => field.Key), innerKeys = [.. byInner.Select(cells => cells.Key)];
        bool? isByColumns = Prefer(byOuter.All(IsOfOneKind), byInner.All(IsOfOneKind))
            ?? Prefer(outerKeys.Any(keys.IsColumn), innerKeys.Any(keys.IsColumn))
            ?? Prefer(!AreNumbered(outerKeys), !AreNumbered(innerKeys));
        return isByColumns switch
        {
            true => byInner.Select(cells => cells.ToArray()),
            false => byOuter,
            null when options.Trained is null && !options.RequireLabels => null,
            null => outer.Select<JsonField, JsonField[]>(_ => throw new DataFileException(
                file, "it is not plain whether its outer keys name columns or rows", "Save it with orient=\"records\"")),
        };
    }

    /// <summary>Null where a sign of being the columns fits both ways, or neither.</summary>
    private static bool? Prefer(bool outer, bool inner) => outer == inner ? null : outer;

    /// <summary>Rows are named by numbers or dates.</summary>
    private static bool AreNumbered(string[] names) => names.All(name => name.Length > 0 && char.IsAsciiDigit(name[0]));

    private static bool IsOfOneKind(IEnumerable<JsonField> cells) => cells
        .Select(cell => cell.Value.ValueKind == JsonValueKind.False ? JsonValueKind.True : cell.Value.ValueKind)
        .Where(kind => kind != JsonValueKind.Null)
        .Distinct()
        .Count() < 2;
}
