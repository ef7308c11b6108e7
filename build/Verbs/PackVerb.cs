namespace RfddlFast.Build.Verbs;

internal static class PackVerb
{
    public static int Run()
    {
        string packages = Checkout.PathOf("artifacts/packages");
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
        return 0;
    }
}
