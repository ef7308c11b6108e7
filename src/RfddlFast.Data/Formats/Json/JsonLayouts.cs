using System.Text.Json;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Json;

/// <summary>Finds the rows in one object that holds a whole table, as pandas and scripts for faces write it.</summary>
/// <remarks>Rows are made or refused only as they are read, since a second object would make this one a sample.</remarks>
internal sealed class JsonLayouts(string file, DatasetOptions options, List<string> warnings)
{
    /// <summary>Networks give embeddings of 128, 512 and the like.</summary>
    private const int EmbeddingStep = 64;

    private readonly JsonKeys _keys = new(options);

    /// <summary>Null for an object that is one sample.</summary>
    public IEnumerable<JsonField[]>? FindRows(JsonField[] fields) => _keys.IsSample(fields)
        ? null
        : Split(fields) ?? Wrapped(fields) ?? ByClass(fields) ?? ByLists(fields)
            ?? new JsonGrid(file, options, _keys).FindRows(fields);

    private static JsonField? Named(JsonField[] fields, string key) =>
        Array.FindIndex(fields, field => field.Key == key) is >= 0 and int place ? fields[place] : null;

    private static bool HasFractions(JsonField list) => list.Value.EnumerateArray().Any(item => !item.TryGetInt64(out _));

    /// <summary>{"columns": [...], "index": [...], "data": [[...], ...]}</summary>
    private IEnumerable<JsonField[]>? Split(JsonField[] fields)
    {
        if (Named(fields, "columns") is not { IsList: true } columns || Named(fields, "data") is not { } data)
            return null;
        string[] names = [.. columns.Value.EnumerateArray().Select(name => name.ToString())];
        return data.IsListOf(JsonValueKind.Array) ? data.Value.EnumerateArray().Select(ToRow) : null;

        JsonField[] ToRow(JsonElement row, int place) => row.GetArrayLength() == names.Length
            ? [.. names.Zip(row.EnumerateArray(), (name, value) => new JsonField(name, value))]
            : throw new DataFileException(
                $"{file}, row {place + 1}", $"it has {row.GetArrayLength()} values for {names.Length} columns", "Correct it");
    }

    /// <summary>{"data": [{...}, ...]}, beside which pandas may put a schema, and others a version.</summary>
    private IEnumerable<JsonField[]>? Wrapped(JsonField[] fields)
    {
        if (Array.FindAll(fields, field => field.IsList) is not [var list] || !list.IsListOf(JsonValueKind.Object))
            return null;
        bool lacksLabels = options.Trained is null && list.Value[0].GetPropertyCount() < 2;
        if (lacksLabels || fields.Any(field => !field.IsList && _keys.IsLabel(field.Key)))
            return null;

        // pandas calls its row numbers "index", or "level_0" if that is taken.
        HashSet<string> rowNumbers = [];
        if (Named(fields, "schema") is { Value: { ValueKind: JsonValueKind.Object } schema }
            && Named(JsonField.In(schema), "primaryKey") is { IsList: true } primary)
        {
            rowNumbers = [.. primary.Value.EnumerateArray().Select(key => key.ToString()).Intersect(["index", "level_0"])];
        }

        return list.Value.EnumerateArray()
            .Select(row => Array.FindAll(JsonField.In(row), cell => !rowNumbers.Contains(cell.Key)));
    }

    /// <summary>{"anna": [[...], ...], "ben": [[...], ...]}, or with one embedding for each name.</summary>
    private IEnumerable<JsonField[]>? ByClass(JsonField[] fields)
    {
        bool mayBeClasses = fields.Length > 1 && fields.All(field => field.IsList && !_keys.IsColumn(field.Key));
        if (!mayBeClasses || options.LabelsFile is not null)
            return null;
        string column = options.Trained?.Coding.Columns is [{ VectorLength: > 0 } only] ? only.Name : "embedding";
        JsonField[] ToRow(JsonField owner, JsonElement vector) =>
            [new(column, vector), JsonField.OfText(options.Trained?.LabelName ?? "label", owner.Key)];

        if (fields.All(field => field.Length == 0 || field.IsListOf(JsonValueKind.Array)))
            return fields.SelectMany(field => field.Value.EnumerateArray(), ToRow);
        bool IsEmbedding(JsonField field) => field.IsListOf(JsonValueKind.Number) && HasFractions(field) && (
            options.Trained is { } trained ? field.Length == trained.FeatureCount : field.Length % EmbeddingStep == 0);

        bool wantsLabels = options.RequireLabels || options.Trained is not null;
        return wantsLabels && fields.All(IsEmbedding) ? fields.Select(field => ToRow(field, field.Value)) : null;
    }

    /// <summary>{"encodings": [[...], ...], "names": [...]}, or any list for each column.</summary>
    private IEnumerable<JsonField[]>? ByLists(JsonField[] fields)
    {
        JsonField[] lists = Array.FindAll(fields, field => field.IsList);
        if (lists.Length == 0 || fields.Any(field => !field.IsList && _keys.IsLabel(field.Key)))
            return null;
        JsonField main = lists.MaxBy(list => (list.IsListOf(JsonValueKind.Array), list.Length));
        JsonField[] columns = Array.FindAll(lists, list => list.Length == main.Length);
        bool hasVectors = main.IsListOf(JsonValueKind.Array);
        if (main.Length < 2 && !_keys.IsModelColumn(main.Key))
            return null;
        if (columns.Length == fields.Length)
            return columns.Length > 1 || hasVectors ? Zip(columns, []) : null;

        bool HoldsLabels(JsonField list) => _keys.IsLabel(list.Key) || list.IsListOf(JsonValueKind.String);
        if (hasVectors && columns.Any(HoldsLabels))
            return Zip(columns, [.. fields.Select(field => field.Key).Except(columns.Select(column => column.Key))]);
        return options.RequireLabels && lists.Any(list => list.Length > 1 && HoldsLabels(list)) ? Uneven(lists) : null;
    }

    private IEnumerable<JsonField[]> Zip(JsonField[] columns, string[] leftOut)
    {
        if (leftOut.Length > 0)
        {
            string keys = Phrases.List(leftOut.Select(key => Phrases.Quote(key)));
            warnings.Add($"{file}: these keys have no value for each sample, and were left out: {keys}.");
        }

        JsonElement[][] values = Array.ConvertAll(columns, column => column.Value.EnumerateArray().ToArray());
        for (int row = 0; row < values[0].Length; row++)
            yield return [.. columns.Select((column, place) => column with { Value = values[place][row] })];
    }

    private IEnumerable<JsonField[]>? Uneven(JsonField[] lists)
    {
        if (lists.All(list => list.Length == lists[0].Length))
            return lists.Length > 1 ? Zip(lists, []) : null;
        string lengths = Phrases.List(lists.Select(list => $"{Phrases.Quote(list.Key)} has {list.Length}"));
        return lists.Select<JsonField, JsonField[]>(_ => throw new DataFileException(
            file, $"its lists differ in length: {lengths}", "Give each list one value for each sample"));
    }
}
