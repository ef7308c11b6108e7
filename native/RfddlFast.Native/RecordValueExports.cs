namespace RfddlFast.Native;

/// <summary>The calls that set a record's values.</summary>
internal static unsafe class RecordValueExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_number")]
    public static Status SetNumber(nuint record, int column, double number)
    {
        try
        {
            BoundRecord.Find(record).Column(column).Set(number);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_numbers")]
    public static Status SetNumbers(nuint record, int* columns, double* numbers, nuint count)
    {
        try
        {
            BoundRecord bound = BoundRecord.Find(record);
            ReadOnlySpan<int> places = Elements(columns, count, "columns");
            ReadOnlySpan<double> values = Elements(numbers, count, "numbers");
            for (int i = 0; i < places.Length; i++)
                bound.Column(places[i]).Set(values[i]);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_category")]
    public static Status SetCategory(nuint record, int category)
    {
        try
        {
            BoundRecord.Find(record).Category(category).Set();
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_categories")]
    public static Status SetCategories(nuint record, int* categories, nuint count)
    {
        try
        {
            BoundRecord bound = BoundRecord.Find(record);
            foreach (int category in Elements(categories, count, "categories"))
                bound.Category(category).Set();
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_text")]
    public static Status SetText(nuint record, int column, byte* text, nuint length, int* isKnown)
    {
        try
        {
            bool wasFound = BoundRecord.Find(record).Column(column).SetUtf8(Elements(text, length, "text"));
            if (isKnown is not null)
                *isKnown = wasFound ? 1 : 0;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_vector_f32")]
    public static Status SetFloats(nuint record, int column, float* vector, nuint length)
    {
        try
        {
            BoundRecord.Find(record).Column(column).SetVector(Elements(vector, length, "vector"));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_vector_f64")]
    public static Status SetDoubles(nuint record, int column, double* vector, nuint length)
    {
        try
        {
            BoundRecord.Find(record).Column(column).SetVector(Elements(vector, length, "vector"));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_set_missing")]
    public static Status SetMissing(nuint record, int column)
    {
        try
        {
            BoundRecord.Find(record).Column(column).SetMissing();
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_record_clear")]
    public static Status Clear(nuint record)
    {
        try
        {
            BoundRecord.Find(record).Buffer.Clear();
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Elements<T>(T* first, nuint count, string name)
        where T : unmanaged
    {
        if (count != 0)
            Arguments.RequirePointer(first, name);
        return count <= int.MaxValue ? new(first, (int)count) : throw TooLong(count, name);
    }

    private static CallException TooLong(nuint count, string name) =>
        Arguments.Refusal($"The length of {name} is {count}, and one call takes at most {int.MaxValue}.");
}
