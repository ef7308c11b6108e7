namespace RfddlFast.Native;

/// <summary>A refusal that is already in the header's terms.</summary>
internal sealed class CallException(Status status, string message) : Exception(message)
{
    public Status Status => status;
}
