using System.Runtime.InteropServices;

namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>Finds OpenBLAS, once, when training first asks for it.</summary>
internal static class OpenBlasLoader
{
    private const string Variable = "RFDDL_OPENBLAS";

    private static readonly Lazy<(OpenBlasLibrary? Library, string Failure)> Outcome =
        new(() => Load(NamedFile is null ? UsualFiles() : [NamedFile]));

    /// <summary>True when none was found and none was named. A named file that fails is an error, not a reason to fall back.</summary>
    public static bool IsAbsent => Outcome.Value.Library is null && NamedFile is null;

    public static bool IsNamed => NamedFile is not null;

    public static OpenBlasLibrary Library => Outcome.Value.Library ?? throw new DllNotFoundException(Outcome.Value.Failure);

    private static string? NamedFile { get; } = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } file ? file : null;

    public static (OpenBlasLibrary? Library, string Failure) Load(string[] files)
    {
        var tried = new List<string>();
        foreach (string file in files)
        {
            if (!NativeLibrary.TryLoad(file, out nint handle))
            {
                tried.Add($"{file} ({(File.Exists(file) ? "not a library that this process can load" : "not found")})");
                continue;
            }

            try
            {
                return (new OpenBlasLibrary(handle, file), "");
            }
            catch (NotSupportedException unusable)
            {
                NativeLibrary.Free(handle);
                tried.Add($"{file} ({unusable.Message})");
            }
        }

        return (null, $"OpenBLAS could not be loaded. Tried: {string.Join(", ", tried)}. "
            + $"Install it, name its file in {Variable}, or use the managed back end.");
    }

    private static string[] UsualFiles()
    {
        if (OperatingSystem.IsWindows())
            return ["libopenblas.dll", "openblas.dll"];
        if (OperatingSystem.IsMacOS())
            return ["libopenblas.dylib", "/opt/homebrew/opt/openblas/lib/libopenblas.dylib", "/usr/local/opt/openblas/lib/libopenblas.dylib"];
        return ["libopenblasp.so.0", "libopenblas.so.0", "libopenblas.so"]; // Fedora's threaded build is the first
    }
}
