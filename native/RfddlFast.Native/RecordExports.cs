using RfddlFast.Inputs;

namespace RfddlFast.Native;

/// <summary>The calls that make a record, bind its names, and read it.</summary>
internal static unsafe class RecordExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_for")]
    public static Status For(nuint model, nuint* record)
    {
        try
        {
            Arguments.RequirePointer(record, "record");
            *record = 0;
            *record = Handles.Add(new BoundRecord(RecordBuffer.For(Handles.Find(model).Named)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_free")]
    public static Status Free(nuint record) => Handles.Free<BoundRecord>(record, "record");

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_column")]
    public static Status Column(nuint record, byte* name, int* column)
    {
        try
        {
            Arguments.RequirePointer(column, "column");
            *column = BoundRecord.Find(record).BindColumn(Arguments.Text(name, "name"));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_category")]
    public static Status Category(nuint record, int column, byte* text, int* category, int* isKnown)
    {
        try
        {
            Arguments.RequirePointer(category, "category");
            BoundRecord bound = BoundRecord.Find(record);
            *category = bound.BindCategory(column, Arguments.Text(text, "text"));
            if (isKnown is not null)
                *isKnown = bound.Category(*category).IsKnown ? 1 : 0;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_values")]
    public static Status Values(nuint record, float** values, nuint* featureCount)
    {
        try
        {
            Arguments.RequirePointer(values, "values");
            Arguments.RequirePointer(featureCount, "feature_count");

            // A sample buffer never moves.
            ReadOnlySpan<float> sample = BoundRecord.Find(record).Buffer.Values;
            *values = (float*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(sample));
            *featureCount = (nuint)sample.Length;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_warning_count")]
    public static Status WarningCount(nuint record, nuint* count)
    {
        try
        {
            Arguments.RequirePointer(count, "count");
            *count = (nuint)BoundRecord.Find(record).Buffer.Warnings.Length;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_warning")]
    public static Status Warning(nuint record, nuint index, byte** text)
    {
        try
        {
            Arguments.RequirePointer(text, "text");
            *text = BoundRecord.Find(record).Warning(index);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
