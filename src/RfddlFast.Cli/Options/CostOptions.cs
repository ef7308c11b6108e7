using RfddlFast.Cli.Decisions;

namespace RfddlFast.Cli.Options;

/// <summary>The flags that say what mistakes cost.</summary>
internal sealed class CostOptions
{
    private readonly Option<string> _file = Flags.Text(
        "--costs", "FILE", "A CSV matrix of costs: a row for each true class, and a column for each answer.");

    private readonly Option<string[]> _single = new("--cost")
    {
        HelpName = "TRUE:ANSWER=N",
        Description = "The cost of one mistake, as in fraud:honest=10. Repeat it. * is any other class. Other mistakes cost 1.",
    };

    public Option[] Symbols => [_file, _single];

    public string? FileIn(ParseResult parsed) => parsed.GetValue(_file);

    /// <summary>Those of the file, and then those of the flags. Empty when none is given.</summary>
    public Cost[] Read(ParseResult parsed) =>
        [.. FileIn(parsed) is { } path ? CostsFile.Read(path) : [], .. (parsed.GetValue(_single) ?? []).Select(Cost.FromFlag)];
}
