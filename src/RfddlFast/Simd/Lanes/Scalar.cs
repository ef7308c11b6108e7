namespace RfddlFast.Simd;

/// <summary>What the lanes compute, for one value.</summary>
internal static class Scalar
{
    /// <summary>sign(value)·√|value|.</summary>
    [MethodImpl(Tuning.Inline)]
    public static double SignedRoot(double value) => Math.CopySign(Math.Sqrt(Math.Abs(value)), value);
}
