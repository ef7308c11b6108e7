using System.Text.Json;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class TuneVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly Option<int?> _folds = SplitOptions.FoldsFlag();
    private readonly Option<bool> _json = Flags.Json();
    private readonly BudgetTuning _budgets;

    public TuneVerb()
        : base("tune", "Compare α, β, γ and the dictionary's size, scheme d's anchors, or budgets. What you give stays fixed.")
    {
        _budgets = new(_data, _folds, _json);
        Accept([_folds, .. _budgets.Symbols, .. _data.TrainingSymbols, .. _training.Symbols, _json]);
    }

    public override string[] Examples =>
    [
        "tune samples/digits/train.csv",
        "tune faces.mat --atoms-per-class 5 --folds 3",
        "tune samples/digits/train.csv --preset accurate",
        "tune samples/digits/train.csv --budgets --report budgets.html",
        "tune visits.csv --budgets 8KB,64KB,unlimited --pick 64KB -o visits.rfddl",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal, [_budgets.Flag]);
        if (_budgets.IsAsked(parsed))
        {
            _budgets.Run(parsed, terminal, options);
            return;
        }

        Dataset data = _data.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        if (options.TryEverything)
            Cautions.RequireClasses(data, _data.PathIn(parsed));
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooManyClasses(data, options);
        Split[] folds = SplitOptions.Folds(data, parsed.GetValue(_folds), options.Seed);
        var runner = new SplitRunner(terminal, data, $"{_data.PathIn(parsed)}, fold", folds);
        if (options.Scheme == Scheme.Direct)
            TuneAnchors(parsed, terminal, runner, data.LeaveRoom(options));
        else
            TuneDictionary(parsed, terminal, runner, options);
    }

    private static string AsTyped(ParseResult parsed, Option flag) =>
        parsed.GetResult(flag)!.Tokens is [.., var value] ? $"{flag.Name} {value.Value}" : flag.Name;

    private void TuneAnchors(ParseResult parsed, Terminal terminal, SplitRunner runner, RfddlOptions options)
    {
        Option[] given = _training.Given(parsed);
        var table =
            new AnchorTable(AnchorSearch.Run(runner, options, given), Array.ConvertAll(given, flag => AsTyped(parsed, flag)));
        if (parsed.GetValue(_json))
            terminal.WriteJson(table.Write);
        else
            table.Write(terminal.Results);
    }

    private void TuneDictionary(ParseResult parsed, Terminal terminal, SplitRunner runner, RfddlOptions options)
    {
        Option[] given = _training.Given(parsed);
        IEnumerable<Option> others =
            given.Where(flag => flag.Name is not ("--alpha" or "--beta" or "--gamma" or "--atoms-per-class"));
        string[] kept = [.. others.Select(flag => AsTyped(parsed, flag))];
        TuningResult<string> result = runner.Tune(options, given, inspect: null);
        CrossValidation<string> start = result.Tried[0], best = result.Best;
        bool better = result.Options != start.Options;
        string flags = string.Join(' ', [FlagsOf((better ? best : start).Options), .. kept]);
        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteString("flags", flags);
                json.WriteBoolean("defaults_as_good", !better);
                json.WriteAccuracy((better ? best : start).Pooled);
                json.WriteObjects("tried", result.Tried, candidate => Write(json, candidate));
            });
            return;
        }

        terminal.Results.WriteLine($"{Figures.Heading}  setting");
        foreach (CrossValidation<string> candidate in result.Tried)
            terminal.Results.WriteLine($"{candidate.Pooled.InColumns()}  {FlagsOf(candidate.Options)}");
        string scores =
            $"{start.Pooled.WithError()} against the best setting's {best.Pooled.WithError()}, on {runner.Splits.Length} folds";
        string verdict = better
            ? $"The defaults are worse: {scores}. Use:"
            : $"The defaults are as good: {scores}, which is within chance. Use:";
        terminal.Results.WriteLine(verdict);
        terminal.Results.WriteLine(flags);
    }

    private static string FlagsOf(RfddlOptions options) =>
        $"--alpha {options.Alpha} --beta {options.Beta} --gamma {options.Gamma}"
        + (options.AtomsPerClass is int atoms ? $" --atoms-per-class {atoms}" : "");

    private static void Write(Utf8JsonWriter json, CrossValidation<string> candidate)
    {
        json.WriteString("flags", FlagsOf(candidate.Options));
        json.WriteAccuracy(candidate.Pooled);
    }
}
