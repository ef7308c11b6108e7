using System.Drawing;
using RfddlFast.Inputs;

namespace RfddlFast.Tests.Inputs;

/// <summary>A frame's bytes, and what they mean in plain double arithmetic.</summary>
internal sealed class PlainFrame
{
    public PlainFrame(FrameFormat format, int width, int height, Random random, int padding = 0, bool isBottomUp = false)
    {
        (Format, Width, Height) = (format, width, height);
        int even = width + width % 2;
        int rowBytes = format is FrameFormat.Nv12 or FrameFormat.Yuy2 ? even * format.PixelBytes() : width * format.PixelBytes();
        Stride = (rowBytes + padding) * (isBottomUp ? -1 : 1);
        int rows = format == FrameFormat.Nv12 ? height + (height + 1) / 2 : height;
        Bytes = new byte[Math.Abs(Stride) * rows - padding];
        random.NextBytes(Bytes);
    }

    public FrameFormat Format { get; }

    public int Width { get; }

    public int Height { get; }

    public int Stride { get; }

    public byte[] Bytes { get; }

    public Rectangle Whole => new(0, 0, Width, Height);

    public FrameView View => Over(Bytes);

    public FrameView Over(ReadOnlySpan<byte> bytes) => new(bytes, Width, Height, Format, Stride);

    public PlainFrame Opaque()
    {
        for (int y = 0; y < Height && Format is FrameFormat.Rgba or FrameFormat.Bgra; y++)
        {
            for (int x = 0; x < Width; x++)
                Bytes[RowAt(y, Height) + 4 * x + 3] = 255;
        }

        return this;
    }

    public double[] ToSample(Rectangle part, SampleShape shape, bool isColumnMajor = false)
    {
        double[][] across = Weights(part.Width, shape.Width), down = Weights(part.Height, shape.Height);
        double[] sample = new double[shape.ValueCount];
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            double[][] narrowed = new double[part.Height][];
            for (int y = 0; y < part.Height; y++)
            {
                double[] row = [.. Enumerable.Range(part.X, part.Width).Select(x => Level(x, part.Y + y, shape.Channels, channel))];
                narrowed[y] = Array.ConvertAll(across, weights => Dot(weights, row));
            }

            for (int x = 0; x < shape.Width; x++)
            {
                double[] column = Array.ConvertAll(narrowed, row => row[x]);
                for (int y = 0; y < shape.Height; y++)
                {
                    int pixel = isColumnMajor ? x * shape.Height + y : y * shape.Width + x;
                    sample[pixel * shape.PlaceStride + channel * shape.ChannelStride] = Math.Clamp(Dot(down[y], column), 0, 255);
                }
            }
        }

        return sample;
    }

    /// <summary>For each target pixel, the weight of every source pixel.</summary>
    public static double[][] Weights(int sources, int targets) => [.. Enumerable.Range(0, targets).Select(target =>
    {
        double step = (double)sources / targets;
        double[] weights = [.. Enumerable.Range(0, sources)
            .Select(source => Cubic(Math.Abs(source + 0.5 - (target + 0.5) * step) / Math.Max(step, 1)))];
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    })];

    private static double Cubic(double x) =>
        x < 1 ? 1.5 * x * x * x - 2.5 * x * x + 1 : x < 2 ? -0.5 * x * x * x + 2.5 * x * x - 4 * x + 2 : 0;

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    private static (double, double, double) FromYuv(int y, int u, int v)
    {
        double luma = (y - 16) * 255.0 / 219, blue = (u - 128) * 255.0 / 224, red = (v - 128) * 255.0 / 224;
        return (luma + 1.402 * red, luma - 0.344136286 * blue - 0.714136286 * red, luma + 1.772 * blue);
    }

    private int RowAt(int y, int rows) => Stride < 0 ? (rows - 1 - y) * -Stride : y * Stride;

    private double Level(int x, int y, int channels, int channel)
    {
        int row = RowAt(y, Height), at = row + x * Format.PixelBytes();
        int chroma = Math.Abs(Stride) * Height + RowAt(y / 2, (Height + 1) / 2) + x / 2 * 2;
        double deep = Format == FrameFormat.Grey16 ? (Bytes[at] + 256 * Bytes[at + 1]) / 257.0 : 0;
        (double red, double green, double blue) = Format switch
        {
            FrameFormat.Grey8 => (Bytes[at], Bytes[at], Bytes[at]),
            FrameFormat.Grey16 => (deep, deep, deep),
            FrameFormat.Rgb or FrameFormat.Rgba or FrameFormat.Rgbx => (Bytes[at], Bytes[at + 1], Bytes[at + 2]),
            FrameFormat.Nv12 => FromYuv(Bytes[at], Bytes[chroma], Bytes[chroma + 1]),
            FrameFormat.Yuy2 => FromYuv(Bytes[at], Bytes[row + x / 2 * 4 + 1], Bytes[row + x / 2 * 4 + 3]),
            _ => (Bytes[at + 2], Bytes[at + 1], Bytes[at]),
        };
        double level = channels == 1 ? 0.299 * red + 0.587 * green + 0.114 * blue : channel == 0 ? red : channel == 1 ? green : blue;
        return Format is FrameFormat.Rgba or FrameFormat.Bgra ? 255 - (255 - level) * Bytes[at + 3] / 255 : level;
    }
}
