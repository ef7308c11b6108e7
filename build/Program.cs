using RfddlFast.Build;
using RfddlFast.Build.Verbs;

const string Usage = """
    Usage: ./build.sh VERB  (or ./build.ps1 VERB)

      demo            Train on the three samples, and print accuracy and speed.
      test [PROJECT]  Get OpenBLAS if it is missing, and run the tests, or only those of one project under tests/.
                      They end with a run on .NET 8, which `test net8.0` makes alone.
      rfddl ARGS...   Run the rfddl command, built first if need be.
      pack [--only nuget|wheel]
                      Write the libraries, the rfddl dotnet tool and the Python wheel to artifacts/packages.
      bench [FILTER]  Run the benchmarks beside their peers, or only the suites whose names contain a filter.
      experiments [NAME...] [--quick] [--output FOLDER]
                      Run the paper's experiments, or those named, beside the methods that it compares with.
      publish [RID] [--level LEVEL] [--only command|library|sample]
                      Compile the command and the C library with Native AOT into artifacts/RID, by default for this
                      machine at its best level: x86-64-v2, x86-64-v3 (AVX2), x86-64-v4 (AVX-512) or armv8-a.
                      With --level all, both hold every level, and pick the best that the processor has as they start.
    """;

try
{
    switch (args)
    {
        case ["demo"]:
            return DemoVerb.Run();
        case ["test"]:
            return TestVerb.Run(only: null);
        case ["test", var project]:
            return TestVerb.Run(project);
        case ["rfddl", .. var arguments]:
            return Project.Command.HandOver(arguments);
        case ["pack"]:
            return PackVerb.Run(only: null);
        case ["pack", "--only", var kind]:
            return PackVerb.Run(kind);
        case ["bench", .. var filters]:
            return new Project("bench/RfddlFast.Benchmarks").HandOver(filters);
        case ["experiments", .. var arguments]:
            return new Project("bench/RfddlFast.Experiments").HandOver(arguments);
        case ["publish", .. var arguments]:
            return PublishVerb.Run(arguments);
        case ["help" or "--help" or "-h"]:
            Console.WriteLine(Usage);
            return 0;
        default:
            Console.Error.WriteLine(Usage);
            return 2;
    }
}
catch (Exception failure) when (failure is BuildException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"build: {failure.Message}");
    return 1;
}
