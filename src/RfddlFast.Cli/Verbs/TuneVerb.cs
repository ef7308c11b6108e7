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
        : base("tune", "Search α, β, γ and the dictionary's size by cross-validation. One that you give stays fixed.") =>
        Accept([_folds, .. _data.Symbols, .. _training.Symbols, _json]);

    public override string[] Examples =>
    [
        "tune samples/digits/train.csv",
        "tune faces.mat --atoms-per-class 5 --folds 3",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed);
        Dataset data = _data.Load(parsed, terminal, new DatasetOptions());
        Split[] folds = [.. Split.Folds(data.Labels, parsed.GetValue(_folds) ?? SplitOptions.DefaultFolds, options.Seed)];
        var search = new Search(data, _data.PathIn(parsed), folds, options);
        Option[] given = Array.FindAll(_training.Symbols, flag => parsed.GetResult(flag) is not null);
        string[] kept = [.. given.Where(flag => !search.Axes.Remove(flag.Name)).Select(flag => $"{flag.Name} {parsed.GetResult(flag)!.Tokens[^1].Value}")];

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
        string scores = $"{start.Percent:F2} % against the best setting's {best.Percent:F2} %, on {folds.Length} folds";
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
