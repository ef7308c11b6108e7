using System.Xml.Linq;

namespace RfddlFast.Build.Verbs;

internal static class PackVerb
{
    public static int Run(string? only)
    {
        if (only is not (null or "nuget" or "wheel"))
            throw new BuildException($"--only takes nuget or wheel, not '{only}'.");

        string packages = Checkout.PathOf("artifacts/packages");
        if (only is null or "nuget")
            PackNuGet(packages);
        if (only is null or "wheel")
            PackWheel(packages, isRequired: only is "wheel" || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")));
        return 0;
    }

    // The NuGet packages need only the .NET SDK, so a machine that cannot build the wheel still gets them.
    private static void PackWheel(string packages, bool isRequired)
    {
        try
        {
            Console.WriteLine(Wheel.Build(packages));
        }
        catch (BuildException failure)
        {
            string message = $"The Python wheel was skipped. {failure.Message}";
            if (isRequired)
                throw new BuildException(message);
            Console.Error.WriteLine(message);
        }
    }

    private static void PackNuGet(string packages)
    {
        Console.Error.WriteLine("Packing the projects in src...");

        // This build records no path of the machine. It has its own folder, so that no everyday build's output gets in.
        (int exitCode, string log) = Processes.Capture("dotnet",
        [
            "pack", WriteSolution(), "-c", "Release", "-v", "quiet", "-o", packages,
            "--artifacts-path", Checkout.PathOf("artifacts/pack"), "-p:ContinuousIntegrationBuild=true", "-p:WithNet8=true",
        ]);
        if (exitCode != 0)
            throw new BuildException($"The projects in src do not pack.{Environment.NewLine}{log}");

        foreach (string package in Directory.GetFiles(packages, "*.nupkg").Order(StringComparer.Ordinal))
            Console.WriteLine(package);
    }

    // One run of MSBuild packs them side by side. The checkout's own solution would restore the tests and benchmarks too.
    private static string WriteSolution()
    {
        string solution = Checkout.Artifact("pack", "Packages.slnx");
        IEnumerable<XElement> projects = Directory.GetFiles(Checkout.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(project => new XElement("Project", new XAttribute("Path", project)));
        File.WriteAllText(solution, new XElement("Solution", projects).ToString());
        return solution;
    }
}
