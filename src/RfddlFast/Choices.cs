namespace RfddlFast;

/// <summary>How a model labels a new sample.</summary>
public enum Scheme
{
    /// <summary>RFDDL-e: by a learned projection (Eq. 38).</summary>
    Embedding,

    /// <summary>RFDDL-r: by reconstructing it with the clean dictionary (Eq. 36).</summary>
    Reconstruction,

    /// <summary>
    /// By regression straight to the labels, linear or curved. It learns no dictionary, and is not in the paper.
    /// </summary>
    Direct,
}

/// <summary>How samples are scaled before anything is learned.</summary>
public enum Scaling
{
    /// <summary>Whichever of unit norm and standard has the lower leave-one-out log loss.</summary>
    Auto,

    /// <summary>Each sample to length 1.</summary>
    UnitNorm,

    /// <summary>Each feature to mean 0 and equal variance.</summary>
    Standard,

    /// <summary>As given, so α, β and γ depend on the data's units.</summary>
    None,
}

/// <summary>How likely each class is before a sample is seen.</summary>
public enum Priors
{
    /// <summary>As frequent as in the training set.</summary>
    Observed,

    /// <summary>All equally likely.</summary>
    Uniform,
}

/// <summary>What runs the matrix products and solves of training. Prediction uses neither.</summary>
public enum Backend
{
    /// <summary>The one that is likely to be faster on this processor. It is the managed one where OpenBLAS is absent.</summary>
    Auto,

    /// <summary>OpenBLAS. The environment variable RFDDL_OPENBLAS may name its file.</summary>
    OpenBlas,

    /// <summary>This library's own SIMD kernels.</summary>
    Managed,
}

/// <summary>How much of a model to save or load.</summary>
public enum ModelParts
{
    /// <summary>Everything: the model can also encode and reconstruct.</summary>
    All,

    /// <summary>Only what prediction needs.</summary>
    Classifier,
}

/// <summary>The ways in which the defaults depart from the printed algorithm. docs/methods.md gives the reasons.</summary>
[Flags]
public enum Departures
{
    /// <summary>The algorithm as printed.</summary>
    None = 0,

    /// <summary>Start from each class's first samples, not from random codes.</summary>
    SampleStart = 1 << 0,

    /// <summary>Add the identity to the graph Laplacian.</summary>
    ShiftedLaplacian = 1 << 1,

    /// <summary>Accept a new graph only if it lowers the objective. Needs <see cref="ShiftedLaplacian"/>.</summary>
    GuardedGraph = 1 << 2,

    /// <summary>Penalise the atoms' size in Eqs. 20 and 22.</summary>
    AtomRidge = 1 << 3,

    /// <summary>Put a ridge on Eq. 36.</summary>
    ReconstructionRidge = 1 << 4,

    /// <summary>Fit RFDDL-r's classifier again on the codes of Eq. 36.</summary>
    RefittedReconstruction = 1 << 5,

    /// <summary>Put a ridge, chosen by leave-one-out, on Eq. 38.</summary>
    EmbeddingRidge = 1 << 6,

    /// <summary>Let Eq. 38 predict the codes as the classifier saw them, through the graph.</summary>
    EmbeddedGraphCodes = 1 << 7,

    /// <summary>Decide by calibrated probabilities, not by the largest soft label.</summary>
    Calibration = 1 << 8,

    /// <summary>Stop on the objective's relative change, not its absolute one.</summary>
    RelativeTolerance = 1 << 9,

    /// <summary>The default.</summary>
    All = (1 << 10) - 1,
}
