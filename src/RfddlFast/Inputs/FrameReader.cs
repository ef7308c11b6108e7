using System.Drawing;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// Crops, converts and resizes frames into samples, as training did with picture files. After its first frame it allocates
/// only for a larger frame, or for more rectangles than before. It serves one thread at a time.
/// </summary>
public sealed class FrameReader : SampleBuffer
{
    private const int MaxPixels = 1 << 26;

    private readonly FrameScaler _scaler;
    private readonly ColourPlan[] _colours = new ColourPlan[FrameFormats.Count];
    private float[] _batch = [];
    private int _isBusy;

    /// <summary>A reader for samples of that shape, such as those of a model that is still to be trained.</summary>
    /// <param name="shape">The upright picture, with one channel of grey, or three of red, green and blue.</param>
    /// <param name="isColumnMajor">Whether a sample runs down each column, and not along each row.</param>
    /// <param name="white">The value of white in a sample. Picture files give 255. Black is 0.</param>
    /// <exception cref="ArgumentException">The shape is not such a picture, or white is not a positive number.</exception>
    public FrameReader(SampleShape shape, bool isColumnMajor = false, float white = 255)
        : this(shape, isColumnMajor, white, SimdPaths.Best) { }

    internal FrameReader(SampleShape shape, bool isColumnMajor, float white, SimdPath path)
        : base(CheckedValueCount(shape))
    {
        if (white is not (>= 1e-30f and <= 1e30f))
            throw new ArgumentOutOfRangeException(nameof(white), $"White must be from 1e-30 to 1e30, but it is {white}.");
        Shape = shape;
        int across = shape.PlaceStride * (isColumnMajor ? shape.Height : 1);
        int down = shape.PlaceStride * (isColumnMajor ? 1 : shape.Width);
        _scaler = FrameScaler.For(new(shape.Width, shape.Height, across, down, shape.ChannelStride, white), path);
        for (int format = 0; format < _colours.Length; format++)
            _colours[format] = FrameFormats.PlanFor((FrameFormat)format, isColour: shape.Channels == 3);
    }

    /// <summary>The upright picture that a frame is brought to.</summary>
    public SampleShape Shape { get; }

    /// <summary>A reader for a model that was trained on picture files, or on samples with the shape of a picture.</summary>
    /// <param name="model">The model.</param>
    /// <param name="white">The value of white in its training samples. Picture files give 255.</param>
    /// <exception cref="ArgumentException">The model knows no picture of 1 or 3 channels, or white is not positive.</exception>
    public static FrameReader For<TLabel>(RfddlModel<TLabel> model, float white = 255)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);

        // The model's own shape is that of a column-major picture's transpose, so the metadata comes first.
        if (TrainedInputs.PictureIn(model.Metadata, model.FeatureCount) is var (upright, isColumnMajor))
            return new(upright, isColumnMajor, white);
        return model.Shape is { } shape
            ? new(shape, isColumnMajor: false, white)
            : throw new ArgumentException("The model has no picture size. Train it on pictures, or give a shape.", nameof(model));
    }

    /// <summary>Makes the frame this buffer's sample, and returns the buffer.</summary>
    /// <exception cref="ArgumentException">The frame is the default value, which has no pixels.</exception>
    [MethodImpl(Tuning.Hot)]
    public SampleBuffer Read(FrameView frame)
    {
        Read(frame, [new Rectangle(0, 0, frame.Width, frame.Height)], Destination);
        return this;
    }

    /// <summary>A sample for each rectangle of the frame. They last until the next such call.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A rectangle is empty, or does not lie wholly inside the frame.</exception>
    public Samples Read(scoped FrameView frame, scoped ReadOnlySpan<Rectangle> rectangles)
    {
        long needed = (long)rectangles.Length * FeatureCount;
        if (needed > Array.MaxLength)
            throw new ArgumentException($"{rectangles.Length} rectangles are too many for one call.", nameof(rectangles));
        if (needed > _batch.Length)
            _batch = new float[Math.Clamp(2L * _batch.Length, needed, Array.MaxLength)];
        Span<float> samples = _batch.AsSpan(0, (int)needed);
        Read(frame, rectangles, samples);
        return new(samples, FeatureCount);
    }

    /// <summary>Writes a sample for each rectangle of the frame, one after another, into a span of exactly that length.</summary>
    /// <exception cref="ArgumentException">The span has another length, or a rectangle is empty or not inside.</exception>
    [MethodImpl(Tuning.Hot)]
    public void Read(FrameView frame, ReadOnlySpan<Rectangle> rectangles, Span<float> samples)
    {
        Check(frame, rectangles, samples);

        // Two threads that shared the scratch could lead each other outside their frames.
        if (Interlocked.Exchange(ref _isBusy, 1) != 0)
            throw new InvalidOperationException("Another thread is using this frame reader. Give each thread its own.");
        try
        {
            Write(frame, rectangles, samples);
        }
        finally
        {
            Volatile.Write(ref _isBusy, 0);
        }
    }

    private static int CheckedValueCount(SampleShape shape)
    {
        if (shape is not { Kind: SampleKind.Picture, Channels: 1 or 3 })
            throw new ArgumentException($"A frame gives a picture with 1 or 3 channels, and not {shape}.", nameof(shape));
        return shape.Width * shape.Height <= MaxPixels
            ? shape.ValueCount
            : throw new ArgumentException($"A frame gives at most {MaxPixels} pixels, and not {shape}.", nameof(shape));
    }

    private static ArgumentException Refusal(in FrameView frame, ReadOnlySpan<Rectangle> rectangles, int index) =>
        frame.Width == 0
            ? new ArgumentException("The frame has no pixels.", nameof(frame))
            : new ArgumentOutOfRangeException(nameof(rectangles), $"Rectangle {index} {frame.Misfit(rectangles[index])}.");

    [MethodImpl(Tuning.Inline)]
    private void Check(in FrameView frame, ReadOnlySpan<Rectangle> rectangles, Span<float> samples)
    {
        for (int i = 0; i < rectangles.Length; i++)
        {
            if (!frame.Holds(rectangles[i]))
                throw Refusal(frame, rectangles, i);
        }

        if (samples.Length != (long)rectangles.Length * FeatureCount)
            throw WrongLength(samples, rectangles.Length);
    }

    [MethodImpl(Tuning.Hot)]
    private unsafe void Write(in FrameView frame, ReadOnlySpan<Rectangle> rectangles, Span<float> samples)
    {
        _scaler.Reserve(frame.Whole.Width, frame.Whole.Height);
        ColourPlan colours = _colours[(int)frame.Format];
        fixed (byte* pixels = frame.Pixels, chroma = frame.Chroma)
        fixed (float* first = samples)
        {
            for (int i = 0; i < rectangles.Length; i++)
            {
                frame.Locate(frame.InWhole(rectangles[i]), pixels, chroma, out FrameRegion region);
                _scaler.Write(region, colours, first + (nint)i * FeatureCount);
            }
        }
    }

    private ArgumentException WrongLength(Span<float> samples, int count) =>
        new($"The span holds {samples.Length} values, but {count} × {FeatureCount} are needed.", nameof(samples));
}
