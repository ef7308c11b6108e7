namespace RfddlFast.Cli.Wording;

internal enum Preset
{
    Default,
    AsPrinted,
    Accurate,
    Best,
}

/// <summary>The words for the library's choices, the same in flags, text and JSON.</summary>
internal static class Words
{
    public static Words<Scheme> Scheme { get; } = new(
        ("r", RfddlFast.Scheme.Reconstruction),
        ("e", RfddlFast.Scheme.Embedding),
        ("d", RfddlFast.Scheme.Direct));

    public static Words<Boundary> Boundary { get; } = new(
        ("auto", RfddlFast.Boundary.Auto),
        ("linear", RfddlFast.Boundary.Linear),
        ("curved", RfddlFast.Boundary.Curved));

    public static Words<Metric> Metric { get; } = new(
        ("auto", RfddlFast.Metric.Auto),
        ("manhattan", RfddlFast.Metric.Manhattan),
        ("euclidean", RfddlFast.Metric.Euclidean));

    public static Words<Roots> Roots { get; } = new(
        ("auto", RfddlFast.Roots.Auto),
        ("on", RfddlFast.Roots.On),
        ("off", RfddlFast.Roots.Off));

    public static Words<FeatureView> View { get; } = new(
        ("auto", FeatureView.Auto),
        ("values", FeatureView.Values),
        ("patches", FeatureView.Patches));

    public static Words<DecisionRule> Rule { get; } = new(
        ("gaussian", DecisionRule.Gaussian),
        ("plain", DecisionRule.Plain));

    public static Words<DecisionGoal> Goal { get; } = new(
        ("costs", DecisionGoal.Costs),
        ("min-recall", DecisionGoal.MinRecall),
        ("min-precision", DecisionGoal.MinPrecision),
        ("threshold", DecisionGoal.Threshold));

    public static Words<Scaling> Scaling { get; } = new(
        ("auto", RfddlFast.Scaling.Auto),
        ("unit-norm", RfddlFast.Scaling.UnitNorm),
        ("standard", RfddlFast.Scaling.Standard),
        ("none", RfddlFast.Scaling.None));

    public static Words<Priors> Priors { get; } = new(
        ("observed", RfddlFast.Priors.Observed),
        ("uniform", RfddlFast.Priors.Uniform));

    public static Words<Backend> Backend { get; } = new(
        ("auto", RfddlFast.Backend.Auto),
        ("openblas", RfddlFast.Backend.OpenBlas),
        ("managed", RfddlFast.Backend.Managed));

    public static Words<Preset> Preset { get; } = new(
        ("default", Wording.Preset.Default),
        ("best", Wording.Preset.Best),
        ("accurate", Wording.Preset.Accurate),
        ("as-printed", Wording.Preset.AsPrinted));
}

/// <summary>A word for each value of an enumeration.</summary>
internal sealed class Words<T>(params (string Word, T Value)[] entries)
    where T : struct, Enum
{
    public string[] All => Array.ConvertAll(entries, entry => entry.Word);

    public string this[T value] => Array.Find(entries, entry => entry.Value.Equals(value)).Word;

    public T? Find(string word)
    {
        int index = Array.FindIndex(entries, entry => entry.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : entries[index].Value;
    }
}
