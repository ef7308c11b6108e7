using System.Buffers;
using System.Globalization;

namespace RfddlFast.Data.Text;

/// <summary>A number with a mark of money or percent, such as $1,592.35, (€5), 12 USD or 6.9%.</summary>
/// <param name="Number">The number as it is written, with its sign.</param>
/// <param name="Mark">The currency's symbol or code, or the percent sign.</param>
internal readonly record struct Amount(string Number, string Mark)
{
    public const string Percent = "%";

    private const int LongestText = 40;

    private static readonly SearchValues<char> Figures = SearchValues.Create("0123456789");

    // Any three capitals would take codes such as "SKU 12" for money.
    private static readonly HashSet<string> Currencies =
    [
        "AED", "ARS", "AUD", "BDT", "BGN", "BRL", "CAD", "CHF", "CLP", "CNY", "COP", "CZK", "DKK", "EGP", "EUR", "GBP", "GHS",
        "HKD", "HUF", "IDR", "ILS", "INR", "ISK", "JPY", "KES", "KRW", "KWD", "LKR", "MAD", "MXN", "MYR", "NGN", "NOK", "NZD",
        "PEN", "PHP", "PKR", "PLN", "QAR", "RMB", "RON", "RUB", "SAR", "SEK", "SGD", "THB", "TRY", "TWD", "UAH", "USD", "VND",
        "ZAR", "kr", "kr.", "Kč", "zł", "Ft", "Rp", "Rs", "Rs.",
    ];

    public static bool IsAmount(string cell) => Parse(cell) is not null;

    /// <summary>Null for anything else, and so for a bare number.</summary>
    public static Amount? Parse(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || (char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1])))
            return null;
        int first = cell.IndexOfAny(Figures), end = cell.LastIndexOfAny(Figures) + 1;
        if (first < 0 || cell.Length > LongestText)
            return null;
        if (cell[..first] is [.., '.'] && (first == 1 || !char.IsLetter(cell[first - 2])))
            first--;

        ReadOnlySpan<char> before = cell[..first].Trim(), after = cell[end..].Trim();
        bool isNegative = TakeSign(ref before, ref after);
        ReadOnlySpan<char> mark = before.IsEmpty ? after : before;
        if ((!before.IsEmpty && !after.IsEmpty) || !IsMark(mark) || !Cell.IsNumber(cell[first..end]))
            return null;
        return new(string.Concat(isNegative ? "-" : "", cell[first..end]), mark.ToString());
    }

    /// <summary>A sign stands before the mark or after it. Accountants put a loss in brackets.</summary>
    private static bool TakeSign(ref ReadOnlySpan<char> before, ref ReadOnlySpan<char> after)
    {
        const string Signs = "+-\u2212";
        bool isBracketed = before.Contains('(') && after.Contains(')') && !after.Contains('%');
        if (isBracketed)
        {
            before = before.Trim('(').Trim();
            after = after.Trim(')').Trim();
            return true;
        }

        int sign = before.IndexOfAny(Signs);
        bool isMinus = sign >= 0 && before[sign] != '+';

        // In "USD-12" the dash joins the parts of a code.
        if (sign == 0)
            before = before[1..].Trim();
        else if (sign > 0 && sign == before.Length - 1 && !char.IsLetter(before[sign - 1]))
            before = before[..sign].Trim();
        return isMinus;
    }

    private static bool IsMark(ReadOnlySpan<char> mark)
    {
        if (mark is Percent || Currencies.BySpan().Contains(mark))
            return true;

        // A symbol may follow its country, as in US$ and R$.
        return mark.Length is >= 1 and <= 3 && char.GetUnicodeCategory(mark[^1]) == UnicodeCategory.CurrencySymbol
            && !mark[..^1].ContainsAnyExceptInRange('A', 'Z');
    }
}
