using System.Globalization;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Options;

/// <summary>The --rows flag.</summary>
internal sealed class RowsOption
{
    private const int UsualCount = 10;
    private const string All = "all";

    private readonly Option<string> _list = Flags.Text(
        "--rows", "LIST", $"The samples to explain, counted from 1: 3,10-12 or {All}. Default: the first {UsualCount}.");

    public Symbol Symbol => _list;

    /// <summary>The rows, counted from 0, among so many.</summary>
    public int[] Read(ParseResult parsed, Terminal terminal, int count)
    {
        string? list = parsed.GetValue(_list);
        if (list is null && count > UsualCount)
            terminal.Note($"These are the first {UsualCount}. Choose others with {_list.Name}.");
        if (list is null or All)
            return [.. Enumerable.Range(0, list is null ? Math.Min(count, UsualCount) : count)];
        return [.. list.Split(',').SelectMany(Range).Distinct()];

        IEnumerable<int> Range(string text)
        {
            int[] ends = Array.ConvertAll(text.Split('-'), NumberOrZero);
            if (ends.Length > 2 || ends[0] < 1 || ends[^1] < ends[0])
                throw new UsageException($"{_list.Name} must be rows from 1, such as 3,10-12, or {All}, but is '{list}'.");
            return ends[^1] <= count
                ? Enumerable.Range(ends[0] - 1, ends[^1] - ends[0] + 1)
                : throw new UsageException($"{_list.Name} names row {ends[^1]}, but there are {count}.");
        }
    }

    private static int NumberOrZero(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int row) ? row : 0;
}
