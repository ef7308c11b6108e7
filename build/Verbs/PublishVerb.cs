namespace RfddlFast.Build.Verbs;

/// <summary>Compiles the command and the C library with Native AOT, into artifacts/RID.</summary>
internal static class PublishVerb
{
    private const string Command = "src/RfddlFast.Cli";
    private const string Library = "native/RfddlFast.Native";
    private const string Usage = "publish [RID] [--level LEVEL|all] [--only command|library|sample]";

    public static int Run(string[] arguments)
    {
        (string? runtime, string? level, string? only) = Parse(arguments);
        var target = AotTarget.Choose(runtime, level);
        AotToolchain.Check(target);
        if (target.Dispatches && only is null or "library" && !Dispatcher.CanCompile)
        {
            throw new BuildException("A C library of every level needs clang, which is not on the PATH. " +
                "Run: winget install LLVM.LLVM. Or name one level, such as x86-64-v2.");
        }

        if (only is null or "command")
            PublishCommand(target);
        if (only is null or "library")
            PublishLibrary(target);
        if (only is "sample")
            Publish("samples/PredictOnly", target, target.Program("PredictOnly"));
        return 0;
    }

    private static (string? Runtime, string? Level, string? Only) Parse(ReadOnlySpan<string> arguments)
    {
        string? runtime = null, level = null, only = null;
        while (!arguments.IsEmpty)
        {
            switch (arguments)
            {
                case ["--level", var value, .. var rest] when level is null:
                    level = value;
                    arguments = rest;
                    break;
                case ["--only", var value, .. var rest] when only is null:
                    only = value is "command" or "library" or "sample"
                        ? value
                        : throw new BuildException($"--only takes command, library or sample, not '{value}'.");
                    arguments = rest;
                    break;
                case [var value, .. var rest] when runtime is null && !value.StartsWith('-'):
                    runtime = value;
                    arguments = rest;
                    break;
                default:
                    throw new BuildException($"'{arguments[0]}' is unknown, repeated or lacks its value. Usage: {Usage}");
            }
        }

        return (runtime, level, only);
    }

    // The command of the lowest level is whole by itself, and hands over to a faster one if that lies beside it.
    private static void PublishCommand(AotTarget target)
    {
        string program = target.Program("rfddl");
        AotTarget[] faster = target.AtEachLevel[1..];
        if (target.Dispatches)
        {
            string lowest = Compile(Command, target).Output;
            string[] folders = Array.ConvertAll(faster, level => Compile(Command, level).Output);
            foreach ((AotTarget level, string folder) in faster.Zip(folders))
                Deliver(Path.Combine(folder, program), target, NameOf(level));
            Deliver(Path.Combine(lowest, program), target);
        }
        else
        {
            Publish(Command, target, program);
            foreach (AotTarget level in faster)
                File.Delete(Checkout.Artifact(target.Runtime, NameOf(level)));
        }

        static string NameOf(AotTarget level) => level.Program($"rfddl-{level.Level}");
    }

    private static void PublishLibrary(AotTarget target)
    {
        AotTarget[] levels = target.AtEachLevel;
        if (target.Dispatches)
        {
            // Nothing is delivered until all has compiled, so that a failure leaves no mixture of two builds.
            string dispatcher = Dispatcher.Compile(target);
            string[] folders = Array.ConvertAll(levels, level => Compile(Library, level).Output);
            foreach ((AotTarget level, string folder) in levels.Zip(folders))
                Deliver(Path.Combine(folder, target.LibraryFiles[0]), target, Dispatcher.LevelFile(level));
            foreach (string file in target.LibraryFiles)
                Deliver(Path.Combine(dispatcher, file), target);
        }
        else
        {
            Publish(Library, target, target.LibraryFiles);
            foreach (AotTarget level in levels)
                File.Delete(Checkout.Artifact(target.Runtime, Dispatcher.LevelFile(level)));
        }

        Deliver(Checkout.PathOf("native/rfddl.h"), target);
    }

    private static void Publish(string folder, AotTarget target, params string[] files)
    {
        (string native, string output) = Compile(folder, target);

        // Windows' import library is not among the published files.
        foreach (string file in files)
            Deliver(Path.Combine(file.EndsWith(".lib", StringComparison.Ordinal) ? native : output, file), target);
    }

    private static (string Native, string Output) Compile(string folder, AotTarget target)
    {
        string name = Path.GetFileName(folder);
        Console.Error.WriteLine($"Compiling {name} for {target}...");

        // A tree apart from the JIT's, whose restore and settings stay as they are. In it, each level has its own native code.
        string tree = Checkout.PathOf("artifacts/aot");
        string native = Path.Combine(tree, "native", name, target.Runtime, target.Level);
        string output = Path.Combine(native, "publish");
        (int exitCode, string log) = Processes.Capture("dotnet",
        [
            "publish", folder, "-c", "Release", "-r", target.Runtime, "-v", "quiet", "-warnaserror",
            Property("PublishAot", "true"),
            Property("ArtifactsPath", tree),
            Property("NativeIntermediateOutputPath", native + "/"),
            Property("NativeOutputPath", native + "/"),
            Property("PublishDir", output + "/"),
            Property("IlcInstructionSet", target.Level),
            Property("OptimizationPreference", "Speed"),

            // The reader of workbooks fetches nothing, but its XML parser would bring a whole HTTP client along.
            Property("XmlResolverIsNetworkingEnabledByDefault", "false"),
            .. AotToolchain.Properties(target).Select(property => Property(property.Name, property.Value)),
        ]);
        if (exitCode != 0)
            throw new BuildException($"{name} does not compile for {target}.{Environment.NewLine}{log}");
        Licences.Deliver(output, target);
        return (native, output);
    }

    // MSBuild splits a property at commas and semicolons, which a path may hold.
    private static string Property(string name, string value) =>
        $"-p:{name}={value.Replace("%", "%25").Replace(",", "%2C").Replace(";", "%3B")}";

    // By a rename, so that a program which is running the old file keeps it.
    private static void Deliver(string source, AotTarget target, string? name = null)
    {
        string destination = Checkout.Artifact(target.Runtime, name ?? Path.GetFileName(source));
        File.Copy(source, destination + ".new", overwrite: true);
        File.Move(destination + ".new", destination, overwrite: true);
        Console.WriteLine(destination);
    }
}
