namespace RfddlFast.Native;

/// <summary>A refusal that is already in the header's terms.</summary>
internal sealed class CallException(Status status, string message) : Exception(message)
{
    public CallException(Fault fault)
        : this(Status.Argument, FaultWording.Describe(fault)) => Fault = fault;

    public Status Status => status;

    public Fault? Fault { get; }
}
