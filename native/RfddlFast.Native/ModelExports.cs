namespace RfddlFast.Native;

/// <summary>The calls that load, save, describe and free a model.</summary>
internal static unsafe class ModelExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_load_file")]
    public static Status LoadFile(byte* path, int parts, nuint* model)
    {
        try
        {
            Arguments.ClearHandle(model);
            *model = Handles.Add(Load(Arguments.Path(path), Arguments.Parts(parts)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_load_memory")]
    public static Status LoadMemory(byte* bytes, nuint count, int parts, nuint* model)
    {
        try
        {
            Arguments.ClearHandle(model);
            using Stream stream = Arguments.Bytes(bytes, count);
            *model = Handles.Add(Rfddl.Load<string>(stream, Arguments.Parts(parts)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_save_file")]
    public static Status SaveFile(nuint model, byte* path, int parts)
    {
        try
        {
            Handles.Find(model).Named.Save(Arguments.Path(path), Arguments.Parts(parts));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_saved_size")]
    public static Status SavedSize(nuint model, int parts, nuint* count)
    {
        try
        {
            Arguments.RequirePointer(count, "byte_count");
            using var sink = new ByteSink(null, 0);
            Handles.Find(model).Named.Save(sink, Arguments.Parts(parts));
            *count = sink.Written;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_save_memory")]
    public static Status SaveMemory(nuint model, byte* bytes, nuint count, int parts)
    {
        try
        {
            Arguments.RequirePointer(bytes, "bytes");
            using var sink = new ByteSink(bytes, count);
            Handles.Find(model).Named.Save(sink, Arguments.Parts(parts));
            if (sink.Written != count)
                throw Arguments.Refusal($"byte_count is {count}, but must be {sink.Written}, as rfddl_saved_size gives it.");
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_free")]
    public static Status Free(nuint model) => Handles.Free<Model>(model, "model");

    [UnmanagedCallersOnly(EntryPoint = "rfddl_feature_count")]
    public static Status FeatureCount(nuint model, nuint* count)
    {
        try
        {
            Arguments.RequirePointer(count, "count");
            *count = (nuint)Handles.Find(model).Indexed.FeatureCount;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_class_count")]
    public static Status ClassCount(nuint model, nuint* count)
    {
        try
        {
            Arguments.RequirePointer(count, "count");
            *count = (nuint)Handles.Find(model).ClassCount;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_near_copies")]
    public static Status NearCopies(nuint handle, double* share, int* hasNearCopies)
    {
        try
        {
            Arguments.RequirePointer(share, "share");
            Arguments.RequirePointer(hasNearCopies, "has_near_copies");
            RfddlModel<int> model = Handles.Find(handle).Indexed;
            *share = model.NearCopyShare ?? Summary.Unknown;
            *hasNearCopies = model.HasNearCopies ? 1 : 0;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_shape")]
    public static Status ShapeOf(nuint model, Shape* shape)
    {
        try
        {
            Arguments.RequirePointer(shape, "shape");
            *shape = Handles.Find(model).Named.Shape is { } known ? new(known) : default;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_scheme")]
    public static Status SchemeOf(nuint model, Scheme* scheme)
    {
        try
        {
            Arguments.RequirePointer(scheme, "scheme");
            *scheme = Handles.Find(model).Indexed.Scheme;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_label_text")]
    public static Status LabelText(nuint model, int index, byte** text, nuint* length)
    {
        try
        {
            Arguments.RequirePointer(text, "text");
            *text = Handles.Find(model).Text(index, out nuint bytes);
            if (length is not null)
                *length = bytes;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_label_int")]
    public static Status LabelInteger(nuint model, int index, long* label)
    {
        try
        {
            Arguments.RequirePointer(label, "label");
            *label = Handles.Find(model).Integer(index);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static RfddlModel<string> Load(string path, ModelParts parts)
    {
        try
        {
            return Rfddl.Load<string>(path, parts);
        }
        catch (InvalidDataException failure)
        {
            throw new CallException(Status.Format, $"{path}: {failure.Message}");
        }
        catch (UnauthorizedAccessException) when (Directory.Exists(path))
        {
            throw new CallException(Status.File, $"Cannot read {path}: it is a folder.");
        }
    }
}
