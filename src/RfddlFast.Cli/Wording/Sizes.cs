using System.Globalization;

namespace RfddlFast.Cli.Wording;

/// <summary>The sizes of files, as users type and read them.</summary>
internal static class Sizes
{
    public const string Expected = "a size from 1 byte to a terabyte, such as 50000, 64KB, 1.5MB or 64KiB";

    private const long Kilo = 1000, Mega = 1000 * Kilo, Giga = 1000 * Mega, Largest = 1000 * Giga;

    private static readonly Dictionary<string, long> Units = new(StringComparer.OrdinalIgnoreCase)
    {
        [""] = 1,
        ["B"] = 1,
        ["KB"] = Kilo,
        ["MB"] = Mega,
        ["GB"] = Giga,
        ["KiB"] = 1L << 10,
        ["MiB"] = 1L << 20,
        ["GiB"] = 1L << 30,
    };

    /// <summary>The whole bytes, or null if the text is no size.</summary>
    public static long? Parse(string text)
    {
        text = text.Trim();
        string number = new([.. text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.')]);
        if (!Units.TryGetValue(text[number.Length..].TrimStart(), out long unit)
            || !decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal count))
        {
            return null;
        }

        // 64.000 may be meant as thousands, so bytes take no point.
        bool isPlain = unit > 1 || !number.Contains('.');
        return isPlain && count <= Largest / unit && count * unit >= 1 ? (long)(count * unit) : null;
    }

    /// <summary>What to type for exactly this size.</summary>
    public static string AsFlag(long bytes) => bytes switch
    {
        _ when bytes % Mega == 0 => $"{bytes / Mega}MB",
        _ when bytes % Kilo == 0 => $"{bytes / Kilo}KB",
        _ when bytes % 1024 == 0 => $"{bytes / 1024}KiB",
        _ => $"{bytes}B",
    };

    public static string Rounded(double bytes) => bytes switch
    {
        < Kilo => $"{bytes:F0} B",
        < Mega => $"{bytes / Kilo:0.#} KB",
        _ => $"{bytes / Mega:0.##} MB",
    };

    public static long UpToKilobyte(long bytes) => (bytes + Kilo - 1) / Kilo * Kilo;
}
