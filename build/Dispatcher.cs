using System.Text.RegularExpressions;

namespace RfddlFast.Build;

/// <summary>Compiles the small C library that forwards each call to the best level's library.</summary>
internal static partial class Dispatcher
{
    /// <summary>It lacks the prefix "lib", or ldconfig would take it for a version of librfddl, whose soname it has.</summary>
    public static string LevelFile(AotTarget target) => $"rfddl-{target.Level}{Path.GetExtension(target.LibraryFiles[0])}";

    /// <summary>Returns the library's path.</summary>
    public static string Compile(AotTarget target)
    {
        string folder = Directory.CreateDirectory(Checkout.PathOf($"artifacts/aot/dispatcher/{target.Runtime}")).FullName;
        string header = File.ReadAllText(Checkout.PathOf("native/rfddl.h"));
        File.WriteAllLines(Path.Combine(folder, "functions.inc"), Declaration().Matches(header).Select(Describe));

        string library = Path.Combine(folder, target.LibraryFiles[0]);
        string version = typeof(Dispatcher).Assembly.GetName().Version!.ToString(3);
        (int exitCode, string log) = Processes.Capture("clang",
        [
            "-std=c11", "-O2", "-march=x86-64", "-fPIC", "-fvisibility=hidden", "-Wall", "-Wextra", "-Werror",
            $"-DRFDDL_VERSION=\"{version}\"", "-I", "native", "-I", folder,
            "native/dispatcher/dispatcher.c", "src/RfddlFast.Cli/Processor/level.c", "-o", library,
            .. PlatformFlags(target),
        ]);
        return exitCode == 0
            ? library
            : throw new BuildException($"The dispatcher does not compile for {target.Runtime}.{Environment.NewLine}{log}");
    }

    private static string[] PlatformFlags(AotTarget target)
    {
        if (target.System == "osx")
            return ["-arch", "x86_64", "-mmacosx-version-min=12.0", "-dynamiclib", "-install_name", "@rpath/librfddl.dylib"];
        string[] flags = ["-shared", "-pthread", "-ldl", "-Wl,-soname,librfddl.so,-z,nodelete,-z,defs"];
        return target.Architecture == AotTarget.HostArchitecture ? flags : [.. flags, "--target=x86_64-linux-gnu"];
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
