namespace RfddlFast.Interop;

/// <summary>The values of rfddl_status that have an exception of their own.</summary>
internal enum Status
{
    Ok = 0,
    Argument = 1,
    Samples = 3,
    Format = 4,
    Memory = 6,
    Processor = 13,
    Installation = 14,
}
