using RfddlFast;
using RfddlFast.Tests.Hosting;

/// <summary>The runtime calls this before Main in a process that <see cref="ProcessTests"/> starts, so the test runner never prints.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        string[] arguments = Environment.GetCommandLineArgs();
        typeof(Hosts).GetMethod(arguments[1]).Invoke(null, [Enum.Parse<Backend>(arguments[2])]);
        Environment.Exit(ProcessTests.Finished);
    }
}
