using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>
/// One metric's distances on one instruction set, and the layout of the anchors that it reads. Features are taken in
/// segments, within which a distance fits an int32.
/// </summary>
internal abstract unsafe class AnchorKernel
{
    /// <summary>255² times this is just under 2³¹.</summary>
    public const int SegmentFeatures = 32768;

    /// <summary>
    /// Anchors are padded to a multiple of this, or of a part of it. Packed anchors can be split at any multiple.
    /// </summary>
    public const int WidestGroup = 32;

    /// <summary>The features of one anchor that lie together.</summary>
    public const int StepFeatures = 8;

    public static AnchorKernel For(SimdPath path, Metric metric) => path.Specialise<Factory, AnchorKernel>(new Factory(metric));

    public static AnchorKernel For<TBytes>(Metric metric)
        where TBytes : struct, IByteLanes<TBytes> => metric == Metric.Manhattan
        ? new AnchorKernel<TBytes, Manhattan>()
        : new AnchorKernel<TBytes, SquaredEuclidean>();

    [MethodImpl(Tuning.Inline)]
    public static int Segments(int features) => Math.Max(features - 1, 0) / SegmentFeatures + 1;

    /// <summary>The bytes that <see cref="Pack"/> needs, in any kernel.</summary>
    public static long PackedBytes(int anchors, int features) =>
        (long)Aligned.RoundUp(anchors, WidestGroup)
        * (Aligned.RoundUp(features, StepFeatures) + sizeof(int) * Segments(features));

    /// <summary>The packed bytes of each anchor.</summary>
    public abstract nint AnchorBytes(int features);

    /// <summary>Lays out anchors that lie <paramref name="stride"/> apart. The destination may hold garbage.</summary>
    public abstract void Pack(byte* anchors, nint stride, int count, int features, byte* packed);

    /// <summary>
    /// Writes each rounded sample's distances to the anchors, over one segment of the features. The rows of the result lie
    /// <paramref name="stride"/> apart, and need room for the anchors' padding.
    /// </summary>
    public abstract void Measure(
        byte* packed, int anchors, int features, int segment, byte* samples, int rows, int* result, nint stride);

    private readonly struct Factory(Metric metric) : ISimdFactory<AnchorKernel>
    {
        public AnchorKernel Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double>
        {
            if (typeof(TFloats) == typeof(Lanes128<float>))
                return Dp.IsSupported ? For<Bytes128<WithDot>>(metric) : For<Bytes128<WithoutDot>>(metric);

            // VNNI takes one instruction for 32 products, where AVX-512 without it takes four or more for 64.
            if (AvxVnni.IsSupported && metric == Metric.Euclidean)
                return new AnchorKernel<Bytes256<WithDot>, SquaredEuclidean>();
            return typeof(TFloats) == typeof(Lanes512<float>) ? For<Bytes512>(metric) : For<Bytes256<WithoutDot>>(metric);
        }
    }
}

/// <summary>A metric as a type, so that a kernel is compiled once for each.</summary>
internal interface IMetric
{
    /// <summary>Whether a distance is a term of the sample and a term of the anchor, less twice their product.</summary>
    static abstract bool UsesProducts { get; }
}

internal readonly struct Manhattan : IMetric
{
    public static bool UsesProducts => false;
}

internal readonly struct SquaredEuclidean : IMetric
{
    public static bool UsesProducts => true;
}
