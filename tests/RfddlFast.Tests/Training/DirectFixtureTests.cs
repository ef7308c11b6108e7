using System.Text.Json;
using static RfddlFast.Tests.Fixture;

namespace RfddlFast.Tests.Training;

/// <summary>Every result of the direct scheme's reference, on the problems that the scripts in tests/reference write.</summary>
public sealed class DirectFixtureTests
{
    private const string Largest = "budget";

    public static IEnumerable<TheoryDataRow<string, Backend, bool>> Cases =>
        from name in Directory.GetFiles(Folder, "*.json").Select(Path.GetFileNameWithoutExtension).Order()
        from backend in (Backend[])[Backend.Managed, Backend.OpenBlas]
        from sparse in (bool[])[false, true]
        where name != Largest
        select new TheoryDataRow<string, Backend, bool>(name, backend, sparse);

    private static string Folder => Path.Combine(AppContext.BaseDirectory, "Fixtures", "direct");

    // It takes minutes under emulation, so it runs on the fastest path only.
    [Theory]
    [InlineData(Backend.Managed)]
    [InlineData(Backend.OpenBlas)]
    public void The_largest_matches_the_reference(Backend backend) => Matches_the_reference(Largest, backend, sparse: false);

    [Theory]
    [Trait("Category", "Simd")]
    [MemberData(nameof(Cases))]
    public void Matches_the_reference(string name, Backend backend, bool sparse)
    {
        Check.Available(backend);

        using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(Folder, name + ".json")));
        JsonElement fixture = document.RootElement, chosen = fixture.GetProperty("chosen");
        int[] labels = [.. Numbers(fixture.GetProperty("labels")).Select(label => (int)label)];
        int features = fixture.GetProperty("rows")[0].GetArrayLength();
        var training = new Table(Numbers(fixture.GetProperty("rows")), features, labels);
        var fresh = new Table(Numbers(fixture.GetProperty("new_rows")), features, []);
        using var trainer = new RfddlTrainer(OptionsOf(fixture.GetProperty("options")) with { Backend = backend });

        Samples Grouped() => fixture.TryGetProperty("groups", out JsonElement groups)
            ? training.View(sparse).WithGroups(Numbers(groups))
            : training.View(sparse);

        // A cancelled run sizes the workspace, so that the real one can start from one full of NaN.
        Assert.Throws<OperationCanceledException>(() => trainer.Train<int>(Grouped(), labels, null, new(true)));
        trainer.DirectPipeline.Workspace.Poison();
        RfddlModel<int> model = trainer.Train<int>(Grouped(), labels);

        DirectSummary direct = model.Direct;
        Assert.Equal(chosen.GetProperty("roots").GetBoolean(), direct.UsesRoots);
        Assert.Equal(Named<Scaling>(chosen, "scaling"), model.Scaling);
        Assert.Equal(chosen.GetProperty("metric").GetString(), direct.Metric?.ToString().ToLowerInvariant());
        Assert.Equal(Numbers(chosen.GetProperty("steepness")), direct.Steepness is { } steepness ? [steepness] : []);
        Assert.Equal(chosen.GetProperty("anchors").GetInt32(), direct.AnchorCount);
        Assert.Equal(Named<DecisionRule>(chosen, "rule"), direct.Rule);
        Assert.Equal(Numbers(chosen.GetProperty("dropped")), direct.DroppedRows.Select(row => (double)row));
        Check.Close([chosen.GetProperty("ridge").GetDouble()], [direct.Ridge], 1e-12, "ridge");

        float[] probabilities = new float[fresh.Count * model.Labels.Length], familiarity = new float[fresh.Count];
        model.PredictProbabilities(fresh.View(sparse), probabilities, familiarity);
        var found = new Dictionary<string, double[]>
        {
            ["probabilities"] = [.. probabilities.Select(value => (double)value)],
            ["familiarity"] = [.. familiarity.Select(value => (double)value)],
            ["held_out_loss"] = [direct.HeldOutLogLoss.Value],
        };
        JsonElement expected = fixture.GetProperty("expected");
        if (expected.TryGetProperty("held_out_accuracy", out _))
            found["held_out_accuracy"] = [direct.HeldOutAccuracy.Value];
        if (expected.TryGetProperty("wrong_label", out _))
            found["wrong_label"] = [.. trainer.AuditLabels<int>(Grouped(), labels).WrongProbabilities];

        Assert.Equal(expected.EnumerateObject().Select(result => result.Name).Order(), found.Keys.Order());
        Assert.All(found, result => AssertWithinTolerance(expected.GetProperty(result.Key), result.Value, result.Key));
    }

    private static T Named<T>(JsonElement parent, string name)
        where T : struct => Enum.Parse<T>(parent.GetProperty(name).GetString().Replace("-", ""), ignoreCase: true);

    private static RfddlOptions OptionsOf(JsonElement options) => RfddlOptions.Accurate with
    {
        Boundary = Named<Boundary>(options, "boundary"),
        Metric = Named<Metric>(options, "metric"),
        Roots = Named<Roots>(options, "roots"),
        Scaling = Named<Scaling>(options, "scaling"),
        Anchors = options.GetProperty("anchors").GetInt32(),
        DropWrongLabels = options.GetProperty("drop_wrong_labels").GetBoolean(),
        Priors = options.GetProperty("uniform_priors").GetBoolean() ? Priors.Uniform : Priors.Observed,
    };
}
