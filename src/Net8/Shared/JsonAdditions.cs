namespace System.Text.Json;

/// <summary>The members of JsonElement that came after .NET 8.</summary>
internal static class JsonAdditions
{
    extension(JsonElement element)
    {
        public static JsonElement Parse(string json, JsonDocumentOptions options = default)
        {
            using var document = JsonDocument.Parse(json, options);
            return document.RootElement.Clone();
        }

        public int GetPropertyCount() => element.EnumerateObject().Count();
    }
}
