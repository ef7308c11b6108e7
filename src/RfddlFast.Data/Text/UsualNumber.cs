using System.Runtime.CompilerServices;
using csFastFloat;

namespace RfddlFast.Data.Text;

/// <summary>Reads numbers as programs print them, quickly and exactly. Whatever it declines may still be a number.</summary>
internal static class UsualNumber
{
    // So many digits, and a power of ten as long, are exact in a double, so their quotient is rounded correctly.
    private const int ExactLength = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<char> cell, bool allowsPoint, out double value)
    {
        value = 0;
        if (cell.IsEmpty || !char.IsAsciiDigit(cell[^1]))
            return false;
        if (cell.Length > ExactLength)
            return allowsPoint && TryParseLong(cell, out value);

        bool isNegative = cell[0] == '-';
        long digits = 0;
        int point = -1;
        for (int i = isNegative ? 1 : 0; i < cell.Length; i++)
        {
            if (char.IsAsciiDigit(cell[i]))
                digits = (10 * digits) + (cell[i] - '0');
            else if (cell[i] == '.' && allowsPoint && point < 0)
                point = i;
            else
                return allowsPoint && TryParseLong(cell, out value);
        }

        value = point < 0 ? digits : digits / PowersOfTen[cell.Length - 1 - point];
        value = isNegative ? -value : value;
        return true;
    }

    private static bool TryParseLong(ReadOnlySpan<char> cell, out double value) =>
        FastDoubleParser.TryParseDouble(cell, out int consumed, out value) && consumed == cell.Length && double.IsFinite(value);
}
