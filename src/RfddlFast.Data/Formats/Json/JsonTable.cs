using System.Text.Json;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Json;

/// <summary>JSON objects as a table with a column for each key. A key inside an object is named as in "meta.age".</summary>
internal sealed class JsonTable(InputFile input, DatasetOptions options)
{
    /// <summary>The objects whose keys make the columns.</summary>
    private const int PreviewObjects = 100;

    private const string Missing = "NULL";

    private readonly List<string> _warnings = [];

    public InputFile Open() => new(input.Name, new TableText(ReadRows(), _warnings));

    private static string CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => Missing,
        JsonValueKind.String => TableText.Words(value.GetString()!),
        JsonValueKind.Array => TableText.Words($"[{string.Join(", ", ItemsOf(value))}]"),
        JsonValueKind.Number => TableText.Number(value.GetRawText()),
        _ => value.GetRawText(),
    };

    /// <summary>Arrays within an array, such as the rows of a picture, follow one another.</summary>
    private static IEnumerable<string> ItemsOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(ItemsOf),
        JsonValueKind.Null => ["NaN"],
        JsonValueKind.String when NumberParser.TryParse(value.GetString(), '.', out _, allowGroups: false) =>
            [value.GetString()!],
        _ => [value.GetRawText()],
    };

    private IEnumerable<(long Number, string[] Cells)> ReadRows()
    {
        var objects = new Lookahead<(long Line, OrderedDictionary<string, string> Cells)>(
            new JsonObjects(input).ReadAll().Select(item => (item.Line, Parse(item.Line, item.Text))));

        // The sender of a pipe may be waiting for a model's first answer.
        int previewed = input.IsPipe && options.Trained is not null ? 1 : PreviewObjects;
        string[] keys = [.. objects.Peek().Take(previewed).SelectMany(item => item.Cells.Keys).Distinct()];
        HashSet<string> parents = [.. keys.Where(key => key.Contains('.')).Select(key => key[..key.LastIndexOf('.')])];
        keys = [.. keys.Where(key => !parents.Contains(key) || objects.Seen.Any(item => HasValue(item.Cells, key)))];
        yield return (objects.Peek().FirstOrDefault().Line, Array.ConvertAll(keys, TableText.Words));

        HashSet<string> known = [.. keys];
        bool hasWarned = false;
        while (objects.TryTake(out (long Line, OrderedDictionary<string, string> Cells) item))
        {
            string? late = item.Cells.Keys.FirstOrDefault(key => !known.Contains(key) && HasValue(item.Cells, key));
            if (late is not null && !hasWarned)
            {
                hasWarned = true;
                _warnings.Add(
                    $"{input.Name}, line {item.Line}: {Phrases.Quote(late)} and any other keys that the first objects lack "
                    + "were left out.");
            }

            yield return (item.Line, Array.ConvertAll(keys, key => item.Cells.GetValueOrDefault(key, Missing)));
        }
    }

    private static bool HasValue(OrderedDictionary<string, string> cells, string key) =>
        cells.GetValueOrDefault(key, Missing) != Missing;

    private OrderedDictionary<string, string> Parse(long line, string text)
    {
        OrderedDictionary<string, string> cells = [];
        long nameLength = 0;
        try
        {
            using var document = JsonDocument.Parse(text);
            Flatten(document.RootElement, "");
            return cells;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            long faultLine = line + ((e as JsonException)?.LineNumber ?? 0);
            throw new DataFileException($"{input.Name}, line {faultLine}", "it is not valid JSON", "Correct it, or remove it", e);
        }

        void Flatten(JsonElement parent, string prefix)
        {
            foreach (JsonProperty property in parent.EnumerateObject())
            {
                string key = prefix + property.Name;
                if ((nameLength += key.Length) > Limits.RowLength)
                    throw Fault($"its keys are longer than {Limits.RowLength} characters in all", "Shorten them");
                if (property.Value.ValueKind == JsonValueKind.Object)
                    Flatten(property.Value, key + ".");
                else if (property.Value is { ValueKind: JsonValueKind.Array } list && IsListOfSamples(list, parent))
                    throw Fault($"the key {Phrases.Quote(key)} holds a list of objects", "Give that list as the whole file");
                else if (!cells.TryAdd(key, CellOf(property.Value)))
                    throw Fault($"the key {Phrases.Quote(key)} is given twice", "Keep one of its values");
            }
        }

        DataFileException Fault(string cause, string cure) => new($"{input.Name}, line {line}", cause, cure);
    }

    /// <summary>As in {"data": [{...}, {...}]}.</summary>
    private static bool IsListOfSamples(JsonElement list, JsonElement parent) =>
        parent.GetPropertyCount() == 1 && list.GetArrayLength() > 1 && list[0].ValueKind == JsonValueKind.Object;
}
