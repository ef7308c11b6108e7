namespace RfddlFast.Data;

/// <summary>Looks up a span among strings. .NET 8 has to make a string of it first.</summary>
internal static class SpanLookups
{
#if NET9_0_OR_GREATER
    public static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> BySpan(this HashSet<string> set) =>
        set.GetAlternateLookup<ReadOnlySpan<char>>();

    public static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> BySpan(this Dictionary<string, int> places) =>
        places.GetAlternateLookup<ReadOnlySpan<char>>();
#else
    public static InSet BySpan(this HashSet<string> set) => new(set);

    public static InDictionary BySpan(this Dictionary<string, int> places) => new(places);

    public readonly struct InSet(HashSet<string> set)
    {
        public bool Contains(ReadOnlySpan<char> text) => set.Contains(text.ToString());

        public bool TryGetValue(ReadOnlySpan<char> text, out string found) => set.TryGetValue(text.ToString(), out found!);
    }

    public readonly struct InDictionary(Dictionary<string, int> places)
    {
        public bool ContainsKey(ReadOnlySpan<char> text) => places.ContainsKey(text.ToString());

        public bool TryGetValue(ReadOnlySpan<char> text, out int place) => places.TryGetValue(text.ToString(), out place);
    }
#endif
}
