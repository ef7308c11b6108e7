using System.Globalization;
using System.Numerics;

namespace RfddlFast.Model;

/// <summary>The label types that a model accepts, and their text, which is what a model file stores.</summary>
internal static class LabelText<TLabel>
    where TLabel : notnull
{
    public static void RequireSupported()
    {
        if (!TryParse("0", out _))
            throw new NotSupportedException($"Labels must be strings or integers of up to 64 bits, not {typeof(TLabel).Name}.");
    }

    public static string Format(TLabel label) =>
        label is IFormattable number ? number.ToString(null, CultureInfo.InvariantCulture) : (string)(object)label;

    public static bool TryParse(string text, out TLabel label)
    {
        if (typeof(TLabel) == typeof(string))
        {
            label = (TLabel)(object)text;
            return true;
        }

        return TryParse<int>(text, out label) || TryParse<long>(text, out label) || TryParse<short>(text, out label)
            || TryParse<sbyte>(text, out label) || TryParse<uint>(text, out label) || TryParse<ulong>(text, out label)
            || TryParse<ushort>(text, out label) || TryParse<byte>(text, out label)
            || TryParse<nint>(text, out label) || TryParse<nuint>(text, out label);
    }

    private static bool TryParse<TInteger>(string text, out TLabel label)
        where TInteger : struct, IBinaryInteger<TInteger>
    {
        label = default!;
        if (typeof(TLabel) != typeof(TInteger) || !TInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out TInteger value))
            return false;
        label = Unsafe.As<TInteger, TLabel>(ref value);
        return true;
    }
}
