using System.CommandLine.Parsing;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

/// <summary>tune --budgets: sets accuracy against size and time, and saves the model that the user picks.</summary>
internal sealed class BudgetTuning(DataOptions dataOptions, Option<int?> foldsFlag, Option<bool> jsonFlag)
{
    private readonly Option<Budget?> _pick = new("--pick")
    {
        HelpName = "SIZE",
        Description = $"With --budgets: the budget whose model -o saves, or {Budget.Unlimited}. A terminal asks without it.",
        CustomParser = result => Parse(result, "--pick", result.Tokens[^1].Value),
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL",
        Description = "With --budgets: where to save the model that you pick.",
    };
    private readonly ReportOption _report = new();

    public Option<Budget[]> Flag { get; } = new("--budgets")
    {
        HelpName = "SIZE,...",
        Description = "Compare preset best's accuracy, size and speed under these budgets, or alone under a ladder of them.",
        Arity = ArgumentArity.ZeroOrOne,
        CustomParser = result => result.Tokens is [.., var list]
            ? [.. list.Value.Split(',').Select(text => Parse(result, "--budgets", text)).OfType<Budget>()]
            : [],
    };

    public Symbol[] Symbols => [Flag, _pick, _output, _report.Symbol];

    /// <summary>Refuses the flags that need --budgets, where that is absent.</summary>
    public bool IsAsked(ParseResult parsed)
    {
        if (parsed.GetResult(Flag) is not null)
            return true;
        return Array.Find(Symbols, symbol => parsed.GetResult(symbol) is not null) is { } stray
            ? throw new UsageException($"{stray.Name} is for tune --budgets. Add that, or leave it out.")
            : false;
    }

    public void Run(ParseResult parsed, Terminal terminal, RfddlOptions options)
    {
        Budget[] given = parsed.GetValue(Flag) ?? [];
        if (given.Length > 0 && options.MaxSize is not null)
            throw new UsageException("--max-size ends the usual ladder, so it cannot go with a list of --budgets.");
        string path = dataOptions.PathIn(parsed);
        Budget? picked = parsed.GetValue(_pick);
        OutputFile? output = PrepareOutput(parsed, terminal, isPicked: picked is not null);
        OutputFile? report = _report.PrepareFile(parsed, terminal, [output?.Name, .. dataOptions.FilesIn(parsed)]);
        Dataset data = dataOptions.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        Cautions.RequireClasses(data, path);
        terminal.CheckShapeForView(data, options);
        terminal.WarnIfTooManyClasses(data, options);

        Split[]? folds = parsed.GetValue(foldsFlag) is int count ? SplitOptions.Folds(data, count, options.Seed) : null;
        var table = new BudgetTable(new BudgetSearch(terminal, data, path, options, folds).Run(given, picked), folds?.Length);
        if (table.Trials.Any(trial => trial.Model.HasNearCopies))
            terminal.WarnOfNearCopies(data);

        // A pipe that closes early, as with | head, must cost neither the model nor the report.
        if (picked is not null)
            Save(table.Trials.First(trial => trial.Budget == picked), output!, terminal);
        if (report is not null)
        {
            report.WriteText(BudgetPage.Of(table, data, path).ToString());
            terminal.Note($"Wrote the report {report.Name}.");
        }

        if (parsed.GetValue(jsonFlag))
            terminal.WriteJson(table.Write);
        else
            table.Write(terminal.Results);
        terminal.Results.Flush();
        if (output is null)
            terminal.Hint("To save one of them, add -o MODEL, or train with its budget as --max-size.");
        else if (picked is null)
            AskAndSave(table, output, terminal);
    }

    private static Budget? Parse(ArgumentResult result, string flag, string text)
    {
        var budget = Budget.Parse(text);
        if (budget is null)
            result.AddError($"{flag} takes {Sizes.Expected}, or {Budget.Unlimited}, but has '{text}'.");
        return budget;
    }

    private static void AskAndSave(BudgetTable table, OutputFile output, Terminal terminal)
    {
        string question = $"Save which row as {output.Name}? Type 1 to {table.Trials.Length}, or none:";
        while (terminal.Ask(question)?.Trim() is { } answer && !answer.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            BudgetTrial? trial = int.TryParse(answer, null, out int row)
                ? table.Trials.ElementAtOrDefault(row - 1)
                : Array.Find(table.Trials, each => each.Budget == Budget.Parse(answer));
            if (trial is not null)
            {
                Save(trial, output, terminal);
                return;
            }
        }

        terminal.Note("Saved nothing.");
    }

    private static void Save(BudgetTrial trial, OutputFile output, Terminal terminal)
    {
        output.Write((stream, _) => trial.Model.Save(stream));
        terminal.Note($"Saved {output.Name}, the model of {trial.Budget}, in {trial.Size} bytes.");
        terminal.WarnIfUncalibrated(trial.Model);
    }

    private OutputFile? PrepareOutput(ParseResult parsed, Terminal terminal, bool isPicked)
    {
        if (parsed.GetValue(_output) is not { } name)
            return isPicked ? throw new UsageException("--pick needs -o MODEL, to say where the model goes.") : null;
        if (!isPicked && (terminal.Keyboard is null || parsed.GetValue(jsonFlag) || dataOptions.PathIn(parsed) == "-"))
            throw new UsageException("-o needs --pick SIZE to say which model to save, as nobody can be asked here.");
        return OutputFile.ForModel(terminal, "-o", name, dataOptions.FilesIn(parsed));
    }
}
