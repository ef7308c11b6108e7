namespace RfddlFast.Cli.Tests.Layers;

public sealed class LayerTests
{
    [Theory]
    [InlineData("RfddlFast")]
    [InlineData("RfddlFast.Data")]
    [InlineData("RfddlFast.Cli")]
    public void Folders_depend_one_way(string project)
    {
        Use[] uses = SourceGraph.OfProject(Path.Combine(Repository.Root, "src", project));

        Assert.NotEmpty(uses);
        SortedDictionary<string, string> circles = Circles.In(uses.Where(use => !IsExcused(use)));
        Assert.True(circles.Count == 0, string.Join('\n', circles.Select(circle => $"{circle.Key}: {circle.Value}")));
    }

    [Theory]
    [InlineData("Low/B.cs", "class B { A a; }", "High/ Low/")]
    [InlineData("Low/B.cs", "class B { int n = 1.Twice(); }", "High/ Low/")]
    [InlineData("B.cs", "class B { A a; }", "High/")]
    [InlineData("High/Inner/B.cs", "class B { A a; }", "High/Inner/")]
    [InlineData("High/B.cs", "class B { A a; }", "")]
    [InlineData("Low/B.cs", "class B { int A; int Get() => A; } // A", "")]
    public void A_circle_is_found_without_any_using_line(string path, string text, string folders)
    {
        const string first = "class A { B b; } static class Numbers { public static int Twice(this int n) => 2 * n; }";

        Use[] uses = SourceGraph.Of([("High/A.cs", first), (path, text)]);

        Assert.Equal(folders, string.Join(' ', Circles.In(uses).Keys));
    }

    [Fact]
    public void Nothing_that_ships_sees_the_internals_of_a_library()
    {
        string[] shipped = ["rfddl", "librfddl", "RfddlFast.Data"];
        IEnumerable<string> friends = new[] { typeof(Rfddl), typeof(Data.Dataset) }
            .SelectMany(type => type.Assembly.GetCustomAttributes(inherit: false))
            .OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);

        Assert.Empty(friends.Intersect(shipped));
    }

    private static bool IsExcused(Use use) => use switch
    {
        // Every reader takes these options and throws this error, whose internal members name some of the readers' types.
        { Name: "DatasetOptions" or "DataFileException" } => true,

        // Validation is public like the root, and the two are one layer: a model can evaluate itself.
        _ when !use.From.Contains('/') && use.To.StartsWith("Validation/", StringComparison.Ordinal) => true,
        _ => false,
    };
}
