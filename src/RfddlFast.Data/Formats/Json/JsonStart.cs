using System.Text.RegularExpressions;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Json;

/// <summary>Tells JSON from other text by how it starts.</summary>
internal static partial class JsonStart
{
    /// <summary>An array of arrays that is still open after so many characters is no cell of a table.</summary>
    private const int LongestCell = 200_000;

    public static bool Matches(PeekableStream content) => TextStart.Matches(content, text =>
    {
        text = WithoutComments(text);
        return MarksOf(text) switch
        {
            ['{', '"', ..] or "[{\"" => true,
            "" or "/" or "`" or "``" or "{" or "[" or "[{" or "[[" => null,
            ['[', '[', not '{'] when EndOfArray(text) is > 0 and int end => WithoutComments(text[end..]).Length == 0,
            ['[', '[', not '{'] => text.Length > LongestCell ? true : null,
            _ => false,
        };
    });

    /// <summary>Whether JSON is an array of rows, which have no keys.</summary>
    public static bool IsArrayOfRows(PeekableStream content) => TextStart.Matches(
        content, text => MarksOf(WithoutComments(text)) is [var first, var second, _] ? (first, second) == ('[', '[') : null);

    private static string WithoutComments(string text) => text[Comments().Match(text).Length..];

    private static string MarksOf(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)).Take(3));

    /// <summary>The place after the bracket that closes the first, or 0.</summary>
    private static int EndOfArray(string text)
    {
        bool isInString = false;
        for (int at = 0, depth = 0; at < text.Length; at++)
        {
            if (text[at] == '\\')
                at++;
            else if (text[at] == '"')
                isInString = !isInString;
            else if (!isInString && text[at] == '[')
                depth++;
            else if (!isInString && text[at] == ']' && --depth == 0)
                return at + 1;
        }

        return 0;
    }

    [GeneratedRegex(@"^(?>[\s\x1A]+|(?:#|//|```)[^\r\n]*)*")]
    private static partial Regex Comments();
}
