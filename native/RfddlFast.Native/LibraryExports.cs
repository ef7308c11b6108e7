namespace RfddlFast.Native;

/// <summary>The calls that need no model.</summary>
internal static unsafe class LibraryExports
{
    private static readonly nint VersionText =
        Marshal.StringToCoTaskMemUTF8(typeof(Rfddl).Assembly.GetName().Version!.ToString(3));

    private static readonly nint SimdText = Marshal.StringToCoTaskMemUTF8(Rfddl.Simd);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "rfddl_last_error")]
    public static byte* Error() => LastError.Text;

    [UnmanagedCallersOnly(EntryPoint = "rfddl_simd")]
    public static Status Simd(nint* name)
    {
        try
        {
            Arguments.RequirePointer(name, "name");
            *name = SimdText;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "rfddl_default_options")]
    public static Status DefaultOptions(Options* options, nuint size)
    {
        try
        {
            Options.WriteDefaults(options, size);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
