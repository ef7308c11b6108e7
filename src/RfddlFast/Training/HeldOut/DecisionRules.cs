namespace RfddlFast.Training;

internal static class DecisionRules
{
    /// <summary>
    /// What is added to a class's sharpened score. The Gaussian rule needs the log prior, and the plain one has it already.
    /// Uniform priors take it out of either.
    /// </summary>
    public static double Offset(this DecisionRule rule, double share, Priors priors) => (rule, priors) switch
    {
        (DecisionRule.Gaussian, Priors.Observed) => Math.Log(share),
        (DecisionRule.Plain, Priors.Uniform) => -Math.Log(share),
        _ => 0,
    };
}
