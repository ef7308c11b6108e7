namespace RfddlFast.Cli.Wording;

/// <summary>How a model turns probabilities into a label, in plain words.</summary>
internal static class RuleWording
{
    public const string OneClass = "only accepts or refuses samples, by how familiar they are";

    /// <summary>What follows "It", as in "answers the likeliest class".</summary>
    public static string Describe(RfddlModel<string> model)
    {
        if (model.Labels.Length == 1)
            return OneClass;
        if (model.Decision is not { } policy)
            return "answers the likeliest class";
        if (policy.ClassIndex is not int place)
            return $"answers the class of least expected cost, with costs from {policy.Costs.Min()} to {policy.Costs.Max()}";

        string goal = policy.Goal switch
        {
            DecisionGoal.Costs =>
                $", for the least cost where a miss costs {policy.Costs[1 + place]} and a false alarm {policy.Costs[2 - place]}",
            DecisionGoal.MinRecall => $", to find at least {100 * policy.Target:0.##} % of that class",
            DecisionGoal.MinPrecision => $", so that at least {100 * policy.Target:0.##} % of those answers are right",
            _ => "",
        };
        string heldOut = policy.HeldOutRecall is double recall
            ? $" (held out: recall {100 * recall:F1} %, precision {100 * policy.HeldOutPrecision:F1} %)"
            : "";
        return $"answers \"{model.Labels[place]}\" from a probability of {policy.Threshold:G3}{goal}{heldOut}";
    }

    /// <summary>Null for a model that has had no update.</summary>
    public static string? Updates(DirectSummary direct) => direct.UpdateCount switch
    {
        0 => null,
        1 => "The held-out figures date from before its update.",
        int count => $"The held-out figures date from before its {count} updates.",
    };
}
