namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    [MethodImpl(Tuning.Leaf)]
    public override double ToSquaredDistances(Span<double> products, double ownSquare, ReadOnlySpan<double> squares)
    {
        double* lanes = stackalloc double[TLanes.Count];
        fixed (double* row = products, others = squares[..products.Length])
        {
            TLanes.Store(
                lanes, Sweep<TLanes, double>.Run(new DistancePass(row, TLanes.Broadcast(ownSquare), others), products.Length));
        }

        double largest = 0;
        for (int lane = 0; lane < TLanes.Count; lane++)
            largest = Math.Max(largest, lanes[lane]);
        return largest;
    }

    [MethodImpl(Tuning.Leaf)]
    public override void MixRows(
        Span<double> result, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights, double* matrix, nint stride)
    {
        weights = weights[..rows.Length];
        fixed (double* to = result)
        {
            nint column = 0, width = TLanes.Count;
            for (; column <= result.Length - 4 * width; column += 4 * width)
            {
                TLanes a = default, b = default, c = default, d = default;
                for (int i = 0; i < rows.Length; i++)
                {
                    double* from = matrix + rows[i] * stride + column;
                    TLanes weight = TLanes.Broadcast(weights[i]);
                    a = TLanes.MultiplyAdd(weight, TLanes.Load(from), a);
                    b = TLanes.MultiplyAdd(weight, TLanes.Load(from + width), b);
                    c = TLanes.MultiplyAdd(weight, TLanes.Load(from + 2 * width), c);
                    d = TLanes.MultiplyAdd(weight, TLanes.Load(from + 3 * width), d);
                }

                TLanes.Store(to + column, a);
                TLanes.Store(to + column + width, b);
                TLanes.Store(to + column + 2 * width, c);
                TLanes.Store(to + column + 3 * width, d);
            }

            for (; column < result.Length; column += width)
            {
                int count = (int)Math.Min(width, result.Length - column);
                TLanes total = default;
                for (int i = 0; i < rows.Length; i++)
                {
                    total = TLanes.MultiplyAdd(
                        TLanes.Broadcast(weights[i]), TLanes.LoadFirst(matrix + rows[i] * stride + column, count), total);
                }

                TLanes.StoreFirst(to + column, total, count);
            }
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct DistancePass(double* products, TLanes ownSquare, double* squares) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes product = at.Load(products);
            at.Store(products, TLanes.Max(ownSquare + at.Load(squares) - (product + product), default));
            return TLanes.Max(total, at.Load(products)); // read back, so that lanes past the end are 0
        }
    }
}
