namespace RfddlFast.Native;

/// <summary>The calls for the text that is saved with a model.</summary>
internal static unsafe class MetadataExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_metadata_count")]
    public static Status Count(nuint model, nuint* count)
    {
        try
        {
            Arguments.RequirePointer(count, "count");
            *count = (nuint)Handles.Find(model).Named.Metadata.Count;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_metadata_entry")]
    public static Status Entry(nuint handle, nuint index, byte** key, byte** value, nuint* valueLength)
    {
        try
        {
            Model model = Handles.Find(handle);
            Arguments.RequirePointer(key, "key");
            Arguments.RequirePointer(value, "value");
            int count = model.Named.Metadata.Count;
            if (index >= (nuint)count)
                throw Arguments.Refusal($"index is {index}, but must be below {count}, the model's count of metadata.");
            *key = model.MetadataKeys.Get((int)index, out _);
            *value = model.MetadataValues.Get((int)index, out nuint bytes);
            if (valueLength is not null)
                *valueLength = bytes;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_with_metadata")]
    public static Status With(nuint model, byte* key, byte* value, nuint* copy)
    {
        try
        {
            Arguments.RequirePointer(copy, "copy");
            *copy = 0;
            RfddlModel<string> original = Handles.Find(model).Named;
            *copy = Handles.Add(original.WithMetadata(Arguments.Text(key, "key"), Arguments.Text(value, "value")));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
