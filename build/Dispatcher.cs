using System.Text.RegularExpressions;

namespace RfddlFast.Build;

/// <summary>Compiles the small C library that forwards each call to the best level's library.</summary>
internal static partial class Dispatcher
{
    /// <summary>It lacks the prefix "lib", or ldconfig would take it for a version of librfddl, whose soname it has.</summary>
    public static string LevelFile(AotTarget target) => $"rfddl-{target.Level}{Path.GetExtension(target.LibraryFiles[0])}";

    /// <summary>Only on Windows can Native AOT link without clang.</summary>
    public static bool CanCompile => Processes.IsOnPath(OperatingSystem.IsWindows() ? "clang.exe" : "clang");

    /// <summary>Returns the folder that holds <see cref="AotTarget.LibraryFiles"/>.</summary>
    public static string Compile(AotTarget target)
    {
        string folder = Directory.CreateDirectory(Checkout.PathOf($"artifacts/aot/dispatcher/{target.Runtime}")).FullName;
        string header = File.ReadAllText(Checkout.PathOf("native/rfddl.h"));
        File.WriteAllLines(Path.Combine(folder, "functions.inc"), Declaration().Matches(header).Select(Describe));

        string library = Path.Combine(folder, target.LibraryFiles[0]);
        (int exitCode, string log) = Processes.Capture("clang",
        [
            "-std=c11", "-O2", "-march=x86-64", "-Wall", "-Wextra", "-Werror",
            $"-DRFDDL_VERSION=\"{Checkout.Version}\"", "-I", "native", "-I", folder,
            "native/dispatcher/dispatcher.c", "src/RfddlFast.Cli/Processor/level.c", "-o", library,
            .. PlatformFlags(target),
        ]);
        return exitCode == 0
            ? folder
            : throw new BuildException($"The dispatcher does not compile for {target.Runtime}.{Environment.NewLine}{log}");
    }

    private static string[] PlatformFlags(AotTarget target)
    {
        // On Windows the linker writes rfddl.lib beside the library.
        if (target.System == "win")
            return ["native/dispatcher/windows.c", "-shared", "--target=x86_64-pc-windows-msvc"];

        string[] unix = ["native/dispatcher/unix.c", "-fPIC", "-fvisibility=hidden"];
        if (target.System == "osx")
        {
            return
            [
                .. unix, "-arch", "x86_64", "-mmacosx-version-min=12.0", "-dynamiclib", "-install_name", "@rpath/librfddl.dylib",
            ];
        }

        string[] linux = [.. unix, "-shared", "-pthread", "-ldl", "-Wl,-soname,librfddl.so,-z,nodelete,-z,defs"];
        return target.Architecture == AotTarget.HostArchitecture ? linux : [.. linux, "--target=x86_64-linux-gnu"];
    }

    // A line of functions.inc: the name, the parameters, their names, and the one that receives a new handle.
    private static string Describe(Match declaration)
    {
        string[] parameters = declaration.Groups["parameters"].Value.Split(',', StringSplitOptions.TrimEntries);
        string? newHandle = parameters.FirstOrDefault(text => NewHandle().IsMatch(text));
        string[] fields =
        [
            declaration.Groups["name"].Value,
            $"({string.Join(", ", parameters)})",
            $"({string.Join(", ", parameters.Select(NameOf))})",
            newHandle is null ? "NULL" : NameOf(newHandle),
        ];
        return $"FUNCTION({string.Join(", ", fields)})";
    }

    private static string NameOf(string parameter) => parameter.Split(' ', '*')[^1];

    [GeneratedRegex(@"^rfddl_status (?<name>rfddl_\w+)\((?<parameters>[^)]+)\);", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^rfddl_\w+ \*\*")]
    private static partial Regex NewHandle();
}
