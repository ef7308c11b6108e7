using System.Xml;

namespace RfddlFast.Build.Verbs;

/// <summary>
/// Runs every test project on the fastest SIMD path, and the library's SIMD tests on each other path.
/// Then it runs the library's quick tests and Data's on .NET 8.
/// </summary>
internal static class TestVerb
{
    private const string LibraryTests = "RfddlFast.Tests";
    private const string DataTests = "RfddlFast.Data.Tests";
    private const string Net8 = "net8.0";

    // The tests of training and hosting are most of the time, so only their SIMD ones are here.
    private static readonly string[] QuickTests =
    [
        "-filter", "/[Category=Simd]",
        "-filter", "/*/RfddlFast.Tests",
        "-filter", "/*/RfddlFast.Tests.Inference",
        "-filter", "/*/RfddlFast.Tests.Inputs",
        "-filter", "/*/RfddlFast.Tests.Storage",
    ];

    public static int Run(string? only)
    {
        Project[] projects = only == Net8 ? [] : FindProjects(only);
        SimdPath[] paths = [.. SimdPath.Available()];
        Tally total = CheckOpenBlas();
        foreach (Project project in projects)
        {
            project.Build();
            total += RunTests(project, paths[0]);
            foreach (SimdPath path in project.Name == LibraryTests ? paths[1..] : [])
                total += RunTests(project, path, "-trait", "Category=Simd");
        }

        if (only is null or Net8)
            total += RunOnNet8(LibraryTests, paths[0], QuickTests) + RunOnNet8(DataTests, paths[0]);

        Console.WriteLine(total);
        return total.Failed == 0 ? 0 : 1;
    }

    private static Project[] FindProjects(string? only)
    {
        Project[] all =
        [
            .. Directory.GetDirectories(Checkout.PathOf("tests"))
                .Where(folder => Directory.EnumerateFiles(folder, "*.csproj").Any())
                .Order(StringComparer.Ordinal)
                .Select(folder => new Project(folder)),
        ];
        Project[] chosen = [.. all.Where(project => only is null || project.Name == only)];
        return chosen.Length > 0
            ? chosen
            : throw new BuildException($"tests/ has no project {only}. It has {string.Join(", ", all.Select(p => p.Name))}.");
    }

    private static Tally CheckOpenBlas()
    {
        if (OpenBlasSetup.Ensure())
            return default;
        bool required = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));
        Console.WriteLine(required ? "FAILED: CI is set, so OpenBLAS must load." : "Tests that need OpenBLAS are skipped.");
        return required ? Tally.OneFailure : default;
    }

    private static Tally RunTests(Project project, SimdPath path, params string[] filter) =>
        RunProgram(project.Name, ["dotnet", project.Program], path, filter);

    private static Tally RunOnNet8(string name, SimdPath path, params string[] filter) =>
        RunProgram($"{name}.{Net8}", [new Project($"tests/{name}").BuildForNet8()], path, filter);

    private static Tally RunProgram(string name, string[] command, SimdPath path, string[] filter)
    {
        Console.WriteLine($"== {name} on {path}");
        string report = Checkout.Artifact("test-results", $"{name}.{path.SwitchedOff ?? path.Name}.xml");
        File.Delete(report);
        string[] style = Console.IsOutputRedirected ? ["-noLogo", "-noColor"] : ["-noLogo"];
        int exitCode = Processes.Run(command[0], [.. command[1..], .. style, "-result-xml", report, .. filter], path.Environment);

        // A run that crashes, or that finds nothing to run, must not pass for a clean one.
        Tally tally = ReadReport(report);
        if (tally.Failed > 0 || (exitCode == 0 && tally != default))
            return tally;
        Console.WriteLine($"FAILED: {name} on {path} ended with exit code {exitCode} and reported {tally}.");
        return tally + Tally.OneFailure;
    }

    private static Tally ReadReport(string report)
    {
        try
        {
            return Tally.Read(report);
        }
        catch (Exception failure) when (failure is FileNotFoundException or XmlException)
        {
            return default;
        }
    }
}
