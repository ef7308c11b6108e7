namespace RfddlFast.Simd;

/// <summary>What all the tiles of a run of patches share.</summary>
/// <param name="offsets">Where each of a patch's values lies, from its first.</param>
/// <param name="taps">Their number.</param>
/// <param name="atoms">A cell's upward codes come first, and its downward ones so far after.</param>
internal readonly unsafe struct PatchLayout(int* offsets, int taps, int atoms)
{
    public int* Offsets { get; } = offsets;

    public int Taps { get; } = taps;

    public int Atoms { get; } = atoms;
}

/// <summary>
/// Filters, thresholds and pools a few neighbouring patches, with one or two registers of atoms across the lanes. The codes
/// never leave registers. With c a patch's contrast, max(r / c − t, 0) is max(r − t·c, 0) / c: so the response r starts from
/// −t·c, and 1 / c joins the pooling weights.
/// </summary>
internal static unsafe class PatchTile<TLanes, TWidth>
    where TLanes : struct, ILanes<TLanes, float>
    where TWidth : struct, IConstant
{
    /// <summary>As many as leave registers for the filters and the pooled sums.</summary>
    public static int MostPlaces => TLanes.Registers >= 32 ? 8 : 5;

    /// <summary>Adds the codes of so many patches to two neighbouring cells.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Add(int places, in PatchLayout layout, float* values, float* filters, float* terms, float* cells)
    {
        switch (places)
        {
            case 1:
                Add<One>(layout, values, filters, terms, cells);
                break;
            case 2:
                Add<Two>(layout, values, filters, terms, cells);
                break;
            case 3:
                Add<Three>(layout, values, filters, terms, cells);
                break;
            case 4:
                Add<Four>(layout, values, filters, terms, cells);
                break;
            case 5:
                Add<Five>(layout, values, filters, terms, cells);
                break;
            case 6 when MostPlaces > 5:
                Add<Six>(layout, values, filters, terms, cells);
                break;
            case 7 when MostPlaces > 5:
                Add<Seven>(layout, values, filters, terms, cells);
                break;
            case 8 when MostPlaces > 5:
                Add<Eight>(layout, values, filters, terms, cells);
                break;
        }
    }

    [MethodImpl(Tuning.Leaf)]
    private static void Add<TPlaces>(in PatchLayout layout, float* values, float* filters, float* terms, float* cells)
        where TPlaces : struct, IConstant
    {
        TLanes a0 = Start<TPlaces>(0, terms), a1 = a0;
        TLanes b0 = Start<TPlaces>(1, terms), b1 = b0;
        TLanes c0 = Start<TPlaces>(2, terms), c1 = c0;
        TLanes d0 = Start<TPlaces>(3, terms), d1 = d0;
        TLanes e0 = Start<TPlaces>(4, terms), e1 = e0;
        TLanes f0 = Start<TPlaces>(5, terms), f1 = f0;
        TLanes g0 = Start<TPlaces>(6, terms), g1 = g0;
        TLanes h0 = Start<TPlaces>(7, terms), h1 = h0;
        for (int* offset = layout.Offsets, end = offset + layout.Taps; offset < end; offset++)
        {
            float* at = values + *offset;
            TLanes x = TLanes.Load(filters), y = TWidth.Value > 1 ? TLanes.Load(filters + TLanes.Count) : default;
            filters += TWidth.Value * TLanes.Count;
            Update<TPlaces>(0, at, x, y, ref a0, ref a1);
            Update<TPlaces>(1, at, x, y, ref b0, ref b1);
            Update<TPlaces>(2, at, x, y, ref c0, ref c1);
            Update<TPlaces>(3, at, x, y, ref d0, ref d1);
            Update<TPlaces>(4, at, x, y, ref e0, ref e1);
            Update<TPlaces>(5, at, x, y, ref f0, ref f1);
            Update<TPlaces>(6, at, x, y, ref g0, ref g1);
            Update<TPlaces>(7, at, x, y, ref h0, ref h1);
        }

        Pool<TPlaces>(terms, cells, layout.Atoms, a0, b0, c0, d0, e0, f0, g0, h0);
        if (TWidth.Value > 1)
            Pool<TPlaces>(terms, cells + TLanes.Count, layout.Atoms, a1, b1, c1, d1, e1, f1, g1, h1);
    }

    [MethodImpl(Tuning.Inline)]
    private static TLanes Start<TPlaces>(int place, float* terms)
        where TPlaces : struct, IConstant => place < TPlaces.Value ? TLanes.Broadcast(terms[PatchTerms.Start + place]) : default;

    [MethodImpl(Tuning.Inline)]
    private static void Update<TPlaces>(int place, float* at, TLanes x, TLanes y, ref TLanes first, ref TLanes second)
        where TPlaces : struct, IConstant
    {
        if (place >= TPlaces.Value)
            return;
        TLanes value = TLanes.Broadcast(at[place]);
        first = TLanes.MultiplyAdd(value, x, first);
        if (TWidth.Value > 1)
            second = TLanes.MultiplyAdd(value, y, second);
    }

    [MethodImpl(Tuning.Inline)]
    private static void Pool<TPlaces>(
        float* terms, float* cells, nint atoms, TLanes a, TLanes b, TLanes c, TLanes d, TLanes e, TLanes f, TLanes g, TLanes h)
        where TPlaces : struct, IConstant
    {
        TLanes up = TLanes.Load(cells), down = TLanes.Load(cells + atoms);
        TLanes nextUp = TLanes.Load(cells + 2 * atoms), nextDown = TLanes.Load(cells + 3 * atoms);
        Code(a, terms, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 1)
            Code(b, terms + 1, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 2)
            Code(c, terms + 2, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 3)
            Code(d, terms + 3, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 4)
            Code(e, terms + 4, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 5)
            Code(f, terms + 5, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 6)
            Code(g, terms + 6, ref up, ref down, ref nextUp, ref nextDown);
        if (TPlaces.Value > 7)
            Code(h, terms + 7, ref up, ref down, ref nextUp, ref nextDown);
        TLanes.Store(cells, up);
        TLanes.Store(cells + atoms, down);
        TLanes.Store(cells + 2 * atoms, nextUp);
        TLanes.Store(cells + 3 * atoms, nextDown);
    }

    [MethodImpl(Tuning.Inline)]
    private static void Code(
        TLanes response, float* terms, ref TLanes up, ref TLanes down, ref TLanes nextUp, ref TLanes nextDown)
    {
        TLanes upward = TLanes.PositivePart(response);
        TLanes downward = TLanes.PositivePart(TLanes.Broadcast(terms[PatchTerms.Mirror]) - response);
        TLanes weight = TLanes.Broadcast(terms[PatchTerms.Weight]), nextWeight = TLanes.Broadcast(terms[PatchTerms.NextWeight]);
        up = TLanes.MultiplyAdd(weight, upward, up);
        down = TLanes.MultiplyAdd(weight, downward, down);
        nextUp = TLanes.MultiplyAdd(nextWeight, upward, nextUp);
        nextDown = TLanes.MultiplyAdd(nextWeight, downward, nextDown);
    }
}
