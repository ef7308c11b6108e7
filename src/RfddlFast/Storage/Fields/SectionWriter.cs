using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace RfddlFast.Storage;

/// <summary>Writes one section of a model file and its checksum. Without a stream it only measures.</summary>
internal sealed class SectionWriter(Stream? stream)
{
    /// <summary>Elements at a time, since a span of bytes cannot pass 2 GB.</summary>
    public const int Chunk = 1 << 17;

    /// <summary>Refuses broken text, where the usual encoding would quietly change it.</summary>
    public static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly Crc32 _checksum = new();

    /// <summary>The bytes written, the checksum included once it is.</summary>
    public long Length { get; private set; }

    public void Write<T>(T value)
        where T : unmanaged => WriteRaw(new ReadOnlySpan<T>(in value));

    public void WriteFlag(bool flag) => Write(flag ? 1 : 0);

    public void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Write(values.Length);
        WriteRaw(values);
    }

    public void WriteText(string text) => WriteArray<byte>(Utf8.GetBytes(text));

    public void End() => Write(_checksum.GetCurrentHashAsUInt32());

    private void WriteRaw<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        for (; !values.IsEmpty; values = values[Math.Min(Chunk, values.Length)..])
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values[..Math.Min(Chunk, values.Length)]);
            Length += bytes.Length;
            if (stream is null)
                continue;
            _checksum.Append(bytes);
            stream.Write(bytes);
        }
    }
}
