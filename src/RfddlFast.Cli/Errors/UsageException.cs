namespace RfddlFast.Cli.Errors;

/// <summary>Bad input or usage, already put in the user's terms: flags, files and rows from 1.</summary>
internal sealed class UsageException(string message) : Exception(message);
