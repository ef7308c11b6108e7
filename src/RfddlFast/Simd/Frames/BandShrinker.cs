namespace RfddlFast.Simd;

/// <summary>
/// Shrinks a plane's height, whatever its bytes mean, and reads each of them once. A run of rows is summed in registers to
/// four moments, at nine operations for each register of bytes. Those then join the int16 sums of four target rows.
/// </summary>
internal sealed unsafe class BandShrinker<TLanes>(int targets, int tallest, int widestBytes)
    where TLanes : struct, IPixelLanes<TLanes>
{
    /// <summary>The levels at which a sum starts, so that the filter's undershoot leaves it above zero.</summary>
    public const int Floor = 64;

    private const int RegistersOfBlock = 2 * BandPlan.Slots;

    private readonly BandPlan _plan = new(targets, tallest);
    private readonly AlignedFloats _sums = new(RegistersOfBlock * FloatsFor(widestBytes));
    private readonly AlignedFloats _high = new(FloatsFor(widestBytes));
    private readonly AlignedFloats _low = new(FloatsFor(widestBytes));
    private int _runsDone;

    /// <summary>The higher bytes of the last target row's sums, laid out as a row of the plane, with room after it.</summary>
    public byte* High => (byte*)_high.First;

    /// <summary>Their lower bytes, likewise.</summary>
    public byte* Low => (byte*)_low.First;

    private static int Bytes => TLanes.Count * sizeof(int);

    private static int EmptySums => RowWeights.Twice(Floor * BandPlan.UnitsPerLevel);

    /// <summary>Works out the runs' weights, which all shrinkers share, so that no later frame allocates them.</summary>
    public static void Prepare() => MomentBasis.Of(1);

    public void Begin(in PixelPlane plane, int height)
    {
        _plan.Plan(height);
        _runsDone = 0;
        new Span<int>(_sums.First, RegistersOfBlock * Aligned.RoundUp(plane.RowBytes, Bytes) / sizeof(int)).Fill(EmptySums);
    }

    /// <summary>Makes the next target row. Returns false at a pixel that is not opaque, since alpha is not linear.</summary>
    [MethodImpl(Tuning.Leaf)]
    public bool TryFinish(in PixelPlane plane, int target, bool hasAlpha)
    {
        for (int needed = _plan.RunsFor(target); _runsDone < needed; _runsDone++)
        {
            if (!(hasAlpha ? AddRun<FourWithAlpha>(plane) : AddRun<OneByte>(plane)))
                return false;
        }

        TakeSlot(target & (BandPlan.Slots - 1), plane.RowBytes);
        return true;
    }

    private static int FloatsFor(int bytes) => bytes / sizeof(float) + 2 * Aligned.Slack;

    /// <summary>
    /// Adds a run to a block of columns at a time. The last block overlaps the one before it, and has sums of its own.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    private static bool AddRows<TPixel>(
        byte** rows, byte** end, nint rowBytes, nint toNextRun, RowWeights* weights, int* factors, byte* sums)
        where TPixel : struct, IPixel
    {
        TLanes alphas = TLanes.Broadcast(-1);
        for (nint start = 0; start < rowBytes; start += Bytes, sums += RegistersOfBlock * Bytes)
        {
            nint column = Math.Min(start, rowBytes - Bytes), ahead = start + Tuning.FrameLookahead;
            if (ahead >= rowBytes)
                ahead += toNextRun - rowBytes;
            Moments left = default, right = default;
            RowWeights* ofPair = weights;
            for (byte** pair = rows; pair < end; pair += 2, ofPair += MomentBasis.Moments)
            {
                byte* upperRow = pair[0], lowerRow = pair[1];
                TLanes upper = TLanes.Load(upperRow + column), lower = TLanes.Load(lowerRow + column);
                Cache.Fetch(upperRow + ahead);
                Cache.Fetch(lowerRow + ahead);
                if (TPixel.HasAlpha)
                    alphas &= upper & lower;
                TLanes first = TLanes.PairFirst(upper, lower), second = TLanes.PairSecond(upper, lower);
                TLanes.AddRows(ref left.Flat, ref right.Flat, first, second, ofPair);
                TLanes.AddRows(ref left.Slope, ref right.Slope, first, second, ofPair + 1);
                TLanes.AddRows(ref left.Square, ref right.Square, first, second, ofPair + 2);
                TLanes.AddRows(ref left.Cube, ref right.Cube, first, second, ofPair + 3);
            }

            for (nint slot = 0; slot < BandPlan.Slots; slot++)
            {
                int* ofSlot = factors + slot * MomentBasis.Moments;
                TLanes flat = TLanes.Broadcast(ofSlot[0]), slope = TLanes.Broadcast(ofSlot[1]);
                TLanes square = TLanes.Broadcast(ofSlot[2]), cube = TLanes.Broadcast(ofSlot[3]);
                left.AddTo(sums + slot * 2 * Bytes, flat, slope, square, cube);
                right.AddTo(sums + slot * 2 * Bytes + Bytes, flat, slope, square, cube);
            }
        }

        return !TPixel.HasAlpha || TLanes.IsOpaque(alphas);
    }

    [MethodImpl(Tuning.Leaf)]
    private bool AddRun<TPixel>(in PixelPlane plane)
        where TPixel : struct, IPixel
    {
        (int first, int count) = _plan.RowsOf(_runsDone);
        byte** rows = stackalloc byte*[MomentBasis.MaxRows + 1];
        for (int i = 0; i < count; i++)
            rows[i] = plane.Row(first + i);

        // An odd run's last row is its own partner, with no weight.
        rows[count] = rows[count - 1];
        nint toNextRun = (nint)(plane.Row(first + count) - rows[0]);
        fixed (RowWeights* weights = MomentBasis.Of(count).Weights)
        fixed (int* factors = _plan.FactorsOf(_runsDone))
            return AddRows<TPixel>(rows, rows + count, plane.RowBytes, toNextRun, weights, factors, (byte*)_sums.First);
    }

    /// <summary>Splits a slot's sums into two rows of bytes, and empties it for a later target.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void TakeSlot(int slot, nint rowBytes)
    {
        TLanes empty = TLanes.Broadcast(EmptySums), lowBytes = TLanes.Broadcast(0x00FF_00FF);
        byte* sums = (byte*)_sums.First + slot * 2 * Bytes, high = High, low = Low;
        for (nint start = 0; start < rowBytes; start += Bytes, sums += RegistersOfBlock * Bytes)
        {
            nint column = Math.Min(start, rowBytes - Bytes);
            TLanes left = TLanes.Load(sums), right = TLanes.Load(sums + Bytes);
            TLanes.Store(high + column, TLanes.Narrow(TLanes.HighBytes(left), TLanes.HighBytes(right)));
            TLanes.Store(low + column, TLanes.Narrow(left & lowBytes, right & lowBytes));
            TLanes.Store(sums, empty);
            TLanes.Store(sums + Bytes, empty);
        }
    }

    private struct Moments
    {
        public TLanes Flat;
        public TLanes Slope;
        public TLanes Square;
        public TLanes Cube;

        [MethodImpl(Tuning.Inline)]
        public readonly void AddTo(byte* sums, TLanes flat, TLanes slope, TLanes square, TLanes cube)
        {
            TLanes total = TLanes.AddScaled(TLanes.AddScaled(TLanes.Load(sums), Flat, flat), Slope, slope);
            TLanes.Store(sums, TLanes.AddScaled(TLanes.AddScaled(total, Square, square), Cube, cube));
        }
    }
}
