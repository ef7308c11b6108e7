using RfddlFast.Cli.Output;
using RfddlFast.Cli.Reports;

namespace RfddlFast.Cli.Options;

/// <summary>The --report flag.</summary>
internal sealed class ReportOption
{
    private readonly Option<string> _path =
        Flags.Text("--report", "FILE.html", "Also write one self-contained page of charts and pictures.");

    public Symbol Symbol => _path;

    /// <summary>Checks the file before any work begins. Null when no report is asked for.</summary>
    public Report? Prepare(ParseResult parsed, Terminal terminal, string dataPath, params string?[] otherFiles) =>
        PrepareFile(parsed, terminal, [dataPath, .. otherFiles]) is { } file ? new(file, dataPath, terminal) : null;

    public OutputFile? PrepareFile(ParseResult parsed, Terminal terminal, string?[] otherFiles) =>
        parsed.GetValue(_path) is { } path ? new(terminal, _path.Name, path, otherFiles) : null;
}
