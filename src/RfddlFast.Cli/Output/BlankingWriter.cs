using System.Text;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

/// <summary>Passes on text that a person will read, without its control characters.</summary>
internal sealed class BlankingWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => inner.Write(ControlCharacters.Blank(value));

    public override void Write(string? value) => inner.Write(Clean(value));

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine() => inner.WriteLine();

    public override void WriteLine(string? value) => inner.WriteLine(Clean(value));

    public override void Flush() => inner.Flush();

    private string Clean(string? text) => ControlCharacters.Blank(text?.Replace("\r\n", "\n") ?? "").Replace("\n", inner.NewLine);
}
