namespace RfddlFast.Native;

/// <summary>rfddl_decision. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Decision(DecisionPolicy? policy, double* costs)
{
    // C keeps 0 for no rule.
    public readonly int Goal = policy is null ? 0 : (int)policy.Goal + 1;
    public readonly int ClassIndex = policy?.ClassIndex ?? Summary.Unknown;
    public readonly double Threshold = policy?.Threshold ?? Summary.Unknown;
    public readonly double Target = policy?.Target ?? Summary.Unknown;
    public readonly double HeldOutRecall = policy?.HeldOutRecall ?? Summary.Unknown;
    public readonly double HeldOutPrecision = policy?.HeldOutPrecision ?? Summary.Unknown;
    public readonly double* Costs = costs;
}
