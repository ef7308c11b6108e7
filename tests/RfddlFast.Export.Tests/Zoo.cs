using RfddlFast.Model;

namespace RfddlFast.Export.Tests;

/// <summary>A small model of every kind, made once for all the tests.</summary>
internal static class Zoo
{
    public static readonly string[] HostileNames =
    [
        "\"; int x = 1; //", "*/ #error /*", "??/", "??=??(", "back\\\nslash\\", "café 7 猫\U0001F600", "%s\r\t\u00011", "$@ ~",
    ];

    private const int TrainingRows = 72, TestRows = 45;

    private static readonly string[] Three = ["a", "b", "c"];
    private static readonly RfddlOptions Linear = RfddlOptions.Accurate with { Boundary = Boundary.Linear, Threads = 1 };
    private static readonly RfddlOptions Curved = Linear with { Boundary = Boundary.Curved };
    private static readonly RfddlOptions Patches = RfddlOptions.Best with { View = FeatureView.Patches, Threads = 1 };
    private static readonly Lazy<Case[]> Made = new(() => [.. Released(), .. Tables(), .. Shaped()]);

    public static Case[] All => Made.Value;

    public static Case Named(string name) => All.Single(each => each.Name == name);

    /// <summary>Classes that overlap, so that the probabilities are neither 0 nor 1.</summary>
    public static Case Train(
        string name, RfddlOptions options, int width,
        string[] classes = null, Func<float, float> map = null, SampleShape? shape = null)
    {
        classes ??= Three;
        map ??= value => value;
        var random = new Random(width);
        float[] Row(int row) =>
        [
            .. Enumerable.Range(0, width).Select(
                j => map(MathF.Sin((j + 1) * (1 + row % classes.Length * 0.4f)) * 0.5f + 3 * random.NextSingle() - 1)),
        ];
        float[][] rows = [.. Enumerable.Range(0, TrainingRows + TestRows).Select(Row)];
        Samples samples = Samples.From(rows[..TrainingRows]);
        string[] labels = [.. Enumerable.Range(0, TrainingRows).Select(row => classes[row % classes.Length])];
        RfddlModel<string> model = Rfddl.Train<string>(shape is { } known ? samples.WithShape(known) : samples, labels, options);
        float[] flat = [.. Enumerable.Repeat(map(0.25f), width)], far = [.. rows[^1].Select(value => 40 * value)];
        return new(name, model, [.. rows[TrainingRows..], rows[0], flat, far, new float[width]]);
    }

    private static IEnumerable<Case> Released()
    {
        string folder = Path.Combine(Repository.Root, "tests", "RfddlFast.Tests", "Released");
        string[] files = ["v1/unit-norm", "v1/unscaled", "v2/uncalibrated", "v3/learned-anchors", "v3/left-out-columns"];
        foreach (string file in files)
        {
            var model = Rfddl.Load<string>(Path.Combine(folder, file + ".rfddl"));
            var random = new Random(1);
            float[] Row() => [.. Enumerable.Range(0, model.FeatureCount).Select(_ => 4 * random.NextSingle() - 1)];
            string name = file.Replace('/', '_').Replace('-', '_');
            yield return new(name, model, [.. Enumerable.Range(0, TestRows).Select(_ => Row())]);
        }
    }

    private static IEnumerable<Case> Tables()
    {
        const Scaling Unit = Scaling.UnitNorm;
        RfddlOptions standard = new() { Scaling = Scaling.Standard, Threads = 1 };
        RfddlOptions best = RfddlOptions.Best with { Threads = 1 };
        RfddlOptions manhattan = Curved with { Metric = Metric.Manhattan, Scaling = Scaling.Standard, Roots = Roots.Off };
        yield return Train("hostile", standard with { Scheme = Scheme.Embedding }, 5, HostileNames);
        yield return Train("far_linear", standard, 5, ["-3", "10", "7"], value => 1e5f + value);
        yield return Train("far_curved", manhattan, 7, map: value => 1e5f + value);
        yield return Train("unit_roots", Linear with { Scaling = Unit, Roots = Roots.On, Priors = Priors.Uniform }, 9);
        yield return Train("tiny", Curved with { Metric = Metric.Euclidean, Scaling = Unit }, 11, map: x => 1e-25f * x);
        yield return Train("landmarks", best with { Boundary = Boundary.Linear }, 18);
        yield return Train("counts", best with { Boundary = Boundary.Curved }, 17, map: MathF.Round);
        yield return Train("one_class", best, 6, ["only"]);

        Case plain = Train("manhattan", manhattan, 6);
        yield return plain with { Name = "threshold", Model = plain.Model.WithThreshold("a", 0.1) };
        yield return plain with { Name = "high_threshold", Model = plain.Model.WithThreshold("b", 0.8) };
        yield return plain with { Name = "costs", Model = plain.Model.WithCosts(Cost) };
        yield return plain with { Name = "cancelling", Model = WithCancellingWeights(plain.Model) };

        static double Cost(string truth, string answer) => truth == answer ? 0 : truth == "c" ? 9 : 1;
    }

    private static IEnumerable<Case> Shaped()
    {
        Case Of(string name, SampleShape shape, Boundary boundary, int cells, Func<float, float> map = null)
        {
            Case trained = Train(name, Patches with { Boundary = boundary }, shape.ValueCount, map: map, shape: shape);
            return cells == 0 ? trained : trained with { Model = WithCells(trained.Model, cells) };
        }

        yield return Of("grey", SampleShape.Picture(7, 6), Boundary.Curved, cells: 0);
        yield return Of("planes", SampleShape.Picture(6, 9, 3, channelsFirst: true), Boundary.Linear, cells: 0);
        yield return Of("colour_grid", SampleShape.Picture(9, 7, 3), Boundary.Linear, cells: 4);
        yield return Of("far_signal", SampleShape.Signal(20, 2), Boundary.Linear, cells: 0, value => 1000 + value);
        yield return Of("signal_grid", SampleShape.Signal(35, 3, channelsFirst: true), Boundary.Linear, cells: 4);
    }

    /// <summary>Training seldom picks a fine grid for such small samples, so this gives one a random head.</summary>
    private static RfddlModel<string> WithCells(RfddlModel<string> model, int cells)
    {
        var content = (DirectContent)model.Content;
        PatchView view = ((PatchView)content.Chain.View).WithCells(cells);
        var random = new Random(cells);
        float[] weights = [.. Enumerable.Range(0, view.FeatureCount * Three.Length).Select(_ => 8 * random.NextSingle() - 4)];
        var chain = new Chain(view, new(Scaling.UnitNorm, [], []), null, new(weights, new float[Three.Length]));
        return new(content.WithChain(chain) with { Familiarity = null }, Three, Simd.SimdPaths.Best);
    }

    /// <summary>Each anchor comes twice, with huge weights of opposite signs, as a tiny ridge gives them.</summary>
    private static RfddlModel<string> WithCancellingWeights(RfddlModel<string> model)
    {
        var content = (DirectContent)model.Content;
        (_, _, Curve curve, Head head) = content.Chain;
        float[] huge = [.. head.Weights.Select((_, place) => 1e5f * (1 + place % 7))];
        Chain chain = content.Chain with
        {
            Curve = curve with
            {
                Anchors = [.. curve.Anchors, .. curve.Anchors],
                MeanSimilarities = [.. curve.MeanSimilarities, .. curve.MeanSimilarities],
            },
            Head = new([.. huge.Zip(head.Weights, (a, b) => a + b), .. huge.Select(weight => -weight)], head.Bias),
        };
        return new(content.WithChain(chain), Three, Simd.SimdPaths.Best);
    }
}
