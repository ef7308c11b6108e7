namespace RfddlFast.Simd;

internal static class SignalCoder
{
    public static SampleCoder For(SimdPath path, PatchPlan plan) =>
        path.Specialise<Factory, SampleCoder>(new Factory(plan));

    private readonly struct Factory(PatchPlan plan) : ISimdFactory<SampleCoder>
    {
        public SampleCoder Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new SignalCoder<TFloats>(plan);
    }
}

/// <summary>
/// Codes and pools a signal at each dilation, and smooths it in between. Past either end, the end value repeats. The features
/// come cell by cell: the roots of the pooled codes, scale by scale, and then the pooled channels.
/// </summary>
internal sealed unsafe class SignalCoder<TLanes> : SampleCoder
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Taps = PatchSizes.Taps, Codes = 2 * PatchSizes.SignalAtoms;

    private readonly PatchPlan _plan;
    private readonly Tents _tents;
    private readonly PatchRuns<TLanes>[] _scales;

    // For each scale, where a patch's values lie about its centre.
    private readonly int[] _offsets;

    // In floats: the room before a channel, the channel with the room on both sides, and one cell's features.
    private readonly int _margin;
    private readonly int _line;
    private readonly int _cellFeatures;

    public SignalCoder(PatchPlan plan)
    {
        _plan = plan;
        _tents = new(Length, plan.Cells);
        _scales = Array.ConvertAll(
            plan.Banks, bank => new PatchRuns<TLanes>(bank, PatchSizes.SignalAtoms, Channels, sharesMean: false, _tents));
        _margin = Aligned.RoundUp(Reach(_scales.Length - 1), Aligned.Slack);
        _line = 2 * _margin + Aligned.RoundUp(Length, Aligned.Slack) + 2 * Aligned.Slack;
        _cellFeatures = _scales.Length * Codes + Channels;
        _offsets = new int[_scales.Length * Channels * Taps];
        for (int k = 0; k < _offsets.Length; k++)
        {
            (int scale, int channel) = Math.DivRem(k / Taps, Channels);
            _offsets[k] = channel * _line + (k % Taps - Taps / 2) * (1 << scale);
        }
    }

    public override int FeatureCount => _plan.Cells * _cellFeatures;

    public override int ScratchFloats => PatchTerms.Floats + CodeFloats + Channels * _line;

    private int Length => _plan.Shape.Length;

    private int Channels => _plan.Shape.Channels;

    /// <summary>A place always adds to two cells, even where there is one.</summary>
    private int CodeFloats => Math.Max(2, _plan.Cells) * Codes;

    [MethodImpl(Tuning.Leaf)]
    public override bool Code(float* sample, float* scratch, float* features) => Code<float>(sample, scratch, features);

    [MethodImpl(Tuning.Leaf)]
    public override bool Code(double* sample, float* scratch, float* features) => Code<double>(sample, scratch, features);

    /// <summary>From a patch's centre to its last tap.</summary>
    private static int Reach(int scale) => (Taps / 2) << scale;

    [MethodImpl(Tuning.Leaf)]
    private bool Code<T>(T* sample, float* terms, float* features)
        where T : unmanaged
    {
        float* codes = terms + PatchTerms.Floats;
        float* lines = codes + CodeFloats + _margin;
        bool isFinite = Load(sample, lines, features + _scales.Length * Codes);
        fixed (int* offsets = _offsets)
        {
            for (int scale = 0; scale < _scales.Length; scale++)
            {
                Prepare(lines, scale);
                Lines<TLanes>.Fill(codes, CodeFloats, 0);
                _scales[scale].Add(lines, offsets + scale * Taps * Channels, terms, codes);
                for (int cell = 0; cell < _plan.Cells; cell++)
                    Lines<TLanes>.Roots(features + cell * _cellFeatures + scale * Codes, codes + cell * Codes, Codes);
            }
        }

        return isFinite;
    }

    /// <summary>Standardises each channel into its line, and pools it.</summary>
    [MethodImpl(Tuning.Leaf)]
    private bool Load<T>(T* sample, float* lines, float* pooled)
        where T : unmanaged
    {
        SampleShape shape = _plan.Shape;
        TLanes faults = default;
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            // Every filter adds up to zero in each channel, so one of the channel's own values may come off.
            double origin = Lines<TLanes>.ValueAt(sample, shape.IndexOf(shape.Length / 2, 0, channel));
            double scale = _plan.Scale[channel];
            float* line = lines + channel * _line;
            T* values = sample + shape.IndexOf(0, 0, channel);
            faults += Lines<TLanes>.Load(line, values, shape.PlaceStride, shape.Length, origin, scale);

            float level = Lines<TLanes>.Level(origin, _plan.Mean[channel], scale);
            for (int cell = 0; cell < _plan.Cells; cell++)
                pooled[cell * _cellFeatures + channel] = level + Lines<TLanes>.Dot(line, _tents.Of(cell), shape.Length);
        }

        return TLanes.Sum(faults) == 0;
    }

    /// <summary>Smooths each line after the scale before, and repeats its ends as far as this scale reads.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void Prepare(float* lines, int scale)
    {
        int length = Length, reach = Aligned.RoundUp(Reach(scale), Aligned.Slack);
        for (float* line = lines, end = lines + Channels * _line; line < end; line += _line)
        {
            if (scale > 0)
                Lines<TLanes>.Smooth(line, length, 1 << (scale - 1));
            Lines<TLanes>.Fill(line - reach, reach, line[0]);
            Lines<TLanes>.Fill(line + length, reach + Aligned.Slack, line[length - 1]);
        }
    }
}
