using RfddlFast.Inputs;

namespace RfddlFast.Native;

/// <summary>The calls that slide a window over a stream of steps.</summary>
internal static unsafe class WindowExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_for")]
    public static Status For(nuint model, int hop, nuint* window)
    {
        try
        {
            Arguments.ClearHandle(window, "window");
            *window = Handles.Add(new Held<SlidingWindow>(SlidingWindow.For(Handles.Find(model).Named, HopOf(hop))));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_new")]
    public static Status New(Shape* shape, int hop, nuint* window)
    {
        try
        {
            Arguments.ClearHandle(window, "window");
            Arguments.RequirePointer(shape, "shape");
            *window = Handles.Add(new Held<SlidingWindow>(new(shape->ToShape("shape->"), HopOf(hop))));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_push")]
    public static Status Push(nuint handle, float* values, nuint count, nuint* taken, float** sample)
    {
        try
        {
            Arguments.RequirePointer(taken, "taken");
            Arguments.RequirePointer(sample, "sample");
            *taken = 0;
            *sample = null;
            SlidingWindow window = Find(handle);
            if (count > int.MaxValue)
                throw Arguments.Refusal($"value_count is {count}, and one call takes at most {int.MaxValue}.");
            if (count != 0)
                Arguments.RequirePointer(values, "values");
            ReadOnlySpan<float> steps = new(values, (int)count);

            // A buffer's values never move.
            if (window.PushUntilDue(ref steps))
                *sample = (float*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(window.Values));
            *taken = count - (nuint)steps.Length;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_describe")]
    public static Status Describe(nuint handle, int* hop, long* stepCount)
    {
        try
        {
            SlidingWindow window = Find(handle);
            if (hop is not null)
                *hop = window.Hop;
            if (stepCount is not null)
                *stepCount = window.StepCount;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_reset")]
    public static Status Reset(nuint window)
    {
        try
        {
            Find(window).Reset();
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_sliding_window_free")]
    public static Status Free(nuint window) => Handles.Free<Held<SlidingWindow>>(window, "window");

    private static SlidingWindow Find(nuint handle) => Handles.Find<Held<SlidingWindow>>(handle, "window").Value;

    private static int? HopOf(int hop) => hop switch
    {
        0 => null,
        > 0 => hop,
        _ => throw Arguments.Refusal($"hop must be 1 or more, or 0 for the default, but is {hop}."),
    };
}
