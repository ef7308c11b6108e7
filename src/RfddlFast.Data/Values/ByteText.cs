using System.Text;
using System.Text.Unicode;

namespace RfddlFast.Data.Values;

/// <summary>Strings that a binary file keeps as bytes, without naming their encoding.</summary>
internal static class ByteText
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
}
