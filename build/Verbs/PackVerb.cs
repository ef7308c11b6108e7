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
        foreach (string project in (string[])["src/RfddlFast", "src/RfddlFast.Data", "src/RfddlFast.Cli"])
        {
            Console.Error.WriteLine($"Packing {Path.GetFileName(project)}...");

            // This build records no path of the machine. It has its own folder, so that no everyday build's output gets in.
            (int exitCode, string log) = Processes.Capture("dotnet",
            [
                "pack", project, "-c", "Release", "-v", "quiet", "-o", packages,
                "--artifacts-path", Checkout.PathOf("artifacts/pack"), "-p:ContinuousIntegrationBuild=true",
            ]);
            if (exitCode != 0)
                throw new BuildException($"{project} does not pack.{Environment.NewLine}{log}");
        }

        foreach (string package in Directory.GetFiles(packages, "*.nupkg").Order(StringComparer.Ordinal))
            Console.WriteLine(package);
    }
}
