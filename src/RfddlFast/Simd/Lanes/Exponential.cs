namespace RfddlFast.Simd;

/// <summary>
/// eˣ for x ≤ 0, as 2ᵏ·eʳ with |r| ≤ ln(2)/2 and a Taylor series for eʳ. The runtime's own handles every special case,
/// at several times the cost. Arguments are clamped where the result would stop being a normal number.
/// </summary>
internal static class Exponential
{
    [MethodImpl(Tuning.Inline)]
    public static TLanes OfFloats<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes, float>
    {
        // Adding 1.5·2²³ rounds to an integer in the lowest bits; the exponent's bias rides along.
        TLanes shifter = TLanes.Broadcast(12582912f + 127);
        x = TLanes.Max(x, TLanes.Broadcast(-70f));
        TLanes shifted = TLanes.MultiplyAdd(x, TLanes.Broadcast(1.44269504f), shifter), k = shifted - shifter;
        TLanes r =
            TLanes.MultiplyAdd(k, TLanes.Broadcast(2.12194440e-4f), TLanes.MultiplyAdd(k, TLanes.Broadcast(-0.693359375f), x));

        // Estrin's order: a prediction waits on this chain, so it is kept short.
        TLanes r2 = r * r;
        TLanes low = TLanes.MultiplyAdd(Line(r, 1f / 6, 1f / 2), r2, r + TLanes.Broadcast(1));
        TLanes high = TLanes.MultiplyAdd(Line(r, 1f / 5040, 1f / 720), r2, Line(r, 1f / 120, 1f / 24));
        return TLanes.MultiplyAdd(high, r2 * r2, low) * TLanes.LowBitsAsExponent(shifted);
    }

    [MethodImpl(Tuning.Inline)]
    public static TLanes OfDoubles<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes, double>
    {
        TLanes shifter = TLanes.Broadcast(6755399441055744.0 + 1023);
        x = TLanes.Max(x, TLanes.Broadcast(-700.0));
        TLanes shifted = TLanes.MultiplyAdd(x, TLanes.Broadcast(1.4426950408889634), shifter), k = shifted - shifter;
        TLanes r = TLanes.MultiplyAdd(k, TLanes.Broadcast(-0.693145751953125), x);
        r = TLanes.MultiplyAdd(k, TLanes.Broadcast(-1.4286068203094173e-6), r);

        TLanes r2 = r * r, series = Line(r, 1.0 / 6227020800, 1.0 / 479001600);
        series = TLanes.MultiplyAdd(series, r2, Line(r, 1.0 / 39916800, 1.0 / 3628800));
        series = TLanes.MultiplyAdd(series, r2, Line(r, 1.0 / 362880, 1.0 / 40320));
        series = TLanes.MultiplyAdd(series, r2, Line(r, 1.0 / 5040, 1.0 / 720));
        series = TLanes.MultiplyAdd(series, r2, Line(r, 1.0 / 120, 1.0 / 24));
        series = TLanes.MultiplyAdd(series, r2, Line(r, 1.0 / 6, 1.0 / 2));
        return (TLanes.MultiplyAdd(series, r2, r) + TLanes.Broadcast(1)) * TLanes.LowBitsAsExponent(shifted);
    }

    [MethodImpl(Tuning.Inline)]
    private static TLanes Line<TLanes, T>(TLanes x, T slope, T intercept)
        where TLanes : struct, ILanes<TLanes, T>
        where T : unmanaged => TLanes.MultiplyAdd(x, TLanes.Broadcast(slope), TLanes.Broadcast(intercept));
}
