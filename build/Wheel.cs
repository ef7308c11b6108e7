using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RfddlFast.Build.Verbs;

namespace RfddlFast.Build;

/// <summary>Builds the Python package for this machine's platform, with the C library inside.</summary>
internal static partial class Wheel
{
    /// <summary>Returns the wheel's path.</summary>
    public static string Build(string packages)
    {
        string level = ChooseLevel();
        var target = AotTarget.Choose(runtime: null, level);
        PublishVerb.Run(["--only", "library", "--level", level]);

        Console.Error.WriteLine("Packing the wheel...");
        string published = Checkout.PathOf($"artifacts/{target.Runtime}");
        AotTarget[] levels = target.Dispatches ? target.AtEachLevel : [];
        string[] names = [target.LibraryFiles[0], .. levels.Select(Dispatcher.LevelFile)];
        string[] libraries = Array.ConvertAll(names, name => Path.Combine(published, name));

        var files = libraries.ToDictionary(library => $"rfddl/lib/{Path.GetFileName(library)}");
        AddFolder(files, Checkout.PathOf("native/python/rfddl"), "rfddl", "*.py", "*.pyi", "py.typed");
        AddFolder(files, Path.Combine(published, "licences"), "rfddl/licences", "*");

        string metadata = File.ReadAllText(Checkout.PathOf("native/python/METADATA.in")).Replace("@VERSION@", Checkout.Version);
        string tag = $"py3-none-{PlatformTag(target, libraries)}";
        return WheelFile.Write(packages, $"rfddl-{Checkout.Version}", tag, metadata, files);
    }

    private static string ChooseLevel()
    {
        if (Environment.GetEnvironmentVariable("RFDDL_WHEEL_LEVEL") is { Length: > 0 } chosen)
            return chosen;
        if (AotTarget.HostSystem != "win" || AotTarget.HostArchitecture != "x64" || Dispatcher.CanCompile)
            return "all";

        // Windows can link the library without clang, but not the dispatcher.
        Console.Error.WriteLine("The wheel will have only the portable kernels. The faster ones need clang on the PATH.");
        return "x86-64-v2";
    }

    private static void AddFolder(Dictionary<string, string> files, string folder, string name, params string[] patterns)
    {
        foreach (string file in patterns.SelectMany(pattern => Directory.GetFiles(folder, pattern, SearchOption.AllDirectories)))
            files.Add($"{name}/{Path.GetRelativePath(folder, file).Replace('\\', '/')}", file);
    }

    private static string PlatformTag(AotTarget target, string[] libraries)
    {
        bool isX64 = target.Architecture == "x64";
        string processor = isX64 ? "x86_64" : "aarch64";
        return target.System switch
        {
            "win" => isX64 ? "win_amd64" : "win_arm64",
            "osx" => isX64 ? "macosx_12_0_x86_64" : "macosx_12_0_arm64",
            "linux-musl" => $"musllinux_1_2_{processor}",
            _ => $"manylinux_2_{libraries.Max(NewestGlibcMinor)}_{processor}",
        };
    }

    // The symbol versions that a library needs depend on the machine that linked it.
    private static int NewestGlibcMinor(string library) => GlibcVersion()
        .Matches(Encoding.Latin1.GetString(File.ReadAllBytes(library)))
        .Max(match => int.Parse(match.Groups["minor"].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"GLIBC_2\.(?<minor>[0-9]+)")]
    private static partial Regex GlibcVersion();
}
