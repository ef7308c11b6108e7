using System.Text.Json;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class AuditVerb : Verb
{
    private const int MostNamed = 5;

    private readonly DataOptions _data = new();
    private readonly TrainingOptions _training = new();
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public AuditVerb()
        : base("audit", "Find wrong labels and damaged samples before training on them.") =>
        Accept([.. _data.SymbolsWithGroups, .. _training.Symbols, _report.Symbol, _json]);

    public override string[] Examples =>
    [
        "audit samples/digits/train.csv > doubts.csv",
        "audit samples/digits/train.csv --preset best > doubts.csv",
        "audit photos/ --report audit.html",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlOptions options = _training.Read(parsed, terminal);
        string path = _data.PathIn(parsed);
        Report? report = _report.Prepare(parsed, terminal, path, _data.FilesIn(parsed));
        Dataset data = _data.Load(parsed, terminal, DataOptions.DefaultsFor(options));
        using var trainer = new RfddlTrainer(data.LeaveRoom(options));
        terminal.CheckShapeForView(data, trainer.Options);
        SampleAudit<string>[] audit;
        using (terminal.BeginProgress("Auditing"))
            audit = Failures.Locate(data, path, () => trainer.Audit(data.Samples, data.Labels.AsSpan()));

        LabelAudit<string>? beliefs = trainer.Options.Scheme == Scheme.Direct ? AuditLabels(trainer, data, path, terminal) : null;
        int[] byDoubt = [.. Enumerable.Range(0, data.Count).OrderByDescending(row => audit[row].LabelDoubt)];
        int[] order = beliefs is null ? byDoubt : [.. byDoubt.OrderByDescending(row => beliefs.WrongProbabilities[row])];

        // A pipe that closes early, as with | head, must cost neither the report nor the summary.
        report?.WriteTraining(data, trainer, data.Annotate(terminal.Train(trainer, data, path)), audit, beliefs);
        try
        {
            if (parsed.GetValue(_json))
                WriteJson(terminal, data, audit, beliefs, order);
            else
                WriteCsv(terminal.Table, data, audit, beliefs, order);
            terminal.Results.Flush();
        }
        finally
        {
            Summarise(terminal, AuditVerdict.Of(audit), audit.Length);
            if (beliefs is not null)
                Summarise(terminal, beliefs, order);
        }
    }

    private static LabelAudit<string> AuditLabels(RfddlTrainer trainer, Dataset data, string path, Terminal terminal)
    {
        using ProgressLine line = terminal.BeginProgress("Weighing the labels");
        IProgress<TrainingProgress> progress = line.For(Scheme.Direct);
        return Failures.Locate(data, path, () => trainer.AuditLabels(data.Samples, data.Labels.AsSpan(), progress));
    }

    private static void WriteCsv(
        TextWriter csv, Dataset data, SampleAudit<string>[] audit, LabelAudit<string>? beliefs, int[] order)
    {
        bool named = !data.FileNames.IsEmpty;
        string believed = beliefs is null ? "" : ",wrong_probability,likeliest_label";
        csv.WriteLine($"row,label,suggested_label,label_doubt,corruption{believed}{(named ? ",file" : "")}");
        foreach (int row in order)
        {
            (string suggested, double doubt, double corruption) = audit[row];
            csv.Write($"{row + 1},{CsvField.Escape(data.Labels[row])},{CsvField.Escape(suggested)},{doubt:F6},{corruption:F6}");
            if (beliefs is not null)
                csv.Write($",{beliefs.WrongProbabilities[row]:F6},{CsvField.Escape(beliefs.LikeliestLabels[row])}");
            csv.WriteLine(named ? $",{CsvField.Escape(data.FileNames[row])}" : "");
        }
    }

    private static void WriteJson(
        Terminal terminal, Dataset data, SampleAudit<string>[] audit, LabelAudit<string>? beliefs, int[] order)
    {
        terminal.WriteJson(json =>
        {
            if (beliefs is not null)
                json.WriteNumber("wrong_share", beliefs.WrongShare);
            json.WriteObjects("rows", order, row => WriteRow(json, row));
        });

        void WriteRow(Utf8JsonWriter json, int row)
        {
            json.WriteNumber("row", row + 1);
            json.WriteString("label", data.Labels[row]);
            json.WriteString("suggested_label", audit[row].SuggestedLabel);
            json.WriteNumber("label_doubt", audit[row].LabelDoubt);
            json.WriteNumber("corruption", audit[row].Corruption);
            if (beliefs is not null)
            {
                json.WriteNumber("wrong_probability", beliefs.WrongProbabilities[row]);
                json.WriteString("likeliest_label", beliefs.LikeliestLabels[row]);
            }

            if (!data.FileNames.IsEmpty)
                json.WriteString("file", data.FileNames[row]);
        }
    }

    private static void Summarise(Terminal terminal, LabelAudit<string> beliefs, int[] order)
    {
        int[] wrong = [.. beliefs.WrongRows];
        terminal.Note($"The estimated share of wrong labels is {DirectWording.WrongShare(beliefs)}.");
        terminal.Note(wrong.Length == 0
            ? "No label is more likely wrong than right."
            : $"{wrong.Length} of {order.Length} labels are more likely wrong than right. Most likely: {Rows(wrong)}.");
    }

    private static void Summarise(Terminal terminal, AuditVerdict verdict, int count)
    {
        int[] doubted = [.. verdict.DoubtedRows], damaged = [.. verdict.DamagedRows];
        (double median, double limit) = (verdict.MedianCorruption, verdict.DamageLimit);
        terminal.Note(doubted.Length == 0
            ? "Every row looks most like its own class."
            : $"{doubted.Length} of {count} rows look more like another class, wrongly labelled or just hard. "
                + $"Most doubtful: {Rows(doubted)}.");
        terminal.Note(damaged.Length == 0
            ? $"No row stands out as damaged: the median corruption is {median:F2}, and none is above {limit:F2}."
            : $"{damaged.Length} of {count} rows stand out as damaged, with corruption above {limit:F2} "
                + $"against a median of {median:F2}. Worst: {Rows(damaged)}.");
    }

    private static string Rows(int[] rows) =>
        $"row{(rows.Length > 1 ? "s" : "")} {string.Join(", ", rows.Take(MostNamed).Select(row => row + 1))}";
}
