using System.Globalization;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Libsvm;

/// <summary>Walks over the fields of a line, as far as its comment.</summary>
internal ref struct LibsvmFields(ReadOnlySpan<char> line)
{
    private readonly ReadOnlySpan<char> _line = line;
    private int _start;
    private int _end;

    public readonly ReadOnlySpan<char> Current => _line[_start.._end];

    /// <summary>The character at which the field starts, from 1.</summary>
    public readonly int Column => _start + 1;

    public readonly bool IsQueryId => Current.StartsWith("qid:", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads a finite number, or NaN for a missing one.</summary>
    public static bool TryParseValue(ReadOnlySpan<char> text, out double value)
    {
        if (NumberParser.TryParse(text, '.', out value, allowGroups: false))
            return true;
        value = double.NaN;
        return Cell.IsMissing(text) || text is "-nan"; // As C prints it.
    }

    public bool MoveNext()
    {
        _start = _end;
        while (_start < _line.Length && char.IsWhiteSpace(_line[_start]))
            _start++;
        _end = EndOfWord(_start);

        // A value that is printed to a fixed width stands apart from its colon.
        if (Current is [>= '0' and <= '9', .., ':'])
        {
            int value = _line.Length - _line[_end..].TrimStart(' ').Length;
            int end = EndOfWord(value);
            if (NumberParser.TryParse(_line[value..end], '.', out _, allowGroups: false))
                _end = end;
        }

        return _end > _start;
    }

    /// <summary>Splits index:value. An index too large to count comes back as the largest integer.</summary>
    public readonly bool TrySplit(out int index, out ReadOnlySpan<char> value)
    {
        ReadOnlySpan<char> field = Current;
        int colon = field.IndexOfAnyExceptInRange('0', '9');
        value = field[(colon + 1)..].TrimStart(' ');
        index = 0;
        if (colon <= 0 || field[colon] != ':')
            return false;
        if (!int.TryParse(field[..colon], NumberStyles.None, CultureInfo.InvariantCulture, out index))
            index = int.MaxValue;
        return true;
    }

    private readonly int EndOfWord(int start)
    {
        int end = start;
        for (; end < _line.Length && !char.IsWhiteSpace(_line[end]); end++)
        {
            // The label C# and the value #N/A start no comment.
            if (_line[end] == '#' && (end == start || char.IsAsciiDigit(_line[end - 1])))
                break;
        }

        return end;
    }
}
