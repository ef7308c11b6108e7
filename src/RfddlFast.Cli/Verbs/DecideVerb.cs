using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class DecideVerb : Verb
{
    private readonly ChangedModelOptions _model = new();
    private readonly DataOptions _data = new(isOptional: true);
    private readonly RuleOptions _rule = new();
    private readonly Option<bool> _likeliest = new("--likeliest") { Description = "Answer the likeliest class again." };
    private readonly Option<bool> _json = Flags.Json();

    public DecideVerb()
        : base("decide", "Change a model's decision rule, from its own held-out samples or from new labelled ones.") =>
        Accept([.. _model.Symbols, .. _rule.Symbols, _likeliest, .. _data.Symbols, _json]);

    public override string[] Examples =>
    [
        "decide bank.rfddl --cost yes:no=5 -o cheaper.rfddl",
        "decide parts.rfddl --costs costs.csv --in-place",
        "decide bank.rfddl recent.csv --min-recall yes=0.9 -o keen.rfddl",
        "decide keen.rfddl --likeliest -o plain.rfddl",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RuleRequest? request = _rule.Read(parsed);
        if (request is not null == parsed.GetValue(_likeliest))
            throw new UsageException("give one of --cost, --costs, --min-recall, --min-precision, --threshold or --likeliest.");

        bool hasData = _data.IsGiven(parsed);
        OutputFile output = _model.PrepareOutput(parsed, terminal, [_rule.FileIn(parsed), .. _data.FilesIn(parsed)]);
        RfddlModel<string> model = _model.Load(parsed);
        string name = _model.PathIn(parsed);
        if (model.Direct is null)
            throw new UsageException($"{name} has a dictionary, so it takes no rule. Train it with --preset best or accurate.");

        Rule? rule = request?.For(model.Labels);
        if (rule is { NeedsHeldOutSamples: true } && !hasData && !model.HasHeldOutCurves)
            throw new UsageException($"{name} has kept no held-out probabilities. Give labelled DATA that it has not seen.");

        Dataset? data = hasData ? _data.Load(parsed, terminal, DatasetOptions.For(model) with { RequireLabels = true }) : null;
        Evaluation<string>? before = Evaluate(model);
        if (data is not null)
            terminal.WarnOfUnknownLabels(data, model);
        RfddlModel<string> changed = rule?.Apply(model, before) ?? model.WithoutDecision();
        RequireFit(changed, name);
        output.Write((stream, _) => changed.Save(stream));

        ClassScores? ScoresOf(Evaluation<string>? evaluation) => evaluation is null ? null : new(evaluation, rule?.Costs);
        (string Name, ClassScores? Scores)[] tests = [("before", ScoresOf(before)), ("after", ScoresOf(Evaluate(changed)))];
        if (parsed.GetValue(_json))
            WriteJson(terminal, changed, tests);
        else
            WriteText(terminal, changed, output.Name, tests);

        Evaluation<string>? Evaluate(RfddlModel<string> tested) => data is null
            ? null
            : Failures.Locate(data, _data.PathIn(parsed), () => tested.Evaluate(data.Samples, data.Labels, Rfddl.DefaultThreads));
    }

    private static void RequireFit(RfddlModel<string> model, string name)
    {
        if (model.Options.MaxSize is long budget && model.SavedSize() is var size && size > budget)
        {
            throw new UsageException(
                $"with this rule {name} would take {size} bytes, and it was trained with --max-size {Sizes.AsFlag(budget)}. "
                + "Give the rule to rfddl train, which leaves room for it.");
        }
    }

    private static void WriteJson(Terminal terminal, RfddlModel<string> model, (string Name, ClassScores? Scores)[] tests) =>
        terminal.WriteJson(json =>
        {
            ModelSummary.WriteDecision(json, model);
            foreach ((string name, ClassScores? scores) in tests.Where(test => test.Scores is not null))
            {
                json.WriteStartObject(name);
                json.WriteAccuracy(scores!.Evaluation);
                scores.Write(json);
                json.WriteEndObject();
            }
        });

    private static void WriteText(
        Terminal terminal, RfddlModel<string> model, string file, (string Name, ClassScores? Scores)[] tests)
    {
        terminal.Results.WriteLine($"Saved {file}. It {RuleWording.Describe(model)}.");
        foreach ((string name, ClassScores? scores) in tests.Where(test => test.Scores is not null))
        {
            List<string> figures = [$"accuracy {scores!.Evaluation.Percent():F2} %"];
            if (model.Decision?.ClassIndex is int place && scores.Of(model.Labels[place]) is var score)
                figures.Add($"{score.Found} of {score.Samples} \"{score.Label}\" found with {score.FalseAlarms} false alarms");
            if (scores.Cost is { } cost)
                figures.Add($"cost {cost}");
            terminal.Results.WriteLine($"On these samples, {name}: {string.Join("; ", figures)}.");
        }
    }
}
