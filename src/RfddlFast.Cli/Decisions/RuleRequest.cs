using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Decisions;

/// <summary>A decision rule as it was typed, before the classes are known.</summary>
/// <param name="Goal">What it is for.</param>
/// <param name="Typed">The flag with its value, for messages.</param>
internal sealed record RuleRequest(DecisionGoal Goal, string Typed)
{
    private const int MostCostedClasses = 1000;

    public Cost[] Costs { get; init; } = [];

    /// <summary>The class of a goal other than costs.</summary>
    public string Class { get; init; } = "";

    /// <summary>Its recall, precision or threshold.</summary>
    public double Value { get; init; }

    /// <summary>Makes every check that needs no model.</summary>
    public Rule For(IEnumerable<string> labels)
    {
        string[] classes = [.. labels.Distinct()];
        if (classes.Length == 1)
            throw new UsageException($"{Typed}: one class leaves nothing to decide. Refuse samples with --reject instead.");
        if (Goal != DecisionGoal.Costs)
            return new(this with { Class = ClassNames.Find(Class, classes, Typed) }, costs: null, classes.Length);
        if (classes.Length > MostCostedClasses)
            throw new UsageException($"{Typed}: costs are for up to {MostCostedClasses} classes, not {classes.Length}.");

        var costs = new CostTable(Costs, classes);
        return classes.Any(truth => classes.Any(answer => costs[truth, answer] > costs[truth, truth]))
            ? new(this, costs, classes.Length)
            : throw new UsageException($"{Typed}: no mistake costs more than the right answer, so the costs decide nothing.");
    }
}
