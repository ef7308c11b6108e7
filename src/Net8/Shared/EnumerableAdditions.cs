namespace System.Linq;

/// <summary>The queries that came after .NET 8.</summary>
internal static class EnumerableAdditions
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));

    /// <summary>Without this, C# 14 takes the call for the one that reverses a span in place.</summary>
    public static IEnumerable<T> Reverse<T>(this T[] items) => Enumerable.Reverse(items);

    public static IEnumerable<KeyValuePair<TKey, int>> CountBy<T, TKey>(
        this IEnumerable<T> items, Func<T, TKey> keyOf, IEqualityComparer<TKey>? comparer = null)
        where TKey : notnull
    {
        var counts = new Dictionary<TKey, int>(comparer);
        foreach (TKey key in items.Select(keyOf))
            counts[key] = counts.GetValueOrDefault(key) + 1;
        return counts;
    }
}
