using System.Text.Json;

namespace RfddlFast.Tests;

/// <summary>Reads what the scripts in tests/reference write.</summary>
internal static class Fixture
{
    public static double[] Numbers(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => [.. element.EnumerateArray().SelectMany(Numbers)],
        JsonValueKind.Null => [],
        _ => [element.GetDouble()],
    };

    public static void AssertWithinTolerance(JsonElement expected, double[] found, string what)
    {
        double[] wanted = Numbers(expected.GetProperty("value"));
        Assert.Equal(wanted.Length, found.Length);
        double error = wanted.Zip(found, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
        Assert.True(error <= expected.GetProperty("tolerance").GetDouble(), $"{what} is off by {error:E2}");
    }
}
