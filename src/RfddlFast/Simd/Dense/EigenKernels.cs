namespace RfddlFast.Simd;

/// <summary>The two inner loops of the symmetric eigensolver.</summary>
internal static unsafe class EigenKernels<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    /// <summary>The columns that <see cref="Rotate"/> carries in registers.</summary>
    public static int StripWidth => 4 * TLanes.Count;

    /// <summary>
    /// In one pass over some rows of a lower triangle: A −= v wᵀ + w vᵀ, and then product = their share of A u. The pass is
    /// bound by memory, so fusing one reflector's update with the next one's product halves its time.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void UpdateAndMultiply(
        double* matrix, nint stride, int start, int end, double* v, double* w, double* u, double* product)
    {
        new Span<double>(product, start).Clear();
        double* row = matrix + start * stride;
        for (int i = start; i < end; i++, row += stride)
        {
            TLanes minusV = TLanes.Broadcast(-v[i]), minusW = TLanes.Broadcast(-w[i]);
            var pass = new UpdatePass(row, v, w, u, product, minusV, minusW, TLanes.Broadcast(u[i]));
            row[i] -= 2 * v[i] * w[i];
            product[i] = TLanes.Sum(Sweep<TLanes, double>.Run(pass, i)) + row[i] * u[i];
        }
    }

    /// <summary>
    /// Applies one QL sweep, from row <paramref name="last"/> up through <paramref name="count"/> rotations, to a strip.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Rotate(double* last, nint stride, int count, double* cosinesAndSines)
    {
        int width = TLanes.Count;
        TLanes a = TLanes.Load(last);
        TLanes b = TLanes.Load(last + width);
        TLanes c = TLanes.Load(last + 2 * width);
        TLanes d = TLanes.Load(last + 3 * width);
        for (; count > 0; count--, last -= stride, cosinesAndSines += 2)
        {
            TLanes cosine = TLanes.Broadcast(cosinesAndSines[0]), sine = TLanes.Broadcast(cosinesAndSines[1]);
            TLanes negated = default(TLanes) - sine;
            a = Turn(last, stride, a, cosine, sine, negated);
            b = Turn(last + width, stride, b, cosine, sine, negated);
            c = Turn(last + 2 * width, stride, c, cosine, sine, negated);
            d = Turn(last + 3 * width, stride, d, cosine, sine, negated);
        }

        TLanes.Store(last, a);
        TLanes.Store(last + width, b);
        TLanes.Store(last + 2 * width, c);
        TLanes.Store(last + 3 * width, d);
    }

    [MethodImpl(Tuning.Inline)]
    private static TLanes Turn(double* below, nint stride, TLanes carried, TLanes cosine, TLanes sine, TLanes negatedSine)
    {
        TLanes above = TLanes.Load(below - stride);
        TLanes.Store(below, TLanes.MultiplyAdd(cosine, carried, sine * above));
        return TLanes.MultiplyAdd(negatedSine, carried, cosine * above);
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct UpdatePass(
        double* row, double* v, double* w, double* u, double* product, TLanes minusV, TLanes minusW, TLanes ownU)
        : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes updated = TLanes.MultiplyAdd(minusV, at.Load(w), TLanes.MultiplyAdd(minusW, at.Load(v), at.Load(row)));
            at.Store(row, updated);
            at.Store(product, TLanes.MultiplyAdd(updated, ownU, at.Load(product)));
            return TLanes.MultiplyAdd(updated, at.Load(u), total);
        }
    }
}
