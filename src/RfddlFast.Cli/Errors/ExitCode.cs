namespace RfddlFast.Cli.Errors;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The request was sound, but the machine or this program failed it.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;

    /// <summary>What a shell reports after Ctrl-C.</summary>
    public const int Interrupted = 130;
}
