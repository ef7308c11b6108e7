using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>Reads the header of an ARFF file, and then its rows one at a time, holding each value to its declared type.</summary>
internal sealed class ArffReader
{
    private const string FirstKeyword = "@relation";

    private readonly Lookahead<ArffScanner> _lines;

    public ArffReader(InputFile input)
    {
        File = input.Name;
        _lines = new(new LineReader(input, Warnings).ReadAll()
            .Select(line => new ArffScanner(File, line.Number, line.Text))
            .Where(line => !line.IsAtEnd));
        HeaderLine = ReadHeader();
        if (Attributes.Count == 0 || _lines.Peek().FirstOrDefault() is not { } first)
            throw new DataFileException(File, "it is ARFF, and holds no samples", "Check that it is the right file");
        StartsSparse = first.Peek() == '{';
    }

    public string File { get; }

    public List<ArffAttribute> Attributes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The line of "@data".</summary>
    public long HeaderLine { get; }

    public bool StartsSparse { get; }

    /// <summary>The attribute that KEEL's "@outputs" declares to be the class.</summary>
    public string? OutputName { get; private set; }

    public static bool Matches(PeekableStream content) => TextStart.Matches(content, text =>
    {
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> start = line.TrimStart();
            if (start is [] or ['%', ..])
                continue;
            if (start.Length > FirstKeyword.Length)
                return start.StartsWith(FirstKeyword, StringComparison.OrdinalIgnoreCase) && start[FirstKeyword.Length] <= ' ';
            return FirstKeyword.AsSpan().StartsWith(start, StringComparison.OrdinalIgnoreCase) ? null : false;
        }

        return null;
    });

    /// <summary>The values that each row gives, by rising attribute. Null stands for a missing one.</summary>
    public IEnumerable<(long Line, List<(int Column, string? Value)> Values)> ReadRows()
    {
        while (_lines.TryTake(out ArffScanner line))
        {
            List<(int Column, string? Value)> values = line.Take('{') ? ReadSparse(line) : ReadDense(line);
            line.Take(',');
            if (line.Peek() == '{')
                throw line.Fault("the row has a weight, which cannot be used", "Remove the braces at its end");
            if (!line.IsAtEnd)
                throw line.Fault("its braces do not pair up");
            yield return (line.Line, values.ConvertAll(entry => (entry.Column, Check(line, entry.Column, entry.Value?.Trim()))));
        }
    }

    public string Describe(int column) => $"column {column + 1} {Phrases.Quote(Attributes[column].Name)}";

    private long ReadHeader()
    {
        while (_lines.TryTake(out ArffScanner line))
        {
            string keyword = line.ReadWord();
            switch (keyword.ToUpperInvariant())
            {
                case "@DATA":
                    return line.IsAtEnd ? line.Line : throw line.Fault("text follows @data", "Start the rows on the next line");
                case "@ATTRIBUTE":
                    Attributes.Add(ArffAttribute.Parse(line));
                    break;
                case "@OUTPUTS" or "@OUTPUT":
                    OutputName = line.ReadValues() is [string only] ? only : null;
                    break;
                case "@RELATION" or "@INPUTS":
                    break;
                default:
                    throw line.Fault($"{Phrases.Quote(keyword)} is no keyword of ARFF", "Put @data above the rows");
            }
        }

        throw DataFileException.Damaged(File, "it is ARFF, and has no @data line");
    }

    private List<(int Column, string? Value)> ReadDense(ArffScanner line)
    {
        List<string?> values = line.ReadValues();
        return values.Count == Attributes.Count
            ? [.. values.Index()]
            : throw line.Fault($"it has {values.Count} values, and the header declares {Attributes.Count} attributes");
    }

    private List<(int Column, string? Value)> ReadSparse(ArffScanner line)
    {
        List<(int Column, string? Value)> values = [];
        for (; !line.Take('}'); line.Take(','))
        {
            if (line.IsAtEnd)
                throw line.Fault("its brace is never closed");
            string index = line.ReadWord();
            if (!int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out int column)
                || column >= Attributes.Count)
            {
                throw line.Fault($"{Phrases.Quote(index)} is no index from 0 to {Attributes.Count - 1}");
            }

            values.Add((column, line.ReadValue()));
        }

        values.Sort((left, right) => left.Column.CompareTo(right.Column));
        for (int i = 1; i < values.Count; i++)
        {
            if (values[i].Column == values[i - 1].Column)
                throw line.Fault($"index {values[i].Column} is given twice", "Keep one of its values");
        }

        return values;
    }

    private string? Check(ArffScanner line, int column, string? value)
    {
        ArffAttribute attribute = Attributes[column];
        if (value is null || (attribute.IsNumeric && Cell.IsMissing(value)))
            return null;
        if (attribute.IsNumeric && !NumberParser.TryParse(value, '.', out _, allowGroups: false))
            throw Fault("is not a finite number");
        if (attribute.Levels.Count > 0 && !attribute.Levels.ContainsKey(value))
            throw Fault("is none of the values that the header declares");
        return value;

        DataFileException Fault(string cause) =>
            new($"{line.Place}, {Describe(column)}", $"{Phrases.Quote(value)} {cause}", "Correct it, or write ? for none");
    }
}
