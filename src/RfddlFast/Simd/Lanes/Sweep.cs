namespace RfddlFast.Simd;

/// <summary>A register's worth of an array: whole, or masked at the array's end.</summary>
internal unsafe interface IWindow<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged
{
    TLanes Load(T* array);

    void Store(T* array, TLanes value);
}

/// <summary>An element-wise pass, written once for whole registers and tails alike.</summary>
internal interface IPass<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged
{
    /// <summary>Works on one window, and returns <paramref name="total"/> with whatever the pass adds up.</summary>
    TLanes Step<TWindow>(TWindow at, TLanes total)
        where TWindow : struct, IWindow<TLanes, T>;
}

/// <summary>The loop behind every element-wise pass: four independent accumulators, then a masked tail.</summary>
internal static unsafe class Sweep<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged
{
    [MethodImpl(Tuning.Inline)]
    public static T Sum<TPass>(TPass pass, int length)
        where TPass : struct, IPass<TLanes, T>
    {
        TLanes a = default, b = default, c = default, d = default;
        nint offset = 0, width = TLanes.Count;
        for (nint last = length - 4 * width; offset <= last; offset += 4 * width)
        {
            a = pass.Step(new Whole(offset), a);
            b = pass.Step(new Whole(offset + width), b);
            c = pass.Step(new Whole(offset + 2 * width), c);
            d = pass.Step(new Whole(offset + 3 * width), d);
        }

        return TLanes.Sum(Run(pass, length, offset) + a + (b + (c + d)));
    }

    /// <summary>The plain loop, for a pass that adds nothing up or is bound by its stores.</summary>
    [MethodImpl(Tuning.Inline)]
    public static TLanes Run<TPass>(TPass pass, int length, nint offset = 0)
        where TPass : struct, IPass<TLanes, T>
    {
        TLanes total = default;
        for (nint last = length - TLanes.Count; offset <= last; offset += TLanes.Count)
            total = pass.Step(new Whole(offset), total);
        return offset < length ? pass.Step(new Tail(offset, length - (int)offset), total) : total;
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct Whole(nint offset) : IWindow<TLanes, T>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Load(T* array) => TLanes.Load(array + offset);

        [MethodImpl(Tuning.Inline)]
        public void Store(T* array, TLanes value) => TLanes.Store(array + offset, value);
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct Tail(nint offset, int count) : IWindow<TLanes, T>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Load(T* array) => TLanes.LoadFirst(array + offset, count);

        [MethodImpl(Tuning.Inline)]
        public void Store(T* array, TLanes value) => TLanes.StoreFirst(array + offset, value, count);
    }
}
