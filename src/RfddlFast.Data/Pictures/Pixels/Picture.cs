namespace RfddlFast.Data.Pictures.Pixels;

internal enum Channel
{
    Red,
    Green,
    Blue,
    Grey,
}

/// <summary>Writes one channel's levels, 0 to 255, of a row counted from the top.</summary>
internal delegate void RowReader(int row, Channel channel, Span<double> levels);

/// <summary>A decoded picture as its file stores it. Rows become levels on demand, so a large photo is held only once.</summary>
internal sealed record Picture(int Width, int Height, RowReader ReadRow)
{
    public const int MaxPixels = 150_000_000;
    public const int MaxSide = 65_535;

    /// <summary>Coding a grey picture as a colour JPEG can part its channels by so much.</summary>
    private const int RoundingLevels = 2;

    public Orientation Orientation { get; init; }

    /// <summary>Whether the file has no room for colour.</summary>
    public bool IsStoredGrey { get; init; }

    public (int Width, int Height) UprightSize => Orientation.SwapsAxes ? (Height, Width) : (Width, Height);

    public static Picture FromRgba(int width, int height, byte[] rgba) => FromPixels(width, height, channels: 4, rgba);

    /// <summary>Takes grey, RGB or RGBA pixels, and lays any transparency over white.</summary>
    public static Picture FromPixels(int width, int height, int channels, byte[] pixels)
    {
        return new(width, height, ReadLevels);

        void ReadLevels(int row, Channel channel, Span<double> levels)
        {
            ReadOnlySpan<byte> pixel = pixels.AsSpan(channels * row * width);
            for (int x = 0; x < levels.Length; x++, pixel = pixel[channels..])
            {
                double level = channels == 1 ? pixel[0]
                    : channel == Channel.Grey ? Luma(pixel[0], pixel[1], pixel[2])
                    : pixel[(int)channel];
                levels[x] = channels == 4 ? 255 - ((255 - level) * (pixel[3] / 255.0)) : level;
            }
        }
    }

    /// <summary>Holds a header's claim against the limits, before memory is taken for it.</summary>
    public static void CheckSize(string file, long width, long height)
    {
        if (width < 1 || height < 1)
            throw DataFileException.Damaged(file, $"its header gives a size of {width}x{height}");
        if (width > MaxSide || height > MaxSide || width * height > MaxPixels)
        {
            throw new DataFileException(
                file,
                $"its {width}x{height} pixels are over the limit of {MaxSide} on a side and {MaxPixels} in all",
                "If the file is not damaged, scale it down");
        }
    }

    /// <summary>The luma of ITU-R BT.601. Whole weights keep a grey pixel's level exact.</summary>
    public static double Luma(int red, int green, int blue) => ((299 * red) + (587 * green) + (114 * blue)) / 1000.0;

    public bool HasColour()
    {
        if (IsStoredGrey)
            return false;
        double[] red = new double[Width], green = new double[Width], blue = new double[Width];
        for (int row = 0; row < Height; row++)
        {
            ReadRow(row, Channel.Red, red);
            ReadRow(row, Channel.Green, green);
            ReadRow(row, Channel.Blue, blue);
            for (int x = 0; x < Width; x++)
            {
                if (Math.Abs(red[x] - green[x]) > RoundingLevels || Math.Abs(blue[x] - green[x]) > RoundingLevels)
                    return true;
            }
        }

        return false;
    }

    /// <summary>The picture upright and at <paramref name="shape"/>, in that shape's order.</summary>
    public double[] ToSample(ImageShape shape)
    {
        (int width, int height) = Orientation.SwapsAxes ? (shape.Height, shape.Width) : (shape.Width, shape.Height);
        Channel[] channels = shape.IsColour ? [Channel.Red, Channel.Green, Channel.Blue] : [Channel.Grey];
        double[][] planes = Array.ConvertAll(channels, channel => Resampler.Resize(this, channel, width, height));
        double[] sample = new double[(int)shape.FeatureCount];
        for (int i = 0; i < sample.Length; i++)
        {
            (int x, int y, int channel) = shape.Locate(i);

            // The filter overshoots at sharp edges. Rounding to float halves the data set's memory.
            sample[i] = (float)Math.Clamp(planes[channel][Orientation.StoredIndex(x, y, width, height)], 0, 255);
        }

        return sample;
    }
}
