using System.Runtime.InteropServices;

namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>Finds OpenBLAS, once, when training first asks for it.</summary>
internal static class OpenBlasLoader
{
    private const string Variable = "RFDDL_OPENBLAS";

    private static readonly Lazy<(OpenBlasLibrary? Library, string Failure)> Outcome =
        new(() => Load(OpenBlasPlaces.Here(NamedFile)));

    /// <summary>
    /// True when none was found and none was named. A named file that fails is an error, not a reason to fall back.
    /// </summary>
    public static bool IsAbsent => Outcome.Value.Library is null && NamedFile is null;

    public static bool IsNamed => NamedFile is not null;

    public static OpenBlasLibrary Library => Outcome.Value.Library ?? throw new DllNotFoundException(Outcome.Value.Failure);

    private static string? NamedFile { get; } = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } file
        ? file
        : null;

    public static (OpenBlasLibrary? Library, string Failure) Load(string[] files)
    {
        var tried = new List<string>();
        foreach (string file in files)
        {
            if (!TryLoad(file, out nint handle))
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

    // Windows would otherwise seek the library's own dependencies in the current folder too.
    private static bool TryLoad(string file, out nint handle)
    {
        const DllImportSearchPath Safe = DllImportSearchPath.SafeDirectories | DllImportSearchPath.UseDllDirectoryForDependencies;
        return OperatingSystem.IsWindows()
            ? NativeLibrary.TryLoad(file, typeof(OpenBlasLoader).Assembly, Safe, out handle)
            : NativeLibrary.TryLoad(file, out handle);
    }
}
