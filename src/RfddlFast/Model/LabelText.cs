using System.Globalization;
using System.Numerics;

namespace RfddlFast.Model;

/// <summary>The label types that a model accepts, and their text, which is what a model file stores.</summary>
internal static class LabelText<TLabel>
    where TLabel : notnull
{
    public static string Kind => typeof(TLabel).IsEnum ? "enum" : default(TLabel) switch
    {
        bool => "bool",
        char => "char",
        _ => "integer",
    };

    public static void RequireSupported()
    {
        if (typeof(TLabel) == typeof(bool) || TryParse("0", out _))
            return;
        throw new NotSupportedException(
            $"Labels must be strings, integers of up to 64 bits, enums, bools or chars, not {typeof(TLabel).Name}.");
    }

    /// <summary>An enum is stored by its name.</summary>
    public static string Format(TLabel label) =>
        label is IFormattable number ? number.ToString(null, CultureInfo.InvariantCulture) : label.ToString()!;

    public static bool TryParse(string text, out TLabel label)
    {
        object? named = null;
        if (typeof(TLabel) == typeof(string))
            named = text;
        else if (typeof(TLabel) == typeof(bool) && bool.TryParse(text, out bool truth))
            named = truth;
        else if (typeof(TLabel) == typeof(char) && text is [char only])
            named = only;
        else if (typeof(TLabel).IsEnum && Enum.TryParse(typeof(TLabel), text, out object? member))
            named = member;
        if (named is not null)
        {
            label = (TLabel)named;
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
        if (typeof(TLabel) != typeof(TInteger))
            return false;
        if (!TInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out TInteger value))
            return false;
        label = Unsafe.As<TInteger, TLabel>(ref value);
        return true;
    }
}
