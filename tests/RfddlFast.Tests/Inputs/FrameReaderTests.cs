using System.Drawing;
using RfddlFast.Inputs;

namespace RfddlFast.Tests.Inputs;

public sealed class FrameReaderTests
{
    private static readonly SampleShape Small = SampleShape.Picture(6, 4);

    public static TheoryData<FrameFormat> Formats => [.. Enum.GetValues<FrameFormat>()];

    [Fact]
    public void Many_rectangles_give_what_each_gives_alone()
    {
        var frame = new PlainFrame(FrameFormat.Nv12, 160, 120, new(1));
        Rectangle[] parts = [new(1, 3, 100, 90), new(0, 0, 6, 4), new(155, 117, 5, 3), new(20, 0, 70, 120), new(1, 3, 100, 90)];
        var shape = SampleShape.Picture(6, 4, 3);

        Samples samples = new FrameReader(shape).Read(frame.View, parts);

        Assert.Equal(parts.Length, samples.Count);
        for (int i = 0; i < parts.Length; i++)
            Assert.Equal(new FrameReader(shape).Read(frame.View.Crop(parts[i])).Values, samples.GetFloats(i));
        Assert.Equal(0, new FrameReader(shape).Read(frame.View, []).Count);
    }

    [Fact]
    public void A_crop_of_a_crop_counts_from_the_first()
    {
        byte[] pixels = [.. Enumerable.Range(0, 25).Select(level => (byte)level)];
        FrameView inner = new FrameView(pixels, 5, 5, FrameFormat.Grey8).Crop(new(1, 2, 4, 3)).Crop(new(2, 1, 2, 2));

        Assert.Equal([18f, 19, 23, 24], new FrameReader(SampleShape.Picture(2, 2)).Read(inner).Values.ToArray());
    }

    [Fact]
    public void The_planes_of_nv12_may_lie_apart()
    {
        // BT.601's red, and then its white.
        byte[] luma = [81, 81, 235, 235, 0, 81, 81, 235, 235], chroma = [90, 240, 128, 128];
        var reader = new FrameReader(SampleShape.Picture(4, 1, 3));

        float[] levels = reader.Read(FrameView.Nv12(luma, chroma, 4, 2, stride: 5)).Values.ToArray();

        Assert.Equal([254, 0, 0, 254, 0, 0, 255, 255, 255, 255, 255, 255], levels.Select(level => (int)MathF.Round(level)));
        Assert.Throws<ArgumentException>("chroma", () => FrameView.Nv12(luma, chroma.AsSpan(1), 4, 2, stride: 5).Width);
    }

    [Theory]
    [InlineData(6, 4)]
    [InlineData(70, 50)]
    public void White_scales_the_levels(int width, int height)
    {
        var frame = new PlainFrame(FrameFormat.Bgr, width, height, new(2));
        foreach (SampleShape shape in new[] { Small, SampleShape.Picture(6, 4, 3) })
        {
            float[] levels = new FrameReader(shape).Read(frame.View).Values.ToArray();
            float[] shares = new FrameReader(shape, white: 1).Read(frame.View).Values.ToArray();

            Assert.All(levels.Zip(shares), pair => Assert.Equal(pair.First / 255, pair.Second, 1e-6));
        }
    }

    [Theory]
    [InlineData("3 2 rows", new float[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData("3 2 columns", new float[] { 1, 4, 2, 5, 3, 6 })]
    public void A_model_without_a_shape_knows_its_picture_from_its_metadata(string picture, float[] expected)
    {
        RfddlModel<int> model = Train(shape: null);
        byte[] pixels = [1, 2, 3, 4, 5, 6];

        FrameReader reader = FrameReader.For(model.WithMetadata("rfddl.image", picture));

        Assert.Equal(expected, reader.Read(new(pixels, 3, 2, FrameFormat.Grey8)).Values.ToArray());
        Assert.Throws<ArgumentException>("model", () => FrameReader.For(model));
        Assert.Throws<ArgumentException>("model", () => FrameReader.For(model.WithMetadata("rfddl.image", "3 3 rows")));
    }

    [Fact]
    public void Only_a_picture_in_grey_or_colour_is_read()
    {
        Assert.Throws<ArgumentException>(() => FrameReader.For(Train(SampleShape.Signal(6))));
        Assert.Throws<ArgumentException>(() => new FrameReader(SampleShape.Picture(3, 1, 2)));
        Assert.Throws<ArgumentException>(() => new FrameReader(default));
        Assert.Throws<ArgumentOutOfRangeException>(() => new FrameReader(Small, white: float.NaN));
        Assert.Throws<ArgumentException>("frame", () => new FrameReader(Small).Read(default));
    }

    [Theory, MemberData(nameof(Formats))]
    public void A_buffer_that_lacks_one_byte_or_a_stride_that_does_is_refused(FrameFormat format)
    {
        foreach (bool isBottomUp in new[] { false, true })
        {
            var frame = new PlainFrame(format, 7, 5, new(3), padding: 0, isBottomUp);
            int shorter = frame.Stride - Math.Sign(frame.Stride);

            Assert.Throws<ArgumentException>("pixels", () => frame.Over(frame.Bytes.AsSpan(1)).Width);
            Assert.Throws<ArgumentException>("stride", () => new FrameView(frame.Bytes, 7, 5, format, shorter).Width);
            Assert.Throws<ArgumentException>("pixels", () => new FrameView(frame.Bytes, 7, 5, format, int.MinValue).Width);
            Assert.Throws<ArgumentOutOfRangeException>("width", () => new FrameView(frame.Bytes, int.MaxValue, 5, format).Width);
        }
    }

    [Theory]
    [InlineData(-1, 0, 2, 2)]
    [InlineData(0, -1, 2, 2)]
    [InlineData(7, 0, 2, 2)]
    [InlineData(0, 5, 2, 2)]
    [InlineData(0, 0, 0, 2)]
    [InlineData(3, 3, 2, -2)]
    [InlineData(2, 2, int.MaxValue, 2)]
    [InlineData(int.MaxValue, 2, 2, 2)]
    public void A_rectangle_outside_the_frame_is_refused_before_any_is_read(int x, int y, int width, int height)
    {
        var frame = new PlainFrame(FrameFormat.Rgb, 8, 6, new(4));
        Rectangle bad = new(x, y, width, height);
        float[] samples = new float[2 * Small.ValueCount];

        var error = Assert.Throws<ArgumentOutOfRangeException>(() => new FrameReader(Small).Read(frame.View, [frame.Whole, bad], samples));

        Assert.StartsWith($"Rectangle 1 of {width} × {height} at ({x}, {y})", error.Message, StringComparison.Ordinal);
        Assert.All(samples, value => Assert.Equal(0, value));
        Assert.Throws<ArgumentOutOfRangeException>(() => frame.View.Crop(bad).Width);
        Assert.Throws<ArgumentException>("samples", () => new FrameReader(Small).Read(frame.View, [frame.Whole], samples));
    }

    [Theory, MemberData(nameof(Formats))]
    public void After_its_first_frame_a_reader_allocates_nothing_for_rectangles_of_any_size(FrameFormat format)
    {
        var random = new Random(5);
        PlainFrame frame = new PlainFrame(format, 200, 150, random).Opaque();
        RfddlModel<int> model = Train(SampleShape.Picture(3, 2));
        Rectangle[] parts = [.. Enumerable.Range(0, 30).Select(_ => new Rectangle(9, 9, random.Next(1, 190), random.Next(1, 140)))];
        Rectangle[] tiny = [.. parts.Select(_ => new Rectangle(0, 0, 3, 2))];
        int[] labels = new int[parts.Length];
        FrameReader reader = FrameReader.For(model);
        model.Predict(reader.Read(frame.View, tiny), labels);
        model.Predict(reader.Read(frame.View.Crop(tiny[0])));

        long before = GC.GetAllocatedBytesForCurrentThread();
        model.Predict(reader.Read(frame.View, parts), labels);
        model.Predict(reader.Read(frame.View));

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static RfddlModel<int> Train(SampleShape? shape)
    {
        Samples samples = new float[,] { { 9, 0, 0, 1, 0, 0 }, { 8, 1, 0, 0, 0, 0 }, { 0, 0, 1, 0, 0, 9 }, { 0, 0, 0, 0, 1, 8 } };
        return Rfddl.Train(shape is { } known ? samples.WithShape(known) : samples, new List<int> { 1, 1, 2, 2 });
    }
}
