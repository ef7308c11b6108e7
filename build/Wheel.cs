using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RfddlFast.Build.Verbs;

namespace RfddlFast.Build;

/// <summary>Builds the Python package for this machine's platform, with the C library inside.</summary>
internal static partial class Wheel
{
    private const string Imports = "import build.__main__, setuptools.config.pyprojecttoml, wheel";

    // On Windows the C library has one level, so the wheel takes the one that runs everywhere.
    private static string Level => AotTarget.HostSystem == "win" && AotTarget.HostArchitecture == "x64" ? "x86-64-v2" : "all";

    /// <summary>Returns the wheel's path.</summary>
    public static string Build(string packages)
    {
        string python = FindPython();
        var target = AotTarget.Choose(runtime: null, Level);
        PublishVerb.Run(["--only", "library", "--level", Level]);

        Console.Error.WriteLine("Packing the wheel...");
        string stage = Stage(target);
        (int exitCode, string log) = Processes.Capture(python, ["-m", "build", "--wheel", "--no-isolation", stage]);
        if (exitCode != 0)
            throw new BuildException($"native/python does not pack.{Environment.NewLine}{log}");

        string built = Directory.GetFiles(Path.Combine(stage, "dist")).Single();
        string wheel = Path.Combine(Directory.CreateDirectory(packages).FullName, Path.GetFileName(built));
        File.Move(built, wheel, overwrite: true);
        return wheel;
    }

    private static string FindPython()
    {
        foreach (string python in (string[])["python3", "/usr/bin/python3", "python"])
        {
            bool exists = Processes.IsOnPath(OperatingSystem.IsWindows() ? python + ".exe" : python);
            if (exists && Processes.Capture(python, ["-c", Imports]).ExitCode == 0)
                return python;
        }

        throw new BuildException(
            "No Python on the PATH has the modules build, wheel and setuptools (61 or later). On Debian or Ubuntu: " +
            "sudo apt-get install python3-build python3-setuptools python3-wheel. Elsewhere: pip install build setuptools wheel");
    }

    // A fresh folder, so that nothing of an earlier build gets in and nothing is written among the sources.
    private static string Stage(AotTarget target)
    {
        string stage = Checkout.PathOf("artifacts/wheel");
        if (Directory.Exists(stage))
            Directory.Delete(stage, recursive: true);

        string published = Checkout.PathOf($"artifacts/{target.Runtime}");
        string[] levels = target.Dispatches ? AotTarget.X64Levels : [];
        string[] names = [target.LibraryFiles[0], .. levels.Select(level => Dispatcher.LevelFile(target with { Level = level }))];
        string[] libraries = Array.ConvertAll(names, name => Path.Combine(published, name));

        Copy([Checkout.PathOf("native/python/pyproject.toml")], stage);
        Copy(Directory.GetFiles(Checkout.PathOf("native/python/rfddl")), Path.Combine(stage, "rfddl"));
        Copy(libraries, Path.Combine(stage, "rfddl/lib"));
        foreach (string package in Directory.GetDirectories(Path.Combine(published, "licences")))
            Copy(Directory.GetFiles(package), Path.Combine(stage, "rfddl/licences", Path.GetFileName(package)));

        File.WriteAllText(Path.Combine(stage, "VERSION"), typeof(Wheel).Assembly.GetName().Version!.ToString(3));
        File.WriteAllLines(Path.Combine(stage, "setup.cfg"), ["[bdist_wheel]", $"plat_name = {PlatformTag(target, libraries)}"]);
        return stage;
    }

    private static void Copy(string[] files, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (string file in files)
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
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
