using RfddlFast.Model;

namespace RfddlFast.Export.Tests;

public sealed class WideTests
{
    [Fact]
    public void Distances_beyond_32_bits_do_not_wrap()
    {
        const int Width = 70_000;
        static T[] Line<T>(T value) => [.. Enumerable.Repeat(value, Width)];
        var content = (DirectContent)Zoo.Named("costs").Model.WithoutDecision().Content;
        var curve = new Curve(Metric.Euclidean, 1e-9, [.. Line((byte)1), .. Line((byte)255)], [0, 0]);
        var chain = new Chain(SampleView.Values, new(Scaling.Standard, Line(0.0), Line(1.0)), curve, new([3, 0, 0, 3], [0, 0]));
        var model = new RfddlModel<string>(content.WithChain(chain) with { Familiarity = null }, ["a", "b"], Simd.SimdPaths.Best);
        var wide = new Case("wide", model, [Line(127f), Line(-127f), Line(20f)]);

        using var program = new CProgram("gcc -std=c99 -fsanitize=undefined", wide);
        using var onnx = new OnnxSession(model);

        new Agreement().Add(wide, program.AnswersTo(wide)).Add(wide, onnx.Run(wide.Rows)).Require(wide.Name);
    }
}
