using System.Text;

namespace RfddlFast.Data.Input;

/// <summary>Tells a format of text by how it starts, and waits on a pipe only while that is in doubt.</summary>
internal static class TextStart
{
    private const int MostSearched = 1 << 18;

    /// <summary><paramref name="decide"/> gives null when it needs more of the text.</summary>
    public static bool Matches(PeekableStream content, Func<string, bool?> decide)
    {
        var encoding = (Encoding)(LineReader.DetectWideEncoding(content) ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback("");
        for (int wanted = 1; ;)
        {
            ReadOnlySpan<byte> head = content.Peek(wanted);
            if (decide(encoding.GetString(head).TrimStart('\uFEFF')) is { } answer)
                return answer;
            if (head.Length < wanted || head.Length >= MostSearched)
                return false;
            wanted = head.Length + 1;
        }
    }
}
