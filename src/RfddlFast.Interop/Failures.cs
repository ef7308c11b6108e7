namespace RfddlFast.Interop;

/// <summary>Turns the C library's failures into the exceptions that the managed library throws.</summary>
internal static class Failures
{
    public static void Check(Status status)
    {
        if (status != Status.Ok)
            throw From(status, Utf8.ReadToZero(Library.LastError()));
    }

    public static DllNotFoundException NoLibrary(Exception cause) => new(
        "Cannot load RfddlFast's C library: rfddl.dll, librfddl.so or librfddl.dylib. Build it for this system with "
        + "\"./build.sh publish --only library\". Put it beside the program, or in a Unity project's Assets/Plugins.",
        cause);

    public static PlatformNotSupportedException Not64Bit() =>
        new("RfddlFast's C library needs a 64-bit process. Set PlatformTarget to x64, or turn off \"Prefer 32-bit\".");

    private static Exception From(Status status, string message) => status switch
    {
        Status.Argument or Status.Samples => new ArgumentException(message),
        Status.Format => new InvalidDataException(message),
        Status.Memory => new InsufficientMemoryException(message),
        Status.Processor => new PlatformNotSupportedException(message),
        Status.Installation => new DllNotFoundException(message),
        _ => new InvalidOperationException(message),
    };
}
