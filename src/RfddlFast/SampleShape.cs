namespace RfddlFast;

/// <summary>What a sample's values are of.</summary>
public enum SampleKind
{
    /// <summary>Rows of pixels.</summary>
    Picture,

    /// <summary>Readings at even steps, as of time or wavelength.</summary>
    Signal,
}

/// <summary>How a sample's values lie as a picture or a signal, which lets training learn features from them.</summary>
public readonly record struct SampleShape
{
    private SampleShape(SampleKind kind, int width, int height, int channels, bool channelsFirst)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(channels);
        if ((double)width * height * channels > int.MaxValue)
            throw new ArgumentOutOfRangeException(nameof(channels), "The shape has more values than a sample can.");
        Kind = kind;
        Width = width;
        Height = height;
        Channels = channels;
        ChannelsFirst = channelsFirst && channels > 1;
    }

    /// <summary>A picture or a signal.</summary>
    public SampleKind Kind { get; }

    /// <summary>The pixels in a row, or a signal's length.</summary>
    public int Width { get; }

    /// <summary>The rows of pixels. A signal has 1.</summary>
    public int Height { get; }

    /// <summary>The values of each pixel or step.</summary>
    public int Channels { get; }

    /// <summary>
    /// Whether the channels lie whole, one after another. Otherwise the values of a pixel or step lie together, as they
    /// count as doing with one channel.
    /// </summary>
    public bool ChannelsFirst { get; }

    /// <summary>A signal's steps. It is the <see cref="Width"/>.</summary>
    public int Length => Width;

    /// <summary>The values of one sample.</summary>
    public int ValueCount => Width * Height * Channels;

    /// <summary>From one pixel or step to the next, in values.</summary>
    internal int PlaceStride => ChannelsFirst ? 1 : Channels;

    internal int ChannelStride => ChannelsFirst ? Width * Height : 1;

    /// <summary>A picture, row after row: an array of (height, width, channels), or of (channels, height, width).</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is below 1.</exception>
    public static SampleShape Picture(int width, int height, int channels = 1, bool channelsFirst = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        return new(SampleKind.Picture, width, height, channels, channelsFirst);
    }

    /// <summary>A signal: an array of (length, channels), or of (channels, length).</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is below 1.</exception>
    public static SampleShape Signal(int length, int channels = 1, bool channelsFirst = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return new(SampleKind.Signal, length, 1, channels, channelsFirst);
    }

    /// <summary>Such as "a picture of 32 × 24 with 3 channels".</summary>
    public override string ToString()
    {
        string size = Kind == SampleKind.Picture ? $"a picture of {Width} × {Height}" : $"a signal of length {Length}";
        return Channels == 1 ? size : $"{size} with {Channels} channels";
    }

    internal int IndexOf(int x, int y, int channel) => (y * Width + x) * PlaceStride + channel * ChannelStride;
}
