using System.Globalization;
using System.Text;

namespace RfddlFast.Export.C;

/// <summary>
/// A header as it grows. In code, $ stands for the model's name and @ for that in capitals. Text from the model enters only
/// through <see cref="Strings"/>, as escaped literals.
/// </summary>
internal sealed class Text(string name)
{
    private const int Columns = 120;

    // The longest string literal that C99 requires a compiler to take.
    private const int LongestLiteral = 4095;

    private readonly StringBuilder _text = new();

    public static string Literal(float value) => Decimal(float.IsSubnormal(value) ? 0 : value) + "f";

    public static string Literal(double value) => Decimal(double.IsSubnormal(value) ? 0 : value);

    /// <summary>Adds a paragraph. A line that holds only a ~ is dropped, which lets a template leave one out.</summary>
    public void Code(string code)
    {
        foreach (string line in code.ReplaceLineEndings("\n").Split('\n').Where(line => line.Trim() != "~"))
            _text.Append(Named(line)).Append('\n');
        _text.Append('\n');
    }

    public void Floats(string array, string comment, IEnumerable<float> values) =>
        Array($"float $_{array}", comment, values.Select(Literal));

    public void Reals(string array, string comment, double[] values, bool areDoubles)
    {
        if (areDoubles)
            Array($"double $_{array}", comment, values.Select(Literal));
        else
            Floats(array, comment, values.Select(value => (float)value));
    }

    public void Integers(string type, string array, string comment, IEnumerable<int> values) =>
        Array($"{type} $_{array}", comment, values.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    public void Strings(string array, string comment, string noun, string[] values) =>
        Array($"char *const $_{array}", comment, values.Select((value, place) => Quote(value, $"{noun} {place + 1}")));

    public override string ToString() => _text.ToString();

    private static string Decimal(IFormattable value)
    {
        string digits = value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
        return digits.AsSpan().ContainsAny('.', 'e') ? digits : digits + ".0";
    }

    private static string Quote(string value, string owner)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(value);
        if (bytes.Length > LongestLiteral)
            throw new NotSupportedException($"The name of {owner} has over {LongestLiteral} bytes, too many for a string in C.");
        if (bytes.Contains((byte)0))
            throw new NotSupportedException($"The name of {owner} holds a zero byte, which would end a string in C.");
        return $"\"{string.Concat(bytes.Select(Escape))}\"";
    }

    // A question mark could start a trigraph. Octal escapes, unlike hexadecimal ones, end after three digits.
    private static string Escape(byte value) => (char)value switch
    {
        '"' or '\\' or '?' => $"\\{(char)value}",
        >= ' ' and <= '~' => $"{(char)value}",
        _ => $"\\{value >> 6}{(value >> 3) & 7}{value & 7}",
    };

    private string Named(string code) => code.Replace("$", name).Replace("@", name.ToUpperInvariant());

    private void Array(string declaration, string comment, IEnumerable<string> values)
    {
        if (comment.Length > 0)
            _text.Append(Named($"/* {comment} */\n"));
        _text.Append(Named($"@_STATIC const {declaration}[] = {{"));
        int column = Columns;
        foreach (string value in values)
        {
            if (column + value.Length + 2 > Columns)
            {
                _text.Append("\n   ");
                column = 3;
            }

            _text.Append(' ').Append(value).Append(',');
            column += value.Length + 2;
        }

        _text.Append("\n};\n\n");
    }
}
