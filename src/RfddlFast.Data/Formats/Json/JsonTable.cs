using System.Text;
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
    private string _lineWord = "line";

    /// <summary>The options for the table. Keys make a header, and an array of rows may or may not start with one.</summary>
    public DatasetOptions Options { get; } = options with { HasHeader = !JsonStart.IsArrayOfRows(input.Content) };

    public InputFile Open()
    {
        var items = new Lookahead<(long Line, string Text)>(new JsonObjects(input).ReadAll());
        if (!Options.HasHeader)
            return Present(TakeAll(items).Select((item, place) => (place + 1L, ReadArray(item.Line, item.Text))), "row");
        var layouts = new JsonLayouts(input.Name, options, _warnings);

        // Only what looks like a whole table waits for a second object, which a pipe may be slow to send.
        IEnumerable<JsonField[]>? rows = items.Peek().Take(1)
            .Select(first => Parse(first.Line, first.Text, root => layouts.FindRows(JsonField.In(root))))
            .FirstOrDefault();
        return rows is not null && !items.Peek().Skip(1).Any()
            ? Present(ReadRows(rows.Select(FlattenRow)), "row")
            : Present(ReadRows(TakeAll(items).Select(item => (item.Line, ReadObject(item.Line, item.Text)))), "line");
    }

    private static IEnumerable<(long Line, string Text)> TakeAll(Lookahead<(long Line, string Text)> items)
    {
        while (items.TryTake(out (long Line, string Text) item))
            yield return item;
    }

    /// <summary>A whole table may lie on one line, so the text at the fault is shown.</summary>
    private static string PointAt(string text, JsonException? fault)
    {
        if (fault is not { LineNumber: long line, BytePositionInLine: long position })
            return "";
        byte[] bytes = Encoding.UTF8.GetBytes(text.Split('\n').ElementAtOrDefault((int)line) ?? "");
        return position < bytes.Length ? $" at {Phrases.Quote(Encoding.UTF8.GetString(bytes.AsSpan((int)position)))}" : "";
    }

    private static string CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => Missing,
        JsonValueKind.String => TableText.Words(value.GetString()!),
        JsonValueKind.Array => TableText.Words($"[{string.Join(", ", ItemsOf(value))}]"),
        JsonValueKind.Number => TableText.Number(value.GetRawText()),
        JsonValueKind.Object => TableText.Words(value.GetRawText()),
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

    private InputFile Present(IEnumerable<(long Number, string[] Cells)> rows, string lineWord)
    {
        _lineWord = lineWord;
        var table = new TableText(Guard(rows), _warnings) { HasOwnMissing = !options.ReadsAsFirstEdition };
        return new(input.Name, table) { LineWord = lineWord };
    }

    /// <summary>Half of a surrogate pair is found only when its string is read.</summary>
    private IEnumerable<T> Guard<T>(IEnumerable<T> rows)
    {
        using IEnumerator<T> each = rows.GetEnumerator();
        while (MoveNext())
            yield return each.Current;

        bool MoveNext()
        {
            try
            {
                return each.MoveNext();
            }
            catch (InvalidOperationException e)
            {
                throw new DataFileException(input.Name, "it is not valid JSON", "Correct its escapes", e);
            }
        }
    }

    private IEnumerable<(long Number, string[] Cells)> ReadRows(IEnumerable<(long, OrderedDictionary<string, string>)> samples)
    {
        var objects = new Lookahead<(long Line, OrderedDictionary<string, string> Cells)>(samples);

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
                    $"{input.Name}, {_lineWord} {item.Line}: {Phrases.Quote(late)} and any other keys "
                    + "that the first objects lack were left out.");
            }

            yield return (item.Line, Array.ConvertAll(keys, key => item.Cells.GetValueOrDefault(key, Missing)));
        }
    }

    private static bool HasValue(OrderedDictionary<string, string> cells, string key) =>
        cells.GetValueOrDefault(key, Missing) != Missing;

    private T Parse<T>(long line, string text, Func<JsonElement, T> read)
    {
        try
        {
            return read(JsonElement.Parse(text, new() { AllowTrailingCommas = true }));
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            long faultLine = line + ((e as JsonException)?.LineNumber ?? 0);
            string cause = $"it is not valid JSON{PointAt(text, e as JsonException)}";
            throw new DataFileException($"{input.Name}, line {faultLine}", cause, "Correct it, or remove it", e);
        }
    }

    private string[] ReadArray(long line, string text) => Parse(line, text, row => row.EnumerateArray().Select(CellOf).ToArray());

    private OrderedDictionary<string, string> ReadObject(long line, string text) => text.Length <= Limits.RowLength
        ? Parse(line, text, root => Flatten(line, JsonField.In(root)))
        : throw JsonObjects.TooLong($"{input.Name}, line {line}", Limits.RowLength);

    private (long, OrderedDictionary<string, string>) FlattenRow(JsonField[] row, int place) =>
        (place + 1, Flatten(place + 1, row));

    private OrderedDictionary<string, string> Flatten(long line, JsonField[] fields)
    {
        OrderedDictionary<string, string> cells = [];
        long nameLength = 0;
        Add(fields, "");
        return cells;

        void Add(JsonField[] siblings, string prefix)
        {
            foreach (JsonField field in siblings)
            {
                string key = prefix + field.Key;
                if ((nameLength += key.Length) > Limits.RowLength)
                    throw Fault($"its keys are longer than {Limits.RowLength} characters in all", "Shorten them");
                if (field.Value.ValueKind == JsonValueKind.Object)
                    Add(JsonField.In(field.Value), key + ".");
                else if (siblings.Length == 1 && field.IsListOf(JsonValueKind.Object) && field.Length > 1)
                    throw Fault($"the key {Phrases.Quote(key)} holds a list of objects", "Give that list as the whole file");
                else if (!cells.TryAdd(key, CellOf(field.Value)))
                    throw Fault($"the key {Phrases.Quote(key)} is given twice", "Keep one of its values");
            }
        }

        DataFileException Fault(string cause, string cure) => new($"{input.Name}, {_lineWord} {line}", cause, cure);
    }
}
