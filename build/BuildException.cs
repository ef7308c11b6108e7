namespace RfddlFast.Build;

/// <summary>A step that failed, with all that the user needs in its message.</summary>
internal sealed class BuildException(string message) : Exception(message);
