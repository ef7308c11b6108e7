namespace RfddlFast.Training;

/// <summary>The paper's own ideas, which only the ablation switches off.</summary>
[Flags]
internal enum Omissions
{
    None = 0,

    /// <summary>E = 0.</summary>
    SampleErrors = 1 << 0,

    /// <summary>E_D = 0.</summary>
    AtomErrors = 1 << 1,

    /// <summary>L = I.</summary>
    Graph = 1 << 2,
}
