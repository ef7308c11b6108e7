using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Text;

/// <summary>Reads one file's numbers. The file must keep to one decimal mark, so that 1,234 is never guessed.</summary>
internal sealed class NumberParser
{
    private const int MaxLength = 400;
    private const char Unknown = '\0';

    private static readonly SearchValues<char> Plain = SearchValues.Create("0123456789+-eE");
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(".,' \u00A0\u202F\u2019");

    private readonly Action<string> _warn;
    private char _decimalMark;

    /// <summary>Whether the file has shown thousands separators beyond doubt, or the user has been told of them.</summary>
    private bool _hasGroups;

    /// <summary>Learns the decimal mark from the first rows' cells.</summary>
    public NumberParser(IEnumerable<string> cells, char separator, Action<string> warn)
    {
        _warn = warn;
        string? doubtful = null;
        foreach (string cell in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            (bool byPoint, bool byComma) = (TryParse(cell, '.', out _), TryParse(cell, ',', out _));
            if (byPoint && byComma && doubtful?.Contains(',') != true)
                doubtful = cell;
            else if (byPoint != byComma)
                Settle(byPoint ? '.' : ',', cell);
        }

        // Semicolons separate fields because commas are taken.
        if (_decimalMark == Unknown && separator == ';' && doubtful?.Contains(',') == true)
        {
            _decimalMark = ',';
            warn($"commas were read as decimal marks, so {doubtful} is {doubtful.Replace(',', '.')}");
        }
    }

    /// <summary>Reads a finite number with the given decimal mark, and thousands in groups of three.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char decimalMark, out double value, bool allowGroups = true)
    {
        if (decimalMark == '.' && TryParsePlain(cell, out value))
            return true;
        value = 0;
        if (cell.IsEmpty || cell.Length > MaxLength || cell[^1] == ',')
            return false;

        Span<char> plain = stackalloc char[cell.Length];
        int length = 0;
        bool pastWhole = false;
        for (int i = 0; i < cell.Length; i++)
        {
            char c = cell[i];
            pastWhole |= c == decimalMark || c is 'e' or 'E';
            if (c == decimalMark || !GroupMarks.Contains(c))
                plain[length++] = c == decimalMark ? '.' : c == '\u2212' ? '-' : c;
            else if (!allowGroups || pastWhole || !SplitsThousands(cell[..i], cell[(i + 1)..], c))
                return false;
        }

        return TryParsePlain(plain[..length], out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        UsualNumber.TryParse(cell, allowsPoint: _decimalMark == '.', out value) || TryParseUnusual(cell, out value);

    private bool TryParseUnusual(ReadOnlySpan<char> cell, out double value)
    {
        if (!cell.ContainsAnyExcept(Plain))
            return TryParsePlain(cell, out value);
        if (_decimalMark != Unknown && TryParse(cell, _decimalMark, out value, allowGroups: false))
            return true;
        if (bool.TryParse(cell, out bool truth))
        {
            value = truth ? 1 : 0;
            return true;
        }

        (bool byPoint, bool byComma) = (TryParse(cell, '.', out double point), TryParse(cell, ',', out double comma));
        value = point;
        if (byPoint && byComma && point == comma)
            return true;
        if (byPoint != byComma || (byPoint && !cell.Contains(',')))
            Settle(byPoint ? '.' : ',', cell);

        value = _decimalMark == ',' ? comma : point;
        if (_decimalMark == Unknown || !(_decimalMark == ',' ? byComma : byPoint))
            return false;
        if (byPoint && byComma && !_hasGroups && cell.Contains(_decimalMark == '.' ? ',' : '.'))
        {
            _hasGroups = true;
            _warn(string.Create(CultureInfo.InvariantCulture, $"{cell} was read as {value}, as the other numbers suggest"));
        }

        return true;
    }

    /// <summary>Why <see cref="TryParse(ReadOnlySpan{char}, out double)"/> refused a cell.</summary>
    public DataFileException Explain(string place, string cell)
    {
        if (Cell.IsMissingNumber(cell))
            return DataFileException.MissingValue(place, cell);
        if (Cell.IsInfinite(cell))
            return DataFileException.NotFinite(place, double.PositiveInfinity);
        if (!Cell.IsNumber(cell))
        {
            return new(
                place,
                $"{Phrases.Quote(cell)} is not a number",
                $"Correct it, or name the column with {OptionNames.Label} or {OptionNames.Ignore}");
        }

        string cause = _decimalMark switch
        {
            Unknown => "could have a decimal comma or a thousands separator",
            ',' => "does not fit the decimal commas of the other numbers",
            _ => "does not fit the decimal points of the other numbers",
        };
        return new(place, $"{Phrases.Quote(cell)} {cause}", "Write every number with a decimal point and no thousands separator");
    }

    private static bool TryParsePlain(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool SplitsThousands(ReadOnlySpan<char> before, ReadOnlySpan<char> after, char mark)
    {
        ReadOnlySpan<char> leading = before.TrimStart("+-\u2212");
        int digitsAfter = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : after.Length;
        return digitsAfter == 3 && !after.ContainsAny('e', 'E')
            && (leading.Contains(mark) || leading is [>= '1' and <= '9', ..] and { Length: <= 3 });
    }

    private void Settle(char decimalMark, ReadOnlySpan<char> cell)
    {
        if (_decimalMark == Unknown)
            _decimalMark = decimalMark;
        _hasGroups |= _decimalMark == decimalMark && cell.Contains(decimalMark == '.' ? ',' : '.');
    }
}
