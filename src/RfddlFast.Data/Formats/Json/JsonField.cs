using System.Text.Json;

namespace RfddlFast.Data.Formats.Json;

/// <summary>A key and its value.</summary>
internal readonly record struct JsonField(string Key, JsonElement Value)
{
    private const int LongestKey = 1000;

    public bool IsList => Value.ValueKind == JsonValueKind.Array;

    public int Length => Value.GetArrayLength();

    public static JsonField[] In(JsonElement parent) =>
        [.. parent.EnumerateObject().Select(property => new JsonField(property.Name, property.Value))];

    public static JsonField OfText(string key, string text) => new(key, JsonElement.Parse($"\"{JsonEncodedText.Encode(text)}\""));

    public bool IsListOf(JsonValueKind kind) =>
        IsList && Length > 0 && Value.EnumerateArray().All(item => item.ValueKind == kind);

    /// <summary>The values that are no objects, under keys such as "meta.age".</summary>
    public IEnumerable<JsonField> Leaves()
    {
        // Keys that grow beyond any column's name are not built.
        string prefix = Key.Length > LongestKey ? "" : Key + ".";
        return Value.ValueKind == JsonValueKind.Object
            ? In(Value).SelectMany(inner => (inner with { Key = prefix + inner.Key }).Leaves())
            : [this];
    }

    /// <summary>The values of one kind, at any depth.</summary>
    public long Count(JsonValueKind kind) => Count(Value, kind);

    private static long Count(JsonElement value, JsonValueKind kind) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().Sum(item => Count(item, kind)),
        JsonValueKind.Object => value.EnumerateObject().Sum(property => Count(property.Value, kind)),
        _ => value.ValueKind == kind ? 1 : 0,
    };
}
