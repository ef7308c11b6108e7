using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace RfddlFast.Data.Input;

/// <summary>Decompresses every stream of a bzip2 file, and throws where it is cut short or goes on with other bytes.</summary>
internal sealed class StrictBzip2Stream(string name, Stream compressed) : ForwardStream
{
    private const int HeaderLength = 4;

    private readonly ByteSource _source = new(compressed);
    private BZip2InputStream? _stream;
    private byte[] _chunk = [];

    public static bool Matches(PeekableStream content) =>
        content.StartsWith("BZh"u8)
        && IsHeader(content.Peek(HeaderLength))
        && content.Peek(HeaderLength + 3)[HeaderLength..] is [0x31, 0x41, 0x59, ..] or [0x17, 0x72, 0x45, ..];

    public override int Read(Span<byte> buffer)
    {
        if (_chunk.Length < buffer.Length)
            _chunk = new byte[Math.Min(buffer.Length, ushort.MaxValue)];
        try
        {
            while (!buffer.IsEmpty && (_stream ??= OpenNext()) is { } stream)
            {
                int count = stream.Read(_chunk, 0, Math.Min(buffer.Length, _chunk.Length));
                _chunk.AsSpan(0, count).CopyTo(buffer);
                if (count > 0)
                    return count;
                stream.Dispose();
                _stream = null;
            }

            return 0;
        }
        catch (Exception e) when (e is SharpZipBaseException or IndexOutOfRangeException or ArgumentException)
        {
            // The library trusts the tables in a block, so damage there shows as a bad index.
            throw new InvalidDataException(e.Message, e);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _stream?.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..];

    private BZip2InputStream? OpenNext()
    {
        if (IsHeader(_source.Peek(HeaderLength)))
            return new(_source) { IsStreamOwner = false };
        return HasOnlyZerosLeft(_source) ? null : throw DataFileException.TrailingBytes(name, "bzip2 stream");
    }

    /// <summary>A buffer for the library, which reads single bytes. It can show the header of the next stream.</summary>
    private sealed class ByteSource(Stream inner) : ForwardStream
    {
        private readonly byte[] _bytes = new byte[1 << 14];
        private int _start;
        private int _end;

        public ReadOnlySpan<byte> Peek(int count)
        {
            int held = _end - _start;
            if (held < count)
            {
                _bytes.AsSpan(_start, held).CopyTo(_bytes);
                _start = 0;
                _end = held + inner.ReadAtLeast(_bytes.AsSpan(held), count - held, throwOnEndOfStream: false);
            }

            return _bytes.AsSpan(_start.._end);
        }

        public override int ReadByte() => Peek(1).IsEmpty ? -1 : _bytes[_start++];

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, Peek(1).Length);
            _bytes.AsSpan(_start, count).CopyTo(buffer);
            _start += count;
            return count;
        }
    }
}
