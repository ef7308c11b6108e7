using RfddlFast.Build;
using RfddlFast.Build.Verbs;

const string Usage = """
    Usage: ./build.sh VERB  (or ./build.ps1 VERB)

      demo            Train on the digits sample, and print accuracy and speed.
      test [PROJECT]  Get OpenBLAS if it is missing, and run the tests, or only those of one project under tests/.
      rfddl ARGS...   Run the rfddl command, built first if need be.
      bench [FILTER]  Run the benchmarks beside their peers, or only the suites whose names contain a filter.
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
        case ["bench", .. var filters]:
            return new Project("bench/RfddlFast.Benchmarks").HandOver(filters);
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
