namespace RfddlFast.Cli.Wording;

/// <summary>Blanks the characters with which a label or a file's name could steer a terminal, or spoil a picture.</summary>
internal static class ControlCharacters
{
    public static string Blank(string text) => text.Any(IsUnsafe) ? string.Concat(text.Select(Blank)) : text;

    public static char Blank(char character) => IsUnsafe(character) ? ' ' : character;

    /// <summary>Also those that reverse the text after them, and the two that XML forbids. A line feed is harmless.</summary>
    private static bool IsUnsafe(char character) => (char.IsControl(character) && character != '\n')
        || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
