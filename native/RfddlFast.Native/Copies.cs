namespace RfddlFast.Native;

/// <summary>The whole of a call that makes a second model from one.</summary>
internal static unsafe class Copies
{
    /// <summary>The name is the header's for the new handle, for messages.</summary>
    public static Status Make(nuint handle, nuint* copy, string name, Func<Model, RfddlModel<string>> change)
    {
        try
        {
            Arguments.ClearHandle(copy, name);
            *copy = Handles.Add(change(Handles.Find(handle)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.RecordOfModel(failure);
        }
    }
}
