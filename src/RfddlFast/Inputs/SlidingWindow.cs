using System.Diagnostics.CodeAnalysis;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// A window that slides over a stream of steps as they arrive. It is due when it first fills, and then after each hop.
/// It never allocates, and it serves one thread at a time.
/// </summary>
/// <remarks>
/// The window slides through a buffer of twice its size, and moves back only at its end. Where the channels lie
/// whole, it slides by one value, and a channel's new value takes the place of the next channel's oldest.
/// </remarks>
public sealed class SlidingWindow : SampleBuffer
{
    private int _stepsUntilDue;

    /// <summary>An empty window of that shape.</summary>
    /// <param name="shape">A signal's length and channels.</param>
    /// <param name="hop">The steps from one window to the next. If null, it is half a window.</param>
    /// <exception cref="ArgumentException">The shape is not a signal, or the hop is below 1.</exception>
    public SlidingWindow(SampleShape shape, int? hop = null)
        : base(CheckedValueCount(shape), spare: shape.ValueCount)
    {
        Shape = shape;
        Hop = hop ?? Math.Max(shape.Length / 2, 1);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Hop, nameof(hop));
        _stepsUntilDue = shape.Length;
    }

    /// <summary>The window's length and channels.</summary>
    public SampleShape Shape { get; }

    /// <summary>The steps from one window to the next.</summary>
    public int Hop { get; }

    /// <summary>The steps taken since the start or the last <see cref="Reset"/>. The window ends with the last of them.</summary>
    public long StepCount { get; private set; }

    /// <summary>An empty window for a model that was trained on signals, or on the windows of a recording.</summary>
    /// <param name="model">The model.</param>
    /// <param name="hop">If null, it is the hop of the training windows, or else half a window.</param>
    /// <exception cref="ArgumentException">The model's samples are not signals, or the hop is below 1.</exception>
    public static SlidingWindow For<TLabel>(RfddlModel<TLabel> model, int? hop = null)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.Shape is { } shape
            ? new(shape, hop ?? TrainedInputs.HopIn(model.Metadata))
            : throw new ArgumentException("The model has no window. Train it on signals, or give a shape.", nameof(model));
    }

    /// <summary>Takes one step, with a value for each channel. Returns whether a window is due.</summary>
    /// <exception cref="SampleException">There are too many or too few values, or one is not finite. None is taken.</exception>
    [MethodImpl(Tuning.Hot)]
    public bool Push(params ReadOnlySpan<float> values)
    {
        if (values.Length != Shape.Channels)
            ThrowPartialStep(values.Length);
        return Take(values, 1);
    }

    /// <summary>
    /// Takes steps from the front of the span until a window is due, and leaves the rest in it. Returns false if they ran out
    /// first. The values of a step lie together.
    /// </summary>
    /// <exception cref="SampleException">The last step lacks values, or a value is not finite. None is taken.</exception>
    [MethodImpl(Tuning.Hot)]
    public bool PushUntilDue(ref ReadOnlySpan<float> steps)
    {
        (int given, int rest) = Math.DivRem(steps.Length, Shape.Channels);
        if (rest != 0)
            ThrowPartialStep(rest);
        int count = Math.Min(given, _stepsUntilDue);
        bool isDue = Take(steps[..(count * Shape.Channels)], count);
        steps = steps[(count * Shape.Channels)..];
        return isDue;
    }

    /// <summary>How many windows would fall due in so many more steps.</summary>
    public int CountWindows(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        return steps < _stepsUntilDue ? 0 : 1 + (steps - _stepsUntilDue) / Hop;
    }

    /// <summary>Forgets every step, as after a gap in the signal. The window must then fill again.</summary>
    public void Reset()
    {
        Destination.Clear();
        StepCount = 0;
        _stepsUntilDue = Shape.Length;
    }

    private static int CheckedValueCount(SampleShape shape) => shape.Kind == SampleKind.Signal
        ? shape.ValueCount
        : throw new ArgumentException($"A window holds a signal, and not {shape}.", nameof(shape));

    [MethodImpl(Tuning.Hot)]
    private bool Take(ReadOnlySpan<float> values, int count)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!float.IsFinite(values[i]))
                ThrowNotFinite(values[i], i);
        }

        // With a hop longer than the window, some steps are in none.
        int kept = Math.Min(count, Shape.Length);
        Slide(values[((count - kept) * Shape.Channels)..], kept);
        StepCount += count;
        _stepsUntilDue -= count;
        if (_stepsUntilDue > 0)
            return false;
        _stepsUntilDue = Hop;
        return true;
    }

    [MethodImpl(Tuning.Hot)]
    private void Slide(ReadOnlySpan<float> values, int count)
    {
        (int length, int channels) = (Shape.Length, Shape.Channels);
        int distance = count * Shape.PlaceStride;
        if (Offset + distance > FeatureCount)
        {
            Values.CopyTo(Room);
            Offset = 0;
        }

        Offset += distance;
        Span<float> window = Destination;
        if (!Shape.ChannelsFirst)
        {
            values.CopyTo(window[^values.Length..]);
            return;
        }

        for (int channel = 0; channel < channels; channel++)
        {
            Span<float> newest = window.Slice((channel + 1) * length - count, count);
            for (int i = 0; i < newest.Length; i++)
                newest[i] = values[i * channels + channel];
        }
    }

    [DoesNotReturn]
    private void ThrowPartialStep(int values) =>
        throw new SampleException($"a step has {values} values, but the signal has {Shape.Channels} channels");

    [DoesNotReturn]
    private void ThrowNotFinite(float value, int index) => throw new SampleException(
        $"step {StepCount + index / Shape.Channels}, channel {index % Shape.Channels} (counted from 0) is "
        + (float.IsNaN(value) ? "NaN" : "infinite"));
}
