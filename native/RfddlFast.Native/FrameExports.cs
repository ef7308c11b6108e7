using System.Drawing;
using RfddlFast.Inputs;

namespace RfddlFast.Native;

/// <summary>The calls that turn frames into samples.</summary>
internal static unsafe class FrameExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_frame_reader_for")]
    public static Status For(nuint model, float white, nuint* reader)
    {
        try
        {
            Arguments.ClearHandle(reader, "reader");
            *reader = Handles.Add(new Held<FrameReader>(FrameReader.For(Handles.Find(model).Named, white)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_frame_reader_new")]
    public static Status New(Shape* shape, float white, nuint* reader)
    {
        try
        {
            Arguments.ClearHandle(reader, "reader");
            Arguments.RequirePointer(shape, "shape");
            *reader = Handles.Add(new Held<FrameReader>(new(shape->ToShape("shape->"), white: white)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_frame_reader_read")]
    public static Status Read(nuint handle, Frame* frame, Rectangle* rectangles, nuint count, float* samples, nuint length)
    {
        try
        {
            FrameReader reader = Handles.Find<Held<FrameReader>>(handle, "reader").Value;
            Arguments.RequirePointer(frame, "frame");
            FrameView view = frame->ToView();
            Rectangle whole = new(0, 0, view.Width, view.Height);
            if (count > int.MaxValue)
                throw Arguments.Refusal($"rectangle_count is {count}, and one call takes at most {int.MaxValue}.");
            if (count != 0)
                Arguments.RequirePointer(rectangles, "rectangles");
            ReadOnlySpan<Rectangle> parts = rectangles is null && length != 0 ? new(&whole, 1) : new(rectangles, (int)count);
            reader.Read(view, parts, Arguments.Buffer(samples, length, parts.Length, reader.FeatureCount, "samples"));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfInput(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_frame_reader_free")]
    public static Status Free(nuint reader) => Handles.Free<Held<FrameReader>>(reader, "reader");
}
