using System.Text;

namespace RfddlFast.Build;

/// <summary>A program in the checkout, which is compiled only when its sources have changed.</summary>
/// <param name="folder">The project's folder, relative to the checkout.</param>
/// <param name="assemblyName">The program's name, where that is not the folder's.</param>
internal sealed class Project(string folder, string? assemblyName = null)
{
    public static Project Command { get; } = new("src/RfddlFast.Cli", "rfddl");

    public string Name { get; } = Path.GetFileName(folder);

    public string Program => Checkout.PathOf($"artifacts/bin/{Name}/release/{assemblyName ?? Name}.dll");

    /// <summary>Runs the program in this one's place, in the caller's directory.</summary>
    public int HandOver(params string[] arguments)
    {
        BuildIfChanged();
        return Processes.HandOver("dotnet", [Program, .. arguments]);
    }

    /// <summary>Asks MSBuild, which takes seconds even with nothing to do, only after a change.</summary>
    public void BuildIfChanged()
    {
        string stamp = Checkout.Artifact("stamps", Name);
        string sources = DescribeSources();
        if (IsCurrent())
            return;

        // Both ends of a pipe may find the same program out of date.
        using FileStream turn = WaitForTurn();
        if (IsCurrent())
            return;
        File.Delete(stamp);
        Build();
        File.WriteAllText(stamp + ".new", sources);
        File.Move(stamp + ".new", stamp);

        bool IsCurrent() => File.Exists(Program) && File.Exists(stamp) && File.ReadAllText(stamp) == sources;
    }

    /// <summary>Builds the program for .NET 8, with that runtime and in a tree of its own, and returns its path.</summary>
    public string BuildForNet8()
    {
        string tree = Checkout.PathOf("artifacts/net8");
        Build("-f", "net8.0", "-p:WithNet8=true", "--artifacts-path", tree, "-p:ArtifactsPivots=net8.0");
        return Path.Combine(tree, "bin", Name, "net8.0", OperatingSystem.IsWindows() ? $"{Name}.exe" : Name);
    }

    public void Build(params string[] options)
    {
        Console.Error.WriteLine($"Building {Name}...");
        (int exitCode, string log) = Processes.Capture("dotnet", ["build", folder, "-c", "Release", "-v", "quiet", .. options]);
        if (exitCode != 0)
            throw new BuildException($"{Name} does not build.{Environment.NewLine}{log}");
    }

    private string DescribeSources()
    {
        var description = new StringBuilder();
        Describe("src", "*", SearchOption.AllDirectories);
        Describe("bench", "*.cs", SearchOption.AllDirectories);
        Describe(folder, "*", SearchOption.AllDirectories);
        Describe(".", "*.props", SearchOption.TopDirectoryOnly);
        return description.ToString();

        void Describe(string relative, string pattern, SearchOption depth)
        {
            foreach (FileInfo file in new DirectoryInfo(Checkout.PathOf(relative)).EnumerateFiles(pattern, depth))
                description.Append(file.LastWriteTimeUtc.Ticks).Append(' ').AppendLine(file.FullName);
        }
    }

    private static FileStream WaitForTurn()
    {
        string path = Checkout.Artifact("stamps", "lock");
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                Thread.Sleep(100);
            }
        }
    }
}
