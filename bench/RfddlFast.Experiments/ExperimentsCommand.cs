using System.CommandLine;
using RfddlFast.Cli;
using RfddlFast.Cli.Errors;
using RfddlFast.Experiments.Studies;

namespace RfddlFast.Experiments;

/// <summary>./build.sh experiments: runs what the output folder lacks, and writes the page from all that it then holds.</summary>
internal static class ExperimentsCommand
{
    public static Study[] Studies { get; } =
    [
        new PicturesAndSignals(),
        new LargeTables(),
        new OneClass(),
        new UsualChoices(),
        new Strangers(),
        new DirectAblation(),
        new Accuracy(),
        new Timing(),
        new Convergence(),
        new Confusion(),
        new Recovery(),
        new DictionarySize(),
        new Noise(),
        new Corruption(),
        new Grids(),
        new Ablation(),
    ];

    public static int Run(string[] arguments, TextWriter results, TextWriter notes)
    {
        var names = new Argument<string[]>("NAME") { Description = "The experiments to run. Default: all." };
        names.AcceptOnlyFromAmong([.. Studies.Where(study => study.Jobs.Any()).Select(study => study.Name)]);
        var quick = new Option<bool>("--quick")
        {
            Description = "Only the accuracy of every method on the first split of COIL20.",
        };
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "FOLDER",
            Description = "Where results.md and results/ go. Default: artifacts/experiments.",
        };
        var command = new Command("experiments", "Run the paper's experiments. A stopped run goes on where it was.")
        {
            names,
            quick,
            output,
            new System.CommandLine.Help.HelpOption(),
        };
        command.SetAction(parsed =>
        {
            string[] chosen = parsed.GetValue(names) ?? [];
            if (parsed.GetValue(quick) && chosen.Length > 0)
                throw new UsageException("--quick takes no names.");
            string folder = parsed.GetValue(output) ?? Path.Combine(Protocol.Root, "artifacts", "experiments");
            return Run(parsed.GetValue(quick), chosen, folder, results, notes);
        });

        try
        {
            ParseResult parsed = command.Parse(arguments);
            return parsed.Errors is [var error, ..]
                ? throw new UsageException(error.Message)
                : parsed.Invoke(new() { Output = results, EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure)
        {
            (string message, int exitCode) = Failures.Explain(failure.GetBaseException());
            notes.WriteLine($"experiments: {message}");
            return exitCode;
        }
    }

    public static Ledger LedgerOf(Study study, string folder) =>
        new(Path.Combine(folder, ResultsPage.Assets, study.Name + ".json"));

    public static ResultsPage Compose(string folder)
    {
        var page = new ResultsPage();
        foreach (Study study in Studies)
        {
            Ledger ledger = LedgerOf(study, folder);
            if (study.CanWrite(ledger))
                study.Write(ledger, page);
        }

        return page;
    }

    private static int Run(bool quick, string[] chosen, string folder, TextWriter results, TextWriter notes)
    {
        Directory.CreateDirectory(Path.Combine(folder, ResultsPage.Assets));
        var plans = Studies
            .Where(study => quick ? study is Accuracy : chosen.Length == 0 || chosen.Contains(study.Name))
            .Select(study =>
            {
                Ledger ledger = LedgerOf(study, folder);
                return (
                    study,
                    ledger,
                    jobs: study
                        .Jobs.Where(job => ledger.Lacks(job) && (!quick || job is { Setting.Protocol: "coil20", Split: 0 }))
                        .ToArray());
            })
            .ToList();

        // What can run, runs. The rest is named before, and again after the progress has scrolled past.
        Dictionary<string, string?> faults = plans
            .SelectMany(plan => plan.jobs)
            .Select(job => job.Setting.Protocol)
            .Distinct()
            .ToDictionary(name => name, Protocol.FindMissing);
        List<string> missing = [.. faults.Values.OfType<string>().Distinct()];
        missing.ForEach(notes.WriteLine);
        foreach ((Study study, Ledger ledger, Job[] jobs) in plans)
        {
            int workers = study.IsTimed ? 1 : Environment.ProcessorCount;
            Runner.Run(
                study.Name,
                jobs.Where(job => faults[job.Setting.Protocol] is null),
                ledger,
                workers,
                TextWriter.Synchronized(notes),
                earlier: study is Accuracy ? ledger : LedgerOf(new Accuracy(), folder));
        }

        string path = Compose(folder).Save(folder);
        foreach (Entrant entrant in quick && missing.Count == 0 ? Contenders.All : [])
            results.WriteLine($"{entrant.Name,-20}{plans[0].ledger.Over(new("coil20"), entrant)[0],7:F2} %");
        results.WriteLine($"Wrote {path}.");
        return missing.Count == 0
            ? ExitCode.Success
            : throw new UsageException("the page is incomplete, because data is missing: see the first lines.");
    }
}
