using RfddlFast.Inputs;

namespace RfddlFast.Data.Tests;

/// <summary>A frame gives what the same picture gives as a file.</summary>
public sealed class FrameTests : ImageTest
{
    [Theory]
    [InlineData(640, 480, 0.1)]
    [InlineData(1920, 1080, 0.1)]
    [InlineData(100, 75, 0.002)]
    [InlineData(32, 24, 0.002)]
    [InlineData(9, 40, 0.002)]
    public void Pixels_give_the_values_of_their_file(int width, int height, double tolerance)
    {
        foreach ((FrameFormat format, string kind, int bytes, int white) in new[]
        {
            (FrameFormat.Grey8, "P5", 1, 255), (FrameFormat.Grey16, "P5", 2, 65535), (FrameFormat.Rgb, "P6", 3, 255),
        })
        {
            // Squares of black and white overshoot, and the noise in them tries every weight.
            var random = new Random(width);
            byte[] pixels = new byte[width * height * bytes];
            for (int i = 0; i < pixels.Length; i++)
                pixels[i] = (byte)((i / bytes % width * 5 / width + i / bytes / width * 7 / height) % 3 * random.Next(100, 128));
            byte[] stored = bytes == 2 ? [.. pixels.Select((_, i) => pixels[i ^ 1])] : pixels;
            DatasetOptions options = Sized(32, 24) with { Colour = width % 3 == 0 ? ImageColour.Rgb : ImageColour.Grey };
            Dataset file = Load([.. Bytes($"{kind}\n{width} {height}\n{white}\n"), .. stored], options);

            float[] found = new FrameReader(file.Samples.Shape!.Value).Read(new(pixels, width, height, format)).Values.ToArray();

            Assert.All(Rows(file)[0].Zip(found), pair => Assert.Equal(pair.First, pair.Second, tolerance));
        }
    }

    [Fact]
    public void Transparency_is_laid_over_white_as_in_a_file()
    {
        byte[] rgba = new byte[4 * 50 * 40];
        new Random(1).NextBytes(rgba);
        var shape = new ImageShape(7, 5, IsColumnMajor: true) { IsColour = true };

        float[] found = FrameReader.For(TrainOn(shape)).Read(new(rgba, 50, 40, FrameFormat.Rgba)).Values.ToArray();

        double[] expected = Pictures.Pixels.Picture.FromRgba(50, 40, rgba).ToSample(shape);
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First, pair.Second, 0.002));
    }

    [Fact]
    public void Raw_pixels_are_classified_without_allocation_even_by_two_models_in_turn()
    {
        RfddlModel<string> small = TrainOn(new(4, 4)), large = TrainOn(new(8, 6));
        byte[] pixels = new byte[3 * 64 * 48];
        Predict();

        long before = GC.GetAllocatedBytesForCurrentThread();
        Predict();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void Predict()
        {
            small.PredictPicture(pixels, 64, 48);
            large.PredictPicture(pixels, 64, 48);
        }
    }

    private static RfddlModel<string> TrainOn(ImageShape shape)
    {
        var random = new Random(2);
        float[] values = [.. Enumerable.Range(0, 4 * (int)shape.FeatureCount).Select(_ => (float)random.Next(256))];
        return Dataset.From(new Samples(values, values.Length / 4), ["a", "a", "b", "b"], imageShape: shape).Train();
    }
}
