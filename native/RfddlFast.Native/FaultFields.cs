namespace RfddlFast.Native;

/// <summary>rfddl_fault. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct FaultFields(Fault? fault, byte* option, byte* reason)
{
    private const int Absent = -1;

    public readonly byte* Option = option;
    public readonly byte* Reason = reason;
    public readonly long SuggestedValue = fault?.SuggestedValue is IConvertible value ? value.ToInt64(null) : Absent;
    public readonly long BytesNeeded = fault?.BytesNeeded ?? Absent;
    public readonly long BytesFree = fault?.BytesFree ?? Absent;

    // C keeps 0 for no fault.
    public readonly int Kind = fault is null ? 0 : (int)fault.Kind + 1;

    // It fills the padding, so that a later field changes the size.
    public readonly int Reserved;
}
