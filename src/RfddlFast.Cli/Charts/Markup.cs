using System.Globalization;
using System.Net;
using System.Text;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Charts;

/// <summary>HTML or SVG being written. Every interpolated string is escaped, so a label can never become markup.</summary>
internal sealed class Markup
{
    private readonly StringBuilder _text = new();

    public static Markup Of(FormattableString fragment) => new Markup().Add(fragment);

    public Markup Add(FormattableString fragment)
    {
        object?[] values = Array.ConvertAll(fragment.GetArguments(), value =>
            value is string text ? WebUtility.HtmlEncode(ControlCharacters.Blank(text)) : value);
        _text.AppendFormat(CultureInfo.InvariantCulture, fragment.Format, values);
        return this;
    }

    public override string ToString() => _text.ToString();
}
