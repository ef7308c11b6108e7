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

    [UnmanagedCallersOnly(EntryPoint = "rfddl_last_fault")]
    public static Status LastFault(FaultFields* fault, nuint size)
    {
        try
        {
            Arguments.RequirePointer(fault, "fault");
            Arguments.RequireSize<FaultFields>(size, "rfddl_fault");
            *fault = LastError.Fields;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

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
    public static Status DefaultOptions(Options* options, nuint size) => WritePreset(options, size, preset: 0);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_preset_options")]
    public static Status PresetOptions(Options* options, nuint size, int preset) => WritePreset(options, size, preset);

    private static Status WritePreset(Options* options, nuint size, int preset)
    {
        try
        {
            Options.WritePreset(options, size, preset);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }
}
