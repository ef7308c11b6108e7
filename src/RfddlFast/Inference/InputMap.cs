using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Checks a dense sample, applies the view's map if it has one, and scales it for a linear head.</summary>
internal readonly unsafe struct InputMap<TFloats, TDoubles>
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    /// <summary>A sample further out than this keeps its direction, which alone decides there, and is brought in.</summary>
    private const float Farthest = 1e15f;

    private readonly FeatureScaling _scaling;
    private readonly AlignedFloats _floatTerms;
    private readonly int _features;
    private readonly int _termStride;
    private readonly ValueMap? _map;

    public InputMap(FeatureScaling scaling, int features, ValueMap? map)
    {
        _scaling = scaling;
        _features = features;
        IsUnitNorm = scaling.Kind == Scaling.UnitNorm;
        _map = map;
        if (IsUnitNorm || map is not null)
            return;
        _termStride = Aligned.RoundUp(features, Aligned.Slack);
        _floatTerms = new AlignedFloats(3 * _termStride);
        Span<float> terms = _floatTerms.Span;
        for (int j = 0; j < features; j++)
        {
            // A scale that a float cannot hold becomes NaN, which sends every sample down the careful path.
            float high = (float)scaling.Mean[j], scale = (float)scaling.Scale[j];
            terms[j] = high;
            terms[_termStride + j] = (float)(scaling.Mean[j] - high);
            terms[2 * _termStride + j] = scaling.Scale[j] is 0 or (> 1e-30 and < 1e30) ? scale : float.NaN;
        }
    }

    public bool IsUnitNorm { get; }

    /// <summary>Whether a sum of squares is far enough from overflow and underflow for floats to be trusted.</summary>
    [MethodImpl(Tuning.Inline)]
    public static bool IsOrdinary(float squares) => squares is > 1e-24f and < 1e30f;

    /// <summary>
    /// The sample in floats, scaled but for its length. Nothing is checked: that is left to <see cref="IsOrdinary"/>.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    public float* Prepare<T>(T* sample, float* buffer)
        where T : unmanaged
    {
        if (_map is not null)
            return PrepareMapped(sample, buffer);
        if (typeof(T) == typeof(double))
        {
            fixed (double* mean = IsUnitNorm ? null : _scaling.Mean, scale = _scaling.Scale)
                InputKernels<TFloats, TDoubles>.Narrow(buffer, (double*)sample, mean, scale, _features);
            return buffer;
        }

        if (IsUnitNorm)
            return (float*)sample;
        float* terms = _floatTerms.First;
        InputKernels<TFloats, TDoubles>.Standardise(
            buffer, (float*)sample, terms, terms + _termStride, terms + 2 * _termStride, _features);
        return buffer;
    }

    /// <summary>Prepares rows that lie <paramref name="stride"/> apart, which becomes the stride of the result.</summary>
    [MethodImpl(Tuning.Leaf)]
    public float* PrepareRows<T>(T* samples, ref nint stride, int count, float* buffer)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float) && IsUnitNorm && _map is null)
            return (float*)samples;
        nint from = stride, to = Aligned.RoundUp(_features, Aligned.Slack);
        stride = to;
        if (typeof(T) == typeof(float) && _map is null)
        {
            InputKernels<TFloats, TDoubles>.StandardiseRows(
                buffer, (float*)samples, from, count, _floatTerms.First, to, _features);
            return buffer;
        }

        for (int i = 0; i < count; i++)
            Prepare(samples + i * from, buffer + i * to);
        return buffer;
    }

    /// <summary>For a sample that is bad, zero, tiny or huge: writes its direction, and returns its scaled length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public float PrepareCarefully<T>(T* sample, int row, float* buffer)
        where T : unmanaged
    {
        double largest = 0, squares = 0;
        for (int j = 0; j < _features; j++)
            largest = Math.Max(largest, Math.Abs(Scaled(sample, row, j)));
        if (!double.IsFinite(largest))
            SampleChecks.ThrowTooFar(row);
        if (largest <= FeatureScaling.Negligible)
        {
            new Span<float>(buffer, _features).Clear();
            return 0;
        }

        for (int j = 0; j < _features; j++)
        {
            double share = Scaled(sample, row, j) / largest;
            squares += share * share;
        }

        double root = Math.Sqrt(squares);
        for (int j = 0; j < _features; j++)
            buffer[j] = (float)(Scaled(sample, row, j) / largest / root);
        return IsUnitNorm ? 1 : (float)Math.Min(largest * root, Farthest);
    }

    [MethodImpl(Tuning.Leaf)]
    private float* PrepareMapped<T>(T* sample, float* buffer)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float) && IsUnitNorm)
        {
            _map!.Apply(buffer, (float*)sample, _features);
            return buffer;
        }

        fixed (double* mean = IsUnitNorm ? null : _scaling.Mean, scale = _scaling.Scale)
        {
            if (typeof(T) == typeof(double))
                _map!.Standardise(buffer, (double*)sample, mean, scale, _features);
            else
                _map!.Standardise(buffer, (float*)sample, mean, scale, _features);
        }

        return buffer;
    }

    private double Scaled<T>(T* sample, int row, int feature)
        where T : unmanaged
    {
        double value = typeof(T) == typeof(double) ? ((double*)sample)[feature] : ((float*)sample)[feature];
        SampleChecks.RequireUsable(value, row, feature);
        if (_map is not null)
            value = _map.Apply(value);
        return IsUnitNorm ? value : (value - _scaling.Mean[feature]) * _scaling.Scale[feature];
    }
}
