using System.Buffers;

namespace RfddlFast.Data;

/// <summary>The searches in spans that came after .NET 8.</summary>
internal static class SpanAdditions
{
    public static bool StartsWith(this ReadOnlySpan<char> text, char first) => text is [var found, ..] && found == first;

    public static bool EndsWith(this ReadOnlySpan<char> text, char last) => text is [.., var found] && found == last;

    public static bool Contains<T>(this ReadOnlySpan<T> items, T wanted, IEqualityComparer<T> comparer)
    {
        foreach (T item in items)
        {
            if (comparer.Equals(item, wanted))
                return true;
        }

        return false;
    }

    public static Pieces<char> Split(this ReadOnlySpan<char> text, char separator) => new(text, separator.ToString(), null);

    public static Pieces<char> SplitAny(this ReadOnlySpan<char> text, SearchValues<char> separators) => new(text, [], separators);

    public static Pieces<byte> SplitAny(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> separators) =>
        new(text, separators, null);

    /// <summary>The ranges between separators, with the empty ones. The separators are listed or prepared.</summary>
    public ref struct Pieces<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> listed, SearchValues<T>? prepared)
        where T : IEquatable<T>
    {
        private readonly ReadOnlySpan<T> _text = text;
        private readonly ReadOnlySpan<T> _listed = listed;
        private int _start;

        public Range Current { get; private set; }

        public readonly Pieces<T> GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_start > _text.Length)
                return false;
            ReadOnlySpan<T> rest = _text[_start..];
            int length = prepared is null ? rest.IndexOfAny(_listed) : rest.IndexOfAny(prepared);
            int end = length < 0 ? _text.Length : _start + length;
            Current = _start..end;
            _start = end + 1;
            return true;
        }
    }
}
