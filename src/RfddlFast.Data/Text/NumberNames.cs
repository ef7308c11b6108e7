using System.Globalization;

namespace RfddlFast.Data.Text;

/// <summary>Compares columns' names so that 400, 400.0 and 4e2 are one.</summary>
internal sealed class NumberNames : IEqualityComparer<string>
{
    private NumberNames() { }

    public static NumberNames Comparer { get; } = new();

    /// <summary>The ways to match names, from the strictest.</summary>
    public static IEqualityComparer<string>[] Comparers => [StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase, Comparer];

    /// <summary>Whether the cells hold all the names. A count must be spelled alike, as a sample may count too.</summary>
    public static bool AreAmong(IReadOnlyList<string> names, IEnumerable<string> cells)
    {
        bool isCount = Cell.CountFrom(0, names) || Cell.CountFrom(1, names);
        return !names.Except(cells, isCount ? StringComparer.Ordinal : Comparer).Any();
    }

    public bool Equals(string? x, string? y) => x == y || (ValueOf(x) is { } value && value == ValueOf(y));

    public int GetHashCode(string name) => ValueOf(name)?.GetHashCode() ?? name.GetHashCode(StringComparison.Ordinal);

    // A decimal keeps the digits of a long id, which a double would drop.
    private static decimal? ValueOf(string? name) =>
        decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;
}
