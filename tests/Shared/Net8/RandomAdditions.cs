namespace RfddlFast.Tests;

/// <summary>The members of Random that came after .NET 8.</summary>
internal static class RandomAdditions
{
    public static string GetString(this Random random, ReadOnlySpan<char> choices, int length) =>
        new(random.GetItems(choices, length));
}
