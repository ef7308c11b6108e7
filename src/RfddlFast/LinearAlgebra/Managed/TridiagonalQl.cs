using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>
/// The implicit QL method with Wilkinson's shift. Rotations are recorded and applied in batches, strip by strip,
/// which turns a memory-bound loop into one that runs from L2.
/// </summary>
internal static unsafe class TridiagonalQl<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private const double Epsilon = 1.1102230246251565e-16;
    private const int MostSweepsPerValue = 100;

    public static long Scratch(int order) => 2L * order * Tuning.SweepsPerBatch;

    /// <summary>Leaves the eigenvalues on the diagonal, and rotates the rows of <paramref name="basis"/> to match.</summary>
    [MethodImpl(Tuning.Hot)]
    public static bool Diagonalise(
        Span<double> diagonal, Span<double> offDiagonal, Matrix basis, double* rotations, CancellationToken cancellation)
    {
        int order = diagonal.Length, pending = 0;
        double scale = 0;
        for (int i = 0; i < order; i++)
            scale = Math.Max(scale, Math.Abs(diagonal[i]) + Math.Abs(offDiagonal[i]));
        if (!double.IsFinite(scale) || scale == 0)
            return scale == 0;

        // At norm 1, no square below can overflow, and none that matters can vanish.
        for (int i = 0; i < order; i++)
            (diagonal[i], offDiagonal[i]) = (diagonal[i] / scale, offDiagonal[i] / scale);

        Span<(int Last, int Count)> sweeps = stackalloc (int, int)[Tuning.SweepsPerBatch];
        for (int first = 0; first < order; first++)
        {
            for (int attempt = 0; ; attempt++)
            {
                int last = first;
                while (last < order - 1 && Math.Abs(offDiagonal[last]) > Epsilon)
                    last++;
                if (last == first)
                    break;
                if (attempt == MostSweepsPerValue)
                    return false;
                sweeps[pending] = (last, Sweep(diagonal, offDiagonal, first, last, rotations + 2L * order * pending));
                if (++pending == sweeps.Length)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Apply(sweeps, basis, rotations);
                    pending = 0;
                }
            }
        }

        Apply(sweeps[..pending], basis, rotations);
        for (int i = 0; i < order; i++)
            diagonal[i] *= scale;
        return true;
    }

    /// <summary>
    /// Chases the bulge from <paramref name="last"/> up to <paramref name="first"/>. Returns the rotations made.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    private static int Sweep(Span<double> diagonal, Span<double> offDiagonal, int first, int last, double* rotations)
    {
        double gap = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
        double shift = diagonal[first] - offDiagonal[first] / (gap + Math.CopySign(Math.Sqrt(gap * gap + 1), gap));
        double pivot = diagonal[last] - shift, sine = 1, cosine = 1, moved = 0;
        int i = last - 1;
        for (; i >= first; i--, rotations += 2)
        {
            double bulge = sine * offDiagonal[i];
            double kept = cosine * offDiagonal[i];
            double length = Math.Sqrt(bulge * bulge + pivot * pivot);
            offDiagonal[i + 1] = length;
            if (length < 1e-140)
                break; // the matrix has split here
            rotations[0] = cosine = pivot / length;
            rotations[1] = sine = bulge / length;
            double below = diagonal[i + 1] - moved, mixed = (diagonal[i] - below) * sine + 2 * cosine * kept;
            moved = sine * mixed;
            diagonal[i + 1] = below + moved;
            pivot = cosine * mixed - kept;
        }

        diagonal[i + 1] -= moved;
        if (i < first)
            offDiagonal[first] = pivot;
        offDiagonal[last] = 0;
        return last - 1 - i;
    }

    [MethodImpl(Tuning.Hot)]
    private static void Apply(ReadOnlySpan<(int Last, int Count)> sweeps, Matrix basis, double* rotations)
    {
        for (int column = 0; column < basis.Rows; column += EigenKernels<TLanes>.StripWidth)
        {
            for (int s = 0; s < sweeps.Length; s++)
            {
                EigenKernels<TLanes>.Rotate(
                    basis.At(sweeps[s].Last, column), basis.Stride, sweeps[s].Count, rotations + 2L * basis.Rows * s);
            }
        }
    }
}
