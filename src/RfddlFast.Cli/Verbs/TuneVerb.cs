using System.Text.Json;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Verbs;

internal sealed class TuneVerb : Verb
{
    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly Option<int?> _folds = SplitOptions.FoldsFlag();
    private readonly Option<bool> _json = Flags.Json();

    public TuneVerb()
        : base("tune", "Cross-validate α, β, γ and the dictionary's size, or scheme d's anchors. What you give stays fixed.") =>
        Accept([_folds, .. _data.Symbols, .. _training.Symbols, _json]);

    public override string[] Examples =>
    [
        "tune samples/digits/train.csv",
        "tune faces.mat --atoms-per-class 5 --folds 3",
        "tune samples/digits/train.csv --preset accurate",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal);
        Dataset data = _data.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        terminal.WarnIfTooManyClasses(data, options);
        Split[] folds = [.. Split.Folds(data.Labels, parsed.GetValue(_folds) ?? SplitOptions.DefaultFolds, options.Seed)];
        if (options.Scheme == Scheme.Direct)
            TuneAnchors(parsed, terminal, new(data, _data.PathIn(parsed), folds, options));
        else
            TuneDictionary(parsed, terminal, new(data, _data.PathIn(parsed), folds, options), folds.Length);
    }

    private static string AsTyped(ParseResult parsed, Option flag) =>
        parsed.GetResult(flag)!.Tokens is [.., var value] ? $"{flag.Name} {value.Value}" : flag.Name;

    private void TuneAnchors(ParseResult parsed, Terminal terminal, AnchorSearch search)
    {
        Option[] given = _training.Given(parsed);
        bool mayTryLinear = !given.Any(flag => flag.Name is "--boundary" or "--metric" or "--anchors");
        var table = new AnchorTable(search.Run(terminal, mayTryLinear), Array.ConvertAll(given, flag => AsTyped(parsed, flag)));
        if (parsed.GetValue(_json))
            terminal.WriteJson(table.Write);
        else
            table.Write(terminal.Results);
    }

    private void TuneDictionary(ParseResult parsed, Terminal terminal, Search search, int folds)
    {
        Option[] given = _training.Given(parsed);
        string[] kept = [.. given.Where(flag => !search.Axes.Remove(flag.Name)).Select(flag => AsTyped(parsed, flag))];

        List<Candidate> tried = search.Run(terminal);
        Candidate start = tried[0], best = tried.MaxBy(candidate => candidate.Correct)!;
        bool better = best.ClearlyBeats(start);
        string flags = string.Join(' ', [FlagsOf((better ? best : start).Options), .. kept]);
        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteString("flags", flags);
                json.WriteBoolean("defaults_as_good", !better);
                json.WriteNumber("accuracy", (better ? best : start).Percent);
                json.WriteObjects("tried", tried, candidate => Write(json, candidate));
            });
            return;
        }

        terminal.Results.WriteLine("accuracy %  setting");
        foreach (Candidate candidate in tried)
            terminal.Results.WriteLine($"{candidate.Percent,10:F2}  {FlagsOf(candidate.Options)}");
        string scores = $"{start.Percent:F2} % against the best setting's {best.Percent:F2} %, on {folds} folds";
        terminal.Results.WriteLine(better ? $"The defaults are worse: {scores}. Use:" : $"The defaults are as good: {scores}, which is within chance. Use:");
        terminal.Results.WriteLine(flags);
    }

    private static string FlagsOf(RfddlOptions options) =>
        $"--alpha {options.Alpha} --beta {options.Beta} --gamma {options.Gamma}{(options.AtomsPerClass is int atoms ? $" --atoms-per-class {atoms}" : "")}";

    private static void Write(Utf8JsonWriter json, Candidate candidate)
    {
        json.WriteString("flags", FlagsOf(candidate.Options));
        json.WriteNumber("accuracy", candidate.Percent);
    }
}
