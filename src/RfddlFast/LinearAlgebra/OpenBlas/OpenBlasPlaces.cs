using System.Runtime.InteropServices;

namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>
/// Where OpenBLAS is sought. Given a bare name, Windows and macOS also look in the current folder, so a downloaded data
/// folder could run its own code. There we give only full paths. Linux's loader does not look there.
/// </summary>
internal static class OpenBlasPlaces
{
    public static string[] Here(string? namedFile)
    {
        OSPlatform system = OSPlatform.Linux;
        if (OperatingSystem.IsWindows())
            system = OSPlatform.Windows;
        else if (OperatingSystem.IsMacOS())
            system = OSPlatform.OSX;
        string searchPath = Environment.GetEnvironmentVariable(system == OSPlatform.Windows ? "PATH" : "DYLD_LIBRARY_PATH") ?? "";
        return On(system, namedFile, [AppContext.BaseDirectory, .. searchPath.Split(Path.PathSeparator)]);
    }

    /// <param name="system">The operating system.</param>
    /// <param name="namedFile">The user's choice, if there is one. With a folder in it, it is taken as it stands.</param>
    /// <param name="folders">The program's own, and those of the search path.</param>
    public static string[] On(OSPlatform system, string? namedFile, string[] folders)
    {
        if (namedFile is not null && Path.GetFileName(namedFile) != namedFile)
            return [Path.GetFullPath(namedFile)];
        string[] names = namedFile is null ? UsualNames(system) : [namedFile];
        if (system == OSPlatform.Linux)
            return names;
        if (system == OSPlatform.OSX)
        {
            folders =
                [.. folders, "/opt/homebrew/opt/openblas/lib", "/usr/local/opt/openblas/lib", "/usr/local/lib", "/opt/local/lib"];
        }

        List<string> files = [];
        foreach (string folder in Array.FindAll(folders, Path.IsPathFullyQualified))
            files.AddRange(Array.ConvertAll(names, name => Path.Join(folder, name)));
        return [.. files];
    }

    private static string[] UsualNames(OSPlatform system)
    {
        if (system == OSPlatform.Windows)
            return ["libopenblas.dll", "openblas.dll"];
        if (system == OSPlatform.OSX)
            return ["libopenblas.dylib"];

        // Fedora's threaded build comes first, and Alpine's name third.
        return ["libopenblasp.so.0", "libopenblas.so.0", "libopenblas.so.3", "libopenblas.so"];
    }
}
