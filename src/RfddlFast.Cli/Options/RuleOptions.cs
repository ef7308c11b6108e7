using System.Globalization;
using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Options;

/// <summary>The flags that choose a decision rule.</summary>
internal sealed class RuleOptions
{
    private readonly CostOptions _costs = new();

    private readonly Option<string> _minRecall = Flags.Text(
        "--min-recall", "CLASS=SHARE", "Find at least this share of a class, as in yes=0.9, with the fewest false alarms.");

    private readonly Option<string> _minPrecision = Flags.Text(
        "--min-precision", "CLASS=SHARE", "Find the most of a class, while at least this share of those answers is right.");

    private readonly Option<string> _threshold = Flags.Text(
        "--threshold", "CLASS=P", "Answer a class whenever its probability reaches P, as in yes=0.2.");

    public Option[] Symbols => [.. _costs.Symbols, _minRecall, _minPrecision, _threshold];

    public string? FileIn(ParseResult parsed) => _costs.FileIn(parsed);

    /// <summary>Null when no rule is asked for.</summary>
    public RuleRequest? Read(ParseResult parsed)
    {
        Option[] given = Array.FindAll(Symbols, flag => parsed.GetResult(flag) is { Implicit: false });
        if (given.Length == 0)
            return null;
        if (given.Length > 1 && !given.All(_costs.Symbols.Contains))
            throw new UsageException($"{given[0].Name} and {given[^1].Name} are two rules, and a model has one. Choose one.");
        if (given[0] == _minRecall)
            return OfClass(DecisionGoal.MinRecall, _minRecall, parsed);
        if (given[0] == _minPrecision)
            return OfClass(DecisionGoal.MinPrecision, _minPrecision, parsed);
        return given[0] == _threshold
            ? OfClass(DecisionGoal.Threshold, _threshold, parsed)
            : new(DecisionGoal.Costs, given[0].Name) { Costs = _costs.Read(parsed) };
    }

    private static RuleRequest OfClass(DecisionGoal goal, Option<string> flag, ParseResult parsed)
    {
        string text = parsed.GetValue(flag) ?? "";
        int equals = text.LastIndexOf('=');
        bool takesZero = goal == DecisionGoal.Threshold;
        bool isShare = double.TryParse(text[(equals + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && (value is > 0 and <= 1 || (takesZero && value == 0));
        if (equals > 0 && isShare)
            return new(goal, $"{flag.Name} {text}") { Class = text[..equals], Value = value };

        string range = takesZero ? "a probability from 0 to 1" : "a share above 0 and at most 1";
        throw new UsageException($"{flag.Name} must be a class and {range}, such as yes=0.8, but is '{text}'.");
    }
}
