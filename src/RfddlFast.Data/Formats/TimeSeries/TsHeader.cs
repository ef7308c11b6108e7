using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.TimeSeries;

/// <summary>What the lines that start with @ say in a .ts file, the format of aeon, sktime and the UEA archive.</summary>
internal sealed class TsHeader
{
    private static readonly string[] Keywords =
    [
        "@problemname", "@timestamps", "@missing", "@univariate", "@dimension", "@dimensions", "@equallength", "@serieslength",
        "@classlabel", "@targetlabel",
    ];

    private bool _isEqualLength;
    private int? _length;

    /// <summary>Takes the lines up to @data.</summary>
    public TsHeader(string file, Lookahead<(long Number, string Text)> lines)
    {
        while (lines.TryTake(out (long Number, string Text) line))
        {
            string[] words = line.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words[0].Equals("@data", StringComparison.OrdinalIgnoreCase))
                return;
            Read($"{file}, line {line.Number}", words);
        }

        throw DataFileException.Damaged(file, "it is a .ts file, and has no line of @data");
    }

    public bool HasTimestamps { get; private set; }

    public bool HasGaps { get; private set; }

    public bool HasLabels { get; private set; }

    /// <summary>Whether each line ends with a number to regress on.</summary>
    public bool HasTargets { get; private set; }

    /// <summary>Empty when the header lists none.</summary>
    public string[] Classes { get; private set; } = [];

    public int? Channels { get; private set; }

    /// <summary>The length that every channel is said to have.</summary>
    public int? Length => _isEqualLength ? _length : null;

    /// <summary>Some of the archive's files keep the comments of their ARFF originals.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is [] or ['#' or '%', ..];

    public static bool Matches(PeekableStream content) => TextStart.Matches(content, text =>
    {
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            if (IsComment(line))
                continue;
            string start = line.TrimStart().ToString();
            int end = start.AsSpan().IndexOfAny(' ', '\t');
            if (end >= 0)
                return Keywords.Contains(start[..end], StringComparer.OrdinalIgnoreCase);
            return Keywords.Any(keyword => keyword.StartsWith(start, StringComparison.OrdinalIgnoreCase)) ? null : false;
        }

        return null;
    });

    private void Read(string place, string[] words)
    {
        switch (words[0].ToLowerInvariant())
        {
            case "@timestamps":
                HasTimestamps = Truth();
                break;
            case "@missing":
                HasGaps = Truth();
                break;
            case "@univariate":
                Channels = Truth() ? 1 : Channels;
                break;
            case "@dimension" or "@dimensions":
                Channels = Number();
                break;
            case "@equallength":
                _isEqualLength = Truth();
                break;
            case "@serieslength":
                _length = words is [_, "-1" or "0"] ? null : Number();
                break;
            case "@classlabel":
                HasLabels = Truth();
                Classes = words[2..];
                break;
            case "@targetlabel":
                HasTargets = Truth();
                break;
            case not ['@', ..]:
                throw new DataFileException(place, "a signal comes before the line of @data", "Put @data above the signals");
        }

        bool Truth() => words.Length > 1 && bool.TryParse(words[1], out bool truth) ? truth : throw Refuse("true or false");

        int Number() => words.Length > 1 && int.TryParse(words[1], CultureInfo.InvariantCulture, out int number) && number > 0
            ? number
            : throw Refuse("a whole number from 1");

        DataFileException Refuse(string wanted) => new(place, $"{Phrases.Quote(words[0])} needs {wanted} after it", "Correct it");
    }
}
