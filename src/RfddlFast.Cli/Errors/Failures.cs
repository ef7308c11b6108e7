using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Errors;

/// <summary>Restates the libraries' exceptions in the user's terms.</summary>
internal static class Failures
{
    public static (string Message, int ExitCode) Explain(Exception failure) => failure switch
    {
        UsageException or DataFileException or DllNotFoundException => (failure.Message, ExitCode.BadInput),
        _ when Fault.Of(failure) is { } fault => (FaultWording.Describe(fault), ExitCode.BadInput),
        InsufficientMemoryException or ArithmeticException => (failure.Message, ExitCode.BadInput),
        OperationCanceledException => ("interrupted.", ExitCode.Interrupted),
        OutOfMemoryException => ("out of memory. Try fewer samples, features or classes.", ExitCode.Failure),
        IOException or UnauthorizedAccessException => (failure.Message, ExitCode.Failure),
        _ => ($"internal error, please report it: {failure.GetType().Name}: {failure.Message}", ExitCode.Failure),
    };

    /// <summary>Does some work on a data set, and restates a complaint about its samples with their place in the file.</summary>
    public static T Locate<T>(Dataset data, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SampleException failure)
        {
            throw Restate(failure, data, path == "-" ? "standard input" : path);
        }
    }

    /// <summary>A complaint about no single sample is given the name of the whole.</summary>
    public static UsageException Restate(SampleException failure, Dataset data, string whole) =>
        new($"{(failure.Row is int row ? data.DescribePlace(row, failure.Feature) : whole)}: {failure.Reason}.");

    /// <summary>Reads a file that the user has named, and says plainly why when it cannot be read.</summary>
    public static T Reading<T>(string path, Func<string, T> read)
    {
        if (path.Length == 0)
            throw new UsageException("a file's name is empty.");
        try
        {
            return read(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new UsageException(failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => $"{path}: there is no such file.",
                _ when Directory.Exists(path) => $"{path}: this is a folder, and a file is needed.",
                UnauthorizedAccessException => $"{path}: permission to read it is denied.",
                _ => $"{path}: {failure.Message}",
            });
        }
    }
}
