using System.Xml.Linq;

namespace RfddlFast.Build;

/// <summary>A count of test results.</summary>
internal readonly record struct Tally(int Passed, int Failed, int Skipped)
{
    public static Tally OneFailure => new(0, 1, 0);

    public static Tally operator +(Tally left, Tally right) =>
        new(left.Passed + right.Passed, left.Failed + right.Failed, left.Skipped + right.Skipped);

    /// <summary>Reads a report in xUnit's XML format.</summary>
    public static Tally Read(string path)
    {
        XElement[] assemblies = [.. XDocument.Load(path).Descendants("assembly")];
        return new(Sum("passed"), Sum("failed") + Sum("errors"), Sum("skipped"));

        int Sum(string attribute) => assemblies.Sum(assembly => (int?)assembly.Attribute(attribute) ?? 0);
    }

    public override string ToString() => $"{Passed} passed, {Failed} failed, {Skipped} skipped";
}
