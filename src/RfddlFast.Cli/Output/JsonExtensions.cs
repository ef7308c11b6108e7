using System.Text.Json;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

internal static class JsonExtensions
{
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number)
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            writeItem(item);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        });

    public static void WriteBooleanOrNull(this Utf8JsonWriter json, string name, bool? value)
    {
        if (value is bool known)
            json.WriteBoolean(name, known);
        else
            json.WriteNull(name);
    }

    public static void WriteAccuracy(this Utf8JsonWriter json, Evaluation<string> evaluation)
    {
        json.WriteNumber("accuracy", evaluation.Percent());
        json.WriteNumberOrNull("standard_error", evaluation.ErrorInPoints());
    }
}
