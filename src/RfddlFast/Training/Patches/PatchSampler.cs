using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Draws standardised patches from all over the training samples, each less its mean.</summary>
internal sealed class PatchSampler(Problem problem, SampleValues values)
{
    // It is prime, so that the patches fall everywhere.
    private const long Stride = 1_000_003;
    private const int FromPictures = 20_000, FromSignals = 5_000;

    private SampleShape _shape;
    private Matrix[] _patches = [];
    private Matrix _channels;
    private Buffer<long> _places;
    private Buffer<int> _slots;

    /// <summary>For each scale, a patch in each row, with the channels of a pixel or tap together.</summary>
    public IReadOnlyList<Matrix> Patches => _patches;

    private bool IsPicture => _shape.Kind == SampleKind.Picture;

    private int Across => IsPicture ? _shape.Width - PatchSizes.Side + 1 : _shape.Length;

    private int PerSample => IsPicture ? Across * (_shape.Height - PatchSizes.Side + 1) : Across;

    public void Layout(Workspace workspace, SampleShape shape, int scales, int taps)
    {
        _shape = shape;
        int count = (int)Math.Min(IsPicture ? FromPictures : FromSignals, (long)problem.SampleCount * PerSample);
        _patches = [.. Enumerable.Range(0, scales).Select(_ => workspace.TakeMatrix(count, taps))];
        _channels = workspace.TakeMatrix(IsPicture ? 0 : shape.Channels, shape.Length);
        _places = workspace.Take<long>(count);
        _slots = workspace.Take<int>(count);
    }

    /// <summary>Each sample is read once, for all the patches that fall in it.</summary>
    public void Draw(double[] mean, double[] scale)
    {
        for (int slot = 0; slot < _slots.Length; slot++)
            (_places[slot], _slots[slot]) = (slot * Stride % ((long)problem.SampleCount * PerSample), slot);
        _places.Span.Sort(_slots.Span);

        for (int start = 0, end = 0; start < _slots.Length; start = end)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            int row = (int)(_places[start] / PerSample);
            while (end < _slots.Length && _places[end] / PerSample == row)
                end++;
            ReadOnlySpan<double> sample = values.Dense(row, problem.RowBuffers[0]);
            if (IsPicture)
                FromPicture(sample, mean[0], scale[0], start, end);
            else
                FromSignal(sample, mean, scale, start, end);
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void FromPicture(ReadOnlySpan<double> picture, double mean, double scale, int start, int end)
    {
        for (int k = start; k < end; k++)
        {
            (int top, int left) = Math.DivRem((int)(_places[k] % PerSample), Across);
            Span<double> patch = _patches[0][_slots[k]];
            for (int y = top, next = 0; y < top + PatchSizes.Side; y++)
            {
                for (int x = left; x < left + PatchSizes.Side; x++)
                {
                    for (int channel = 0; channel < _shape.Channels; channel++)
                        patch[next++] = (picture[_shape.IndexOf(x, y, channel)] - mean) * scale;
                }
            }

            Centring.Centre(patch);
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void FromSignal(ReadOnlySpan<double> signal, double[] mean, double[] scale, int start, int end)
    {
        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            Span<double> line = _channels[channel];
            for (int x = 0; x < line.Length; x++)
                line[x] = (signal[_shape.IndexOf(x, 0, channel)] - mean[channel]) * scale[channel];
            for (int level = 0, dilation = 1; level < _patches.Length; level++, dilation *= 2)
            {
                for (int k = start; k < end; k++)
                    CopyTaps(line, (int)(_places[k] % PerSample), dilation, _patches[level][_slots[k]][channel..]);
                for (int x = 0; x < line.Length; x++)
                    line[x] = (line[x] + line[Math.Min(x + dilation, line.Length - 1)]) / 2;
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void CopyTaps(ReadOnlySpan<double> line, int centre, int dilation, Span<double> patch)
    {
        Span<double> taps = stackalloc double[PatchSizes.Taps];
        for (int tap = 0; tap < taps.Length; tap++)
            taps[tap] = line[Math.Clamp(centre + (tap - taps.Length / 2) * dilation, 0, line.Length - 1)];
        Centring.Centre(taps);
        for (int tap = 0; tap < taps.Length; tap++)
            patch[tap * _shape.Channels] = taps[tap];
    }
}
