using System.Runtime.Intrinsics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

internal unsafe interface IFamiliarityMeter
{
    /// <summary>Whether it looks at a sample's distance from the nearest anchor or landmark.</summary>
    bool NeedsNearest { get; }

    /// <summary>
    /// The familiarity of a sample with these scores. It overwrites as many floats at <paramref name="spare"/>.
    /// </summary>
    float Measure(float* scores, float* spare, float nearest);

    /// <summary>Gives 0 to each of the checked samples that is flatter than any in training.</summary>
    void RefuseFlat(in Samples samples, Span<float> familiarity);
}

/// <summary>A <see cref="FamiliarityScale"/>, packed for one SIMD path. Whitened scores lie across the lanes.</summary>
internal sealed unsafe class FamiliarityMeter<TLanes> : IFamiliarityMeter
    where TLanes : struct, ILanes<TLanes, float>
{
    // Both hold a register for each class, and then the same for the next register of dimensions.
    private readonly AlignedFloats _whitening;
    private readonly AlignedFloats _centres;

    private readonly AlignedFloats _priorShift;
    private readonly RankTable _heldOut;
    private readonly DistanceScale[]? _scales;
    private readonly Flatness? _flatness;
    private readonly double _flatReach;
    private readonly int _classes;
    private readonly int _registers;

    public FamiliarityMeter(DirectContent model)
    {
        FamiliarityScale scale = model.Familiarity!;
        _scales = scale.Guard?.Scales;
        _flatReach = scale.Guard?.FlatReach ?? 0;
        _flatness = _flatReach > 0 ? Flatness.For(model.Shape, model.Chain.InputCount) : null;
        NeedsNearest = scale.Guard is { } guard && (guard.Landmarks is not null || model.Chain.Curve is not null);
        _classes = scale.PriorShift.Length;
        _registers = Aligned.RoundUp(scale.Dimensions, TLanes.Count) / TLanes.Count;
        _whitening = Pack(scale.Whitening, scale.Dimensions);
        _centres = Pack(scale.Centres, scale.Dimensions);
        _heldOut = new(scale.HeldOut);
        _priorShift = new AlignedFloats(Aligned.RoundUp(_classes, 4));
        scale.PriorShift.CopyTo(_priorShift.Span);
    }

    public bool NeedsNearest { get; }

    [MethodImpl(Tuning.Hot)]
    public void RefuseFlat(in Samples samples, Span<float> familiarity)
    {
        if (_flatness is not { } flatness)
            return;
        for (int row = 0; row < familiarity.Length; row++)
        {
            if (flatness.Reach(samples, row, _flatReach) < _flatReach)
                familiarity[row] = 0;
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public float Measure(float* scores, float* spare, float nearest)
    {
        int classes = _classes;
        float* shift = _priorShift.First;
        for (nint j = 0; j < classes; j += 4)
            (Vector128.Load(scores + j) + Vector128.Load(shift + j)).Store(spare + j);
        int given = Decision.BestInLoop(spare, classes);
        float* centre = _centres.First + given * TLanes.Count;

        TLanes squares = default;
        for (nint register = 0, at = 0; register < _registers; register++, at += classes * TLanes.Count)
        {
            TLanes away = Whiten(scores, classes, _whitening.First + at) - TLanes.Load(centre + at);
            squares = TLanes.MultiplyAdd(away, away, squares);
        }

        float strangeness = TLanes.Sum(squares);
        if (_scales is { } scales)
            strangeness = Math.Max(0, Math.Max(scales[2 * given].Apply(strangeness), scales[2 * given + 1].Apply(nearest)));
        return (float)((1.0 + _heldOut.CountAtLeast(strangeness)) / (1.0 + _heldOut.Count));
    }

    /// <summary>Four sums, so that no product waits for another.</summary>
    [MethodImpl(Tuning.Inline)]
    private static TLanes Whiten(float* scores, nint classes, float* weights)
    {
        TLanes a = default, b = default, c = default, d = default;
        nint j = 0;
        for (; j + 4 <= classes; j += 4, weights += 4 * TLanes.Count)
        {
            TLanes.AddProduct(ref a, TLanes.Broadcast(scores[j]), weights);
            TLanes.AddProduct(ref b, TLanes.Broadcast(scores[j + 1]), weights + TLanes.Count);
            TLanes.AddProduct(ref c, TLanes.Broadcast(scores[j + 2]), weights + 2 * TLanes.Count);
            TLanes.AddProduct(ref d, TLanes.Broadcast(scores[j + 3]), weights + 3 * TLanes.Count);
        }

        for (; j < classes; j++, weights += TLanes.Count)
            TLanes.AddProduct(ref a, TLanes.Broadcast(scores[j]), weights);
        return a + (b + (c + d));
    }

    private AlignedFloats Pack(float[] byClass, int dimensions)
    {
        int width = TLanes.Count;
        var packed = new AlignedFloats(_registers * _classes * width);
        for (int j = 0; j < _classes; j++)
        {
            for (int k = 0; k < dimensions; k++)
                packed.First[(k / width * _classes + j) * width + k % width] = byClass[j * dimensions + k];
        }

        return packed;
    }
}
