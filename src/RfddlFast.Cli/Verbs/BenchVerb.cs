using RfddlFast.Cli.Bench;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

internal sealed class BenchVerb : Verb
{
    private readonly Option<string> _output =
        new("--output", "-o") { HelpName = "FILE.json", Description = "Save the figures, for --compare." };
    private readonly Option<string[]> _compare = new("--compare")
    {
        HelpName = "FILE.json...",
        Description = "Measure nothing, and show saved runs side by side.",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly ReportOption _report = new();
    private readonly Option<bool> _json = Flags.Json();

    public BenchVerb()
        : base("bench", "Measure this machine on every SIMD path and back end, or compare machines.") =>
        Accept(_output, _compare, _report.Symbol, _json);

    public override string[] Examples =>
        ["bench -o laptop.json", "bench --compare laptop.json server.json --report machines.html"];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string[] saved = parsed.GetValue(_compare) ?? [];
        string? outputPath = parsed.GetValue(_output);
        bool asJson = parsed.GetValue(_json);
        if (saved.Length > 0 && (outputPath is not null || asJson))
        {
            throw new UsageException(
                $"--compare measures nothing, so {(asJson ? _json.Name : _output.Name)} has nothing to write. Leave one out.");
        }

        OutputFile? output = outputPath is null ? null : new(terminal, _output.Name, outputPath);
        OutputFile? report = _report.PrepareFile(parsed, terminal, [outputPath, .. saved]);

        BenchResult? measured = saved.Length > 0 ? null : Measure(terminal);
        (string Name, BenchResult Result)[] runs = measured is null
            ? [.. saved.Select(path => (path, BenchResult.Read(path)))]
            : [("This machine", measured)];
        var comparison = new Comparison(runs);
        output?.WriteText(measured!.ToJson() + "\n");
        report?.WriteText(comparison.ToPage().ToString());
        if (asJson)
            terminal.Results.WriteLine(measured!.ToJson());
        else
            comparison.WriteTable(terminal.Results);

        terminal.Results.Flush();
        if (measured is { Agreement.Holds: false })
            throw new InvalidOperationException(measured.Agreement.ToString());
        if (measured is not null && !asJson)
            terminal.Note(output is null ? "To keep these figures as JSON, add -o FILE.json." : $"Saved {output.Name}.");
    }

    private static BenchResult Measure(Terminal terminal)
    {
        if (Environment.GetEnvironmentVariable("OPENBLAS_CORETYPE") is { Length: > 0 } kernels)
            terminal.Warn($"OPENBLAS_CORETYPE holds OpenBLAS to its {kernels} kernels, which may not be its best here.");
        return new Measurements().Run(terminal);
    }
}
