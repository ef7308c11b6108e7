using System.Text.Json;
using System.Text.Json.Nodes;

namespace RfddlFast.Cli.Tests;

/// <summary>The direct scheme on the first three splits of each protocol and table, against its reference's results.</summary>
public sealed class DirectProtocolTests : CommandTests
{
    public static TheoryData<string> Protocols =>
        ["coil20", "orl", "umist", "yaleb", "eth80", "tdt2", "pie5", "pie10", "pie15", "pie20"];

    public static TheoryData<string> Tables =>
    [
        "digits", "dna", "glass", "ionosphere", "iris", "letter", "musk", "pima", "satellite", "shuttle", "sonar", "soybean",
        "spam", "vehicle", "vowel", "wdbc", "wine",
    ];

    [Theory, MemberData(nameof(Protocols))]
    public void A_protocol_gives_the_reference_choices_and_accuracy(string name) =>
        Compare(name, Path.Combine(Repository.Root, "bench", "splits", name + ".json"), "");

    [Theory, MemberData(nameof(Tables))]
    public void A_table_gives_the_reference_choices_and_accuracy(string name) =>
        Compare(name, Repository.DataFile($"tables/{name}.json"), "tables/");

    private void Compare(string name, string splitsFile, string folder)
    {
        JsonElement[] expected =
            [.. JsonElement.Parse(File.ReadAllText(Repository.DataFile("accurate-results.json"))).GetProperty(name).EnumerateArray()];
        JsonNode splits = JsonNode.Parse(File.ReadAllText(splitsFile))!;
        JsonArray list = splits["splits"]!.AsArray();
        list.RemoveRange(expected.Length, list.Count - expected.Length);
        string data = Repository.DataFile(folder + (string)splits["file"]!);

        JsonElement json = Run("validate", data, "--scheme", "d", "--splits", Write("splits.json", splits.ToJsonString()), "--json").Json;

        double mean = expected.Average(split => split.GetProperty("accuracy").GetDouble());
        Assert.Equal(mean, json.GetProperty("accuracy").GetProperty("d").GetDouble(), tolerance: 0.3);
        Assert.Equal(expected.Select(Choices), json.GetProperty("splits").EnumerateArray().Select(Choices));
    }

    private static string Choices(JsonElement split) =>
        string.Join(' ', ((string[])["roots", "scaling", "metric", "anchors"]).Select(key => split.GetProperty(key).GetRawText()));
}
