using System.Runtime.Intrinsics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

internal unsafe interface IFamiliarityMeter
{
    /// <summary>
    /// The familiarity of a sample with these scores. It overwrites as many floats at <paramref name="spare"/>.
    /// </summary>
    float Measure(float* scores, float* spare);
}

/// <summary>A <see cref="FamiliarityScale"/>, packed for one SIMD path.</summary>
internal sealed unsafe class FamiliarityMeter<TLanes> : IFamiliarityMeter
    where TLanes : struct, ILanes<TLanes, float>
{
    private readonly FloatWeights<TLanes> _whitening;
    private readonly float[] _centres;
    private readonly float[] _heldOut;
    private readonly AlignedFloats _priorShift;
    private readonly int _classes;
    private readonly int _dimensions;

    public FamiliarityMeter(FamiliarityScale scale)
    {
        _classes = scale.PriorShift.Length;
        _dimensions = scale.Dimensions;
        _whitening = new(scale.Whitening, _dimensions);
        _centres = scale.Centres;
        _heldOut = scale.HeldOut;
        _priorShift = new AlignedFloats(Aligned.RoundUp(_classes, 4));
        scale.PriorShift.CopyTo(_priorShift.Span);
    }

    [MethodImpl(Tuning.Leaf)]
    public float Measure(float* scores, float* spare)
    {
        for (nint j = 0; j < _classes; j += 4)
            (Vector128.Load(scores + j) + Vector128.Load(_priorShift.First + j)).Store(spare + j);
        int likeliest = Decision.Best(spare, _classes);

        _whitening.Dots(scores, spare);
        float strangeness;
        fixed (float* centre = &_centres[likeliest * _dimensions])
            strangeness = TLanes.Sum(Sweep<TLanes, float>.Run(new DistancePass(spare, centre), _dimensions));
        return (float)((1.0 + CountAsStrange(strangeness)) / (1.0 + _heldOut.Length));
    }

    /// <summary>
    /// A binary search without branches, which would be guessed wrong half the time. None is as strange as NaN.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    private int CountAsStrange(float strangeness)
    {
        int first = 0;
        for (int left = _heldOut.Length; left > 1; left -= left >> 1)
            first += (left >> 1) & -IsLessStrange(_heldOut[first + (left >> 1)], strangeness);
        return _heldOut.Length - first - IsLessStrange(_heldOut[first], strangeness);
    }

    [MethodImpl(Tuning.Inline)]
    private static int IsLessStrange(float heldOut, float strangeness) => heldOut >= strangeness ? 0 : 1;

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct DistancePass(float* x, float* centre) : IPass<TLanes, float>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, float>
        {
            TLanes away = at.Load(x) - at.Load(centre);
            return TLanes.MultiplyAdd(away, away, total);
        }
    }
}
