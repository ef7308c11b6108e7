using System.Drawing;
using RfddlFast.Inputs;
using RfddlFast.Simd;
using RfddlFast.Tests.Inputs;

namespace RfddlFast.Tests.Simd;

/// <summary>Frames against plain arithmetic on every path, with the frame and the sample against guard pages.</summary>
[Trait("Category", "Simd")]
public sealed class FrameKernelTests
{
    // The tolerances that the manual states, in levels of 255.
    private const double InFloats = 0.002, OnNoise = 0.1, AtWorst = 0.5;

    public static TheoryData<FrameFormat> Formats => [.. Enum.GetValues<FrameFormat>()];

    [Theory, MemberData(nameof(Formats))]
    public void Any_rectangle_is_enlarged_or_shrunk_a_little_in_floats(FrameFormat format)
    {
        var random = new Random((int)format);
        for (int round = 0; round < 40; round++)
        {
            var frame = new PlainFrame(format, random.Next(1, 80), random.Next(1, 20), random, round % 3, round % 2 == 1);
            AssertPlain(frame, PartOf(frame, random), random.Next(1, 40), random.Next(5, 24), round, InFloats);
        }
    }

    [Theory, MemberData(nameof(Formats))]
    public void Any_rectangle_is_shrunk_in_bands(FrameFormat format)
    {
        var random = new Random((int)format);
        for (int round = 0; round < 24; round++)
        {
            var frame = new PlainFrame(format, random.Next(64, 140), random.Next(30, 110), random, round % 3, round % 2 == 1);
            frame = round % 5 == 4 ? frame : frame.Opaque();
            AssertPlain(frame, PartOf(frame, random), random.Next(1, 20), random.Next(1, 8), round, OnNoise);
        }
    }

    [Theory, MemberData(nameof(Formats))]
    public void A_rectangle_of_the_own_size_is_only_converted(FrameFormat format)
    {
        var random = new Random((int)format);
        for (int round = 0; round < 72; round++)
        {
            var frame = new PlainFrame(format, 1 + round / 2, random.Next(1, 7), random, random.Next(2), random.Next(4) == 0);
            Rectangle part = PartOf(random.Next(3) == 0 ? frame : frame.Opaque(), random);
            AssertPlain(frame, part, part.Width, part.Height, round, InFloats);
        }
    }

    [Fact]
    public void One_clear_pixel_anywhere_is_laid_over_white()
    {
        var random = new Random(1);
        foreach ((int x, int y) in new[] { (0, 0), (32, 40), (16, 21), (32, 0) })
        {
            PlainFrame frame = new PlainFrame(FrameFormat.Bgra, 33, 41, random).Opaque();
            frame.Bytes[4 * (33 * y + x) + 3] = 0;
            AssertPlain(frame, frame.Whole, 33, 5, order: 1, InFloats);
            AssertPlain(frame, frame.Whole, 33, 41, order: 1, InFloats);
        }
    }

    /// <summary>A column for each source row finds the weights in use. The picture that they suit least is then tried.</summary>
    [Theory]
    [InlineData(1, 4, 127)]
    [InlineData(5, 20, 200)]
    [InlineData(5, 630, 645)]
    public void The_worst_picture_stays_within_the_tolerance(int targets, int fewestRows, int mostRows)
    {
        for (int rows = fewestRows; rows <= mostRows; rows++)
        {
            int width = Math.Max(rows, 64), target = targets / 2;
            var reader = new FrameReader(SampleShape.Picture(width, targets));
            double[] weights = PlainFrame.Weights(rows, targets)[target];

            // Mid grey keeps the result clear of the clamp.
            byte[] pixels = [.. Enumerable.Range(0, rows * width).Select(i => (byte)(i / width == i % width ? 255 : 64))];
            float[] found = reader.Read(new(pixels, width, rows, FrameFormat.Grey8)).Values.Slice(target * width, rows).ToArray();
            byte[] worst = [.. weights.Select((weight, y) => (byte)(found[y] > 64 + 191 * weight ? 255 : 0))];
            pixels = [.. worst.SelectMany(level => Enumerable.Repeat(level, width))];

            double expected = Math.Clamp(weights.Zip(worst, (weight, level) => weight * level).Sum(), 0, 255);
            Assert.Equal(expected, reader.Read(new(pixels, width, rows, FrameFormat.Grey8)).Values[target * width], AtWorst);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(255, 0.1)]
    public void A_flat_frame_keeps_its_level_at_every_height(byte level, double tolerance)
    {
        byte[] pixels = [.. Enumerable.Repeat(level, 64 * 700)];
        var reader = new FrameReader(SampleShape.Picture(2, 5));
        for (int rows = 1; rows <= 700; rows++)
            Assert.All(reader.Read(new(pixels, 64, rows, FrameFormat.Grey8)).Values.ToArray(), v => Assert.Equal(level, v, tolerance));
    }

    /// <summary>Half are whole, and the rest often touch an edge.</summary>
    private static Rectangle PartOf(PlainFrame frame, Random random)
    {
        if (random.Next(2) == 0)
            return frame.Whole;
        int x = random.Next(Math.Min(frame.Width, 4)), y = random.Next(Math.Min(frame.Height, 4));
        return new(x, y, Math.Max(frame.Width - x - random.Next(2), 1), Math.Max(frame.Height - y - random.Next(2), 1));
    }

    private static void AssertPlain(PlainFrame frame, Rectangle part, int width, int height, int order, double tolerance)
    {
        // Grey, packed colour and planes of colour, along rows and down columns.
        var shape = SampleShape.Picture(width, height, order % 4 == 0 ? 1 : 3, channelsFirst: order % 4 == 2);
        bool isColumnMajor = order % 7 >= 5;
        double[] expected = frame.ToSample(part, shape, isColumnMajor);
        using GuardedMemory input = new(), output = new();
        foreach (SimdPath path in SimdPaths.Available)
        {
            var reader = new FrameReader(shape, isColumnMajor, 255, path);
            foreach (bool atEnd in new[] { false, true })
            {
                Span<float> sample = output.Place(new float[shape.ValueCount], atEnd);
                reader.Read(frame.Over(input.Place(frame.Bytes, atEnd)), [part], sample);
                double error = expected.Zip(sample.ToArray(), (plain, found) => Math.Abs(plain - found)).Max();
                Assert.True(
                    error <= tolerance && sample.ToArray().All(float.IsFinite),
                    $"{part} of {frame.Whole} to {shape} in order {order} on {path} is off by {error}.");
            }
        }
    }
}
