using System.Text.Json;
using RfddlFast.Experiments.Inputs;
using RfddlFast.Experiments.Running;
using RfddlFast.Experiments.Writing;

namespace RfddlFast.Experiments.Tests;

/// <summary>The verdicts on the paper rest on the as-printed preset with the paper's own parameters.</summary>
public sealed class AsPrintedTests
{
    private const int Splits = 10;

    // Our random start is not NumPy's, so single splits differ. The means must agree by the results' own test, and closely.
    [Fact]
    public void Coil20_ties_with_the_reference()
    {
        Repository.DataFile("COIL20.mat");
        string path = Path.Combine(Repository.Root, "bench", "splits", "coil20.json");
        using var reference = JsonDocument.Parse(File.ReadAllText(path));
        Finding[] found =
            [.. Enumerable.Range(0, Splits).Select(split => Contenders.Measure(Contenders.Printed, new(new("coil20"), split)))];

        foreach (string scheme in (string[])["e", "r"])
        {
            double[] expected = [.. reference.RootElement.GetProperty("splits").EnumerateArray()
                .Select(split => split.GetProperty("accuracy_as_printed").GetProperty(scheme).GetDouble())];
            var lead = Lead.Of([.. found.Select(each => each.Figures[scheme])], expected);

            Assert.False(lead.IsClear, $"RFDDL-{scheme} is {lead} from the reference");
            Assert.InRange(lead.Points, -1, 1);
        }
    }
}
