using System.Text.Json;
using RfddlFast.Model;
using static RfddlFast.Tests.Fixture;

namespace RfddlFast.Tests.Training;

/// <summary>The patch dictionary against its reference, on the problems that tests/reference/best_fixtures.py writes.</summary>
[Trait("Category", "Simd")]
public sealed class BestFixtureTests
{
    public static MatrixTheoryData<string, Backend> Cases => new(["grey", "colour", "signal", "channels"], [Backend.Managed, Backend.OpenBlas]);

    [Theory, MemberData(nameof(Cases))]
    public void Matches_the_reference(string name, Backend backend)
    {
        Check.Available(backend);
        JsonElement fixture = JsonElement.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "best", name + ".json")));
        JsonElement first = fixture.GetProperty("samples")[0], chosen = fixture.GetProperty("chosen"), expected = fixture.GetProperty("expected");
        SampleShape shape = first[0][0].ValueKind == JsonValueKind.Array
            ? SampleShape.Picture(first[0].GetArrayLength(), first.GetArrayLength(), first[0][0].GetArrayLength())
            : SampleShape.Signal(first.GetArrayLength(), first[0].GetArrayLength());
        var training = new Table(Numbers(fixture.GetProperty("samples")), shape.ValueCount, [.. Numbers(fixture.GetProperty("labels")).Select(label => (int)label)]);
        var fresh = new Table(Numbers(fixture.GetProperty("new_samples")), shape.ValueCount, []);

        RfddlModel<int> model = Rfddl.Train<int>(
            training.Samples.WithShape(shape), training.Labels, RfddlOptions.Best with { View = FeatureView.Patches, Backend = backend });

        Assert.Equal((chosen.GetProperty("cells").GetInt32(), chosen.GetProperty("anchors").GetInt32()), (model.Direct.Cells, model.Direct.AnchorCount));
        AssertWithinTolerance(expected.GetProperty("filters"), [.. model.PatchAtoms.SelectMany(atom => atom.Weights).Select(weight => (double)weight)], "filters");
        AssertWithinTolerance(expected.GetProperty("features"), InReferenceUnits((PatchView)model.Content.Chain.View, fresh.Row(0)), "features");
        AssertWithinTolerance(
            expected.GetProperty("probabilities"), [.. model.PredictProbabilities(fresh.Samples).SelectMany(row => row).Select(p => (double)p)], "probabilities");
    }

    /// <summary>The reference pools a picture's channels as they come, and the library pools them standardised.</summary>
    private static double[] InReferenceUnits(PatchView view, double[] sample)
    {
        int each = 64 + view.Shape.Channels;
        double[] features = Simd.PatchKernelTests.Code(view, sample);
        return view is SignalPatches ? features : [.. features.Select((value, j) => j % each < 64 ? value : value / view.Plan.Scale[0] + view.Plan.Mean[0])];
    }
}
