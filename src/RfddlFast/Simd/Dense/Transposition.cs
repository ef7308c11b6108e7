using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>Copies a block of doubles to its transpose through registers.</summary>
internal static unsafe class Transposition
{
    /// <summary>to[j, i] = from[i, j]. It walks along the source's rows, four at a time.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Copy(double* from, nint fromStride, double* to, nint toStride, int rows, int columns)
    {
        int wholeRows = rows & ~3, wholeColumns = columns & ~3;
        for (nint i = 0; i < wholeRows; i += 4)
        {
            double* source = from + i * fromStride, target = to + i;
            for (double* end = source + wholeColumns; source < end; source += 4, target += 4 * toStride)
            {
                // Each call covers half a cache line, so two of the rows ahead are fetched in each.
                double* ahead = source + (8 + ((end - source) >> 1 & 2)) * fromStride;
                Cache.Fetch(ahead);
                Cache.Fetch(ahead + fromStride);
                CopyFourByFour(source, fromStride, target, toStride);
            }
        }

        for (nint i = wholeColumns == columns ? wholeRows : 0; i < rows; i++)
        {
            for (nint j = i < wholeRows ? wholeColumns : 0; j < columns; j++)
                to[j * toStride + i] = from[i * fromStride + j];
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void CopyFourByFour(double* from, nint fromStride, double* to, nint toStride)
    {
        for (nint half = 0; half < 4; half += 2)
        {
            double* source = from + half, target = to + half * toStride;
            Vector128<double> a = Vector128.Load(source), b = Vector128.Load(source + fromStride);
            Vector128<double> c = Vector128.Load(source + 2 * fromStride), d = Vector128.Load(source + 3 * fromStride);
            if (Avx2.IsSupported)
            {
                Vector256<double> even = Vector256.Create(a, c), odd = Vector256.Create(b, d);
                Avx.UnpackLow(even, odd).Store(target);
                Avx.UnpackHigh(even, odd).Store(target + toStride);
            }
            else
            {
                Lows(a, b).Store(target);
                Lows(c, d).Store(target + 2);
                Highs(a, b).Store(target + toStride);
                Highs(c, d).Store(target + toStride + 2);
            }
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector128<double> Lows(Vector128<double> a, Vector128<double> b) =>
        AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b)
        : Sse2.IsSupported ? Sse2.UnpackLow(a, b)
        : Vector128.Create(a[0], b[0]);

    [MethodImpl(Tuning.Inline)]
    private static Vector128<double> Highs(Vector128<double> a, Vector128<double> b) =>
        AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b)
        : Sse2.IsSupported ? Sse2.UnpackHigh(a, b)
        : Vector128.Create(a[1], b[1]);
}
