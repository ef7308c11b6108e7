namespace RfddlFast.Simd;

/// <summary>
/// The source pixels that make each target pixel along one axis, and their weights: a Catmull-Rom cubic, widened when shrinking.
/// </summary>
/// <param name="targets">The target's pixels.</param>
/// <param name="longest">The most pixels that a source may have.</param>
/// <param name="grain">A window starts and ends on a multiple of this: 1, or a register's floats.</param>
internal sealed unsafe class CubicWindows<TFloats>(int targets, int longest, int grain)
    where TFloats : struct, ILanes<TFloats, float>
{
    private const int Radius = 2;

    private readonly AlignedFloats _weights = new(checked(targets * RoomOfWindow(longest, targets)));
    private readonly (int Start, int Length)[] _windows = new (int, int)[targets];
    private (int Sources, int Lead) _planned;
    private int _room;

    private static ReadOnlySpan<float> Counting => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    public (int Start, int Length) this[int target] => _windows[target];

    public float* WeightsOf(int target) => _weights.First + (nint)target * _room;

    /// <summary>Works the windows out for a source of that length, unless they are already for it.</summary>
    [MethodImpl(Tuning.Leaf)]
    public void Plan(int sources)
    {
        if (_planned == (sources, 0))
            return;
        _planned = (sources, 0);
        _room = RoomOfWindow(sources, targets);
        double step = (double)sources / targets, stretch = Math.Max(step, 1);

        // At the same size, every weight but a pixel's own is zero.
        double reach = sources == targets ? 0.5 : Radius * stretch;
        for (int target = 0; target < targets; target++)
        {
            double centre = (target + 0.5) * step;
            int start = Math.Max((int)(centre - reach + 0.5), 0) & -grain;
            int end = Math.Min((int)(centre + reach + 0.5), sources);
            _windows[target] = (start, RoundUp(end - start));
            Fill(WeightsOf(target), end - start, (float)(start + 0.5 - centre), (float)(1 / stretch));
        }
    }

    /// <summary>Folds other windows for values that serve two pixels each. With a lead of 1, the first serves one.</summary>
    [MethodImpl(Tuning.Leaf)]
    public void Halve(CubicWindows<TFloats> whole, int lead)
    {
        if (_planned == (whole._planned.Sources, lead))
            return;
        _planned = (whole._planned.Sources, lead);
        _room = whole._room;
        for (int target = 0; target < targets; target++)
        {
            (int from, int length) = whole[target];
            int start = ((from + lead) >> 1) & -grain;
            int end = (from + lead + length + 1) >> 1;
            _windows[target] = (start, RoundUp(end - start));
            float* weights = WeightsOf(target), parts = whole.WeightsOf(target);
            new Span<float>(weights, _windows[target].Length).Clear();
            for (int i = 0; i < length; i++)
                weights[((from + lead + i) >> 1) - start] += parts[i];
        }
    }

    /// <summary>Makes each target pixel of four rows, which lie so many floats apart, and writes the four together.</summary>
    [MethodImpl(Tuning.Leaf)]
    public void ApplyToFour(float* rows, nint apart, float* columns, nint columnFloats)
    {
        float* weights = _weights.First;
        nint room = _room;
        foreach ((int start, int length) in _windows)
        {
            TFloats a = default, b = default, c = default, d = default;
            float* first = rows + start, second = first + apart, third = second + apart, fourth = third + apart;
            for (nint i = 0; i < length; i += TFloats.Count)
            {
                TFloats weight = TFloats.Load(weights + i);
                TFloats.AddProduct(ref a, weight, first + i);
                TFloats.AddProduct(ref b, weight, second + i);
                TFloats.AddProduct(ref c, weight, third + i);
                TFloats.AddProduct(ref d, weight, fourth + i);
            }

            Unsafe.WriteUnaligned(columns, TFloats.SumFour<float>(a, b, c, d));
            columns += columnFloats;
            weights += room;
        }
    }

    private static int RoomOfWindow(int sources, int targets) =>
        Aligned.RoundUp((int)(2 * Radius * Math.Max((double)sources / targets, 1)) + 2 + TFloats.Count, TFloats.Count);

    /// <summary>Writes weights that add up to 1, and zeros up to a whole register.</summary>
    [MethodImpl(Tuning.Leaf)]
    private static void Fill(float* weights, int count, float firstDistance, float perPixel)
    {
        TFloats places;
        fixed (float* counting = Counting)
            places = TFloats.Load(counting);
        TFloats total = default, one = TFloats.Broadcast(1);
        for (int i = 0; i < count; i += TFloats.Count, places += TFloats.Broadcast(TFloats.Count))
        {
            TFloats isInside = TFloats.Min(TFloats.Max(TFloats.Broadcast(count) - places, default), one);
            TFloats weight = isInside * Cubic((places + TFloats.Broadcast(firstDistance)) * TFloats.Broadcast(perPixel));
            TFloats.Store(weights + i, weight);
            total += weight;
        }

        TFloats share = TFloats.Broadcast(1 / TFloats.Sum(total));
        for (int i = 0; i < count; i += TFloats.Count)
            TFloats.Store(weights + i, TFloats.Load(weights + i) * share);
    }

    /// <summary>With a = max(2 − |x|, 0) and b = max(1 − |x|, 0), the cubic is a²(a − 1)/2 + b²(1 − 2b).</summary>
    [MethodImpl(Tuning.Inline)]
    private static TFloats Cubic(TFloats x)
    {
        TFloats one = TFloats.Broadcast(1);
        TFloats inner = TFloats.Min(one - x, one + x);
        TFloats a = TFloats.Max(inner + one, default), b = TFloats.Max(inner, default);
        return a * a * (a - one) * TFloats.Broadcast(0.5f) + b * b * (one - b - b);
    }

    private int RoundUp(int length) => (length + grain - 1) & -grain;
}
