using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Tests.Simd;

/// <summary>The fused pass against the plain view, with the sample and the features against guard pages.</summary>
[Trait("Category", "Simd")]
public sealed unsafe class PatchKernelTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory, MemberData(nameof(Seeds))]
    public void A_picture_of_any_shape_gets_the_plain_features(int seed)
    {
        var random = new Random(seed);
        int width = seed == 0 ? 4 : random.Next(4, 40), height = seed < 2 ? 4 : random.Next(4, 12);
        AssertPlain(SampleShape.Picture(width, height, 1 + seed % 3, channelsFirst: seed % 2 == 1), seed);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_signal_of_any_shape_gets_the_plain_features(int seed)
    {
        int length = seed switch { 0 => 8, 3 => 256, 6 => 530, _ => new Random(seed).Next(9, 70) };
        AssertPlain(SampleShape.Signal(length, 1 + seed % 3, channelsFirst: seed % 2 == 1), seed);
    }

    internal static double[] Code<T>(PatchView view, T[] sample, SimdPath? path = null)
        where T : unmanaged
    {
        SampleCoder coder = view.CoderFor(path ?? SimdPaths.Best);
        using GuardedMemory input = new(), output = new(), scratch = new();
        Span<T> values = input.Place(sample, atEnd: true);
        Span<float> features = output.Place(new float[coder.FeatureCount], atEnd: true);
        Span<float> garbage = scratch.Place([.. Enumerable.Repeat(float.NaN, Aligned.RoundUp(coder.ScratchFloats, Aligned.Slack))], atEnd: true);
        fixed (T* first = values)
        fixed (float* work = garbage, result = features)
            Assert.True(typeof(T) == typeof(float) ? coder.Code((float*)first, work, result) : coder.Code((double*)first, work, result));
        GC.KeepAlive(coder);
        return [.. features.ToArray().Select(feature => (double)feature)];
    }

    private static void AssertPlain(SampleShape shape, int seed)
    {
        var made = new MadeUp(seed);
        Table table = MadeUp.Draw(4, made.Waves(shape, classes: 2)).Map(value => (float)(1000 + 30 * value));
        RfddlOptions options = RfddlOptions.Best with { View = FeatureView.Patches, Boundary = Boundary.Linear };
        var learned = (PatchView)Rfddl.Train<int>(table.Samples.WithShape(shape), table.Labels, options).Content.Chain.View;
        foreach (PatchView view in learned.Grids.Select(learned.WithCells))
        {
            double[] expected = PlainChain.View(view, table.Row(0));
            Assert.Equal(view.FeatureCount, expected.Length);
            foreach (SimdPath path in SimdPaths.Available)
            {
                Check.Close(expected, Code(view, table.Row(0), path), 1e-4, $"{shape}, {view.Cells} cells, doubles");
                Check.Close(expected, Code(view, table.Floats[..shape.ValueCount], path), 1e-4, $"{shape}, {view.Cells} cells, floats");
            }
        }
    }
}
