namespace RfddlFast.Native;

/// <summary>rfddl_status. The numbers are released, and 13 and 14 are the dispatcher's.</summary>
internal enum Status
{
    Ok = 0,
    Argument = 1,
    Handle = 2,
    Samples = 3,
    Format = 4,
    File = 5,
    Memory = 6,
    Numeric = 7,
    Backend = 8,
    NotInteger = 9,
    Internal = 10,
    Unsupported = 11,
    Cancelled = 12,
}
