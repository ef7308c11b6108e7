using RfddlFast.Model;

namespace RfddlFast.Export.Tests;

/// <summary>Signals that each have the mean 0, as those of most archives do.</summary>
public sealed class CentredSignalTests
{
    private const int Length = 64, TrainingRows = 40;

    private static readonly Lazy<Case> Centred = new(Train);

    [Fact]
    public void Their_model_does_not_lean_on_rounding()
    {
        Case centred = Centred.Value;
        using var onnx = new OnnxSession(centred.Model);

        Assert.Equal(1, ((PatchView)centred.Model.Content.Chain.View).Cells);
        Assert.Equal(Scaling.Standard, centred.Model.Scaling);
        new Agreement().Add(centred, onnx.Run(centred.Rows)).Require(centred.Name);
    }

    [Fact]
    public void A_model_that_does_is_refused()
    {
        var content = (DirectContent)Centred.Value.Model.Content;
        FeatureScaling scaling = content.Chain.Scaling;
        Chain chain = content.Chain with { Scaling = scaling with { Scale = [.. scaling.Scale[..^1], 1e6] } };
        var model = new RfddlModel<string>(content.WithChain(chain), ["0", "1"], Simd.SimdPaths.Best);

        Assert.Contains("only by rounding", Assert.Throws<NotSupportedException>(model.ToOnnx).Message, StringComparison.Ordinal);
    }

    private static Case Train()
    {
        var random = new Random(1);
        float[] Row(int row)
        {
            double phase = Math.Tau * random.NextDouble(), pace = 0.5 + 0.1 * (row % 2);
            double[] wave = [.. Enumerable.Range(0, Length).Select(x => Math.Sin(phase + pace * x) + random.NextDouble())];
            return [.. wave.Select(value => (float)(value - wave.Average()))];
        }

        float[][] rows = [.. Enumerable.Range(0, 2 * TrainingRows).Select(Row)];
        string[] labels = [.. Enumerable.Range(0, TrainingRows).Select(row => $"{row % 2}")];
        RfddlOptions options = RfddlOptions.Best with
        {
            View = FeatureView.Patches,
            Boundary = Boundary.Linear,
            Scaling = Scaling.Standard,
        };
        Samples samples = Samples.From(rows[..TrainingRows]).WithShape(SampleShape.Signal(Length));
        return new("centred", Rfddl.Train<string>(samples, labels, options), rows[TrainingRows..]);
    }
}
