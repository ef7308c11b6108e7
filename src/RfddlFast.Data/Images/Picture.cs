namespace RfddlFast.Data.Images;

/// <summary>Writes the grey levels, 0 to 255, of a row counted from the top.</summary>
internal delegate void GreyRowReader(int row, Span<double> levels);

/// <summary>A decoded picture as its file stores it. Rows are made grey on demand, so a large photo is held only once.</summary>
internal sealed record Picture(int Width, int Height, GreyRowReader ReadRow)
{
    public const int MaxPixels = 150_000_000;
    public const int MaxSide = 65_535;

    public Orientation Orientation { get; init; }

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

    /// <summary>The picture upright and at <paramref name="shape"/>, in that shape's order.</summary>
    public double[] ToSample(ImageShape shape)
    {
        (int width, int height) = Orientation.SwapsAxes ? (shape.Height, shape.Width) : (shape.Width, shape.Height);
        double[] resized = Resampler.Resize(this, width, height);
        double[] sample = new double[resized.Length];
        for (int y = 0; y < shape.Height; y++)
        {
            for (int x = 0; x < shape.Width; x++)
            {
                // The filter overshoots at sharp edges. Rounding to float halves the data set's memory.
                sample[shape.IsColumnMajor ? (x * shape.Height) + y : (y * shape.Width) + x] =
                    (float)Math.Clamp(resized[Orientation.StoredIndex(x, y, width, height)], 0, 255);
            }
        }

        return sample;
    }
}
