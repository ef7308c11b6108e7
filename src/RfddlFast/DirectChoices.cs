namespace RfddlFast;

/// <summary>The shape of the boundary between classes, in the direct scheme.</summary>
public enum Boundary
{
    /// <summary>Linear, which predicts faster, unless curved is clearly better on held-out samples.</summary>
    Auto,

    /// <summary>A hyperplane between each two classes.</summary>
    Linear,

    /// <summary>Kernel ridge regression on the similarities to the anchors, which are training samples.</summary>
    Curved,
}

/// <summary>How a curved boundary measures the distance from a sample to an anchor.</summary>
public enum Metric
{
    /// <summary>Whichever has the lower held-out log loss.</summary>
    Auto,

    /// <summary>The sum of absolute differences, which damaged features disturb least.</summary>
    Manhattan,

    /// <summary>The sum of squared differences.</summary>
    Euclidean,
}

/// <summary>Whether the direct scheme replaces each value by its signed square root, which tames light and long tails.</summary>
public enum Roots
{
    /// <summary>Whichever has the lower held-out log loss.</summary>
    Auto,

    /// <summary>Take roots.</summary>
    On,

    /// <summary>Keep the values.</summary>
    Off,
}

/// <summary>How the direct scheme turns a regression's soft labels into scores.</summary>
public enum DecisionRule
{
    /// <summary>By a Gaussian for each class, with shared covariance.</summary>
    Gaussian,

    /// <summary>By the soft labels themselves.</summary>
    Plain,
}

/// <summary>What a model of <see cref="RfddlOptions.Best"/> compares.</summary>
public enum FeatureView
{
    /// <summary>The values, which cost less, unless patches are clearly better on held-out samples.</summary>
    Auto,

    /// <summary>The sample's own values.</summary>
    Values,

    /// <summary>The pooled codes of a picture's or signal's patches, under a small learned dictionary.</summary>
    Patches,
}
