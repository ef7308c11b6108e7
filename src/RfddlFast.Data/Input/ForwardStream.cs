namespace RfddlFast.Data.Input;

/// <summary>A stream that only reads forwards.</summary>
internal abstract class ForwardStream : Stream
{
    public sealed override bool CanRead => true;

    public sealed override bool CanSeek => false;

    public sealed override bool CanWrite => false;

    public sealed override long Length => throw new NotSupportedException();

    public sealed override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public sealed override void Flush() { }

    public sealed override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public sealed override void SetLength(long value) => throw new NotSupportedException();

    public sealed override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Reads to the end. Tapes and some archivers pad a compressed file with zeros.</summary>
    protected static bool HasOnlyZerosLeft(Stream stream)
    {
        Span<byte> rest = stackalloc byte[512];
        for (int count; (count = stream.Read(rest)) > 0;)
        {
            if (rest[..count].ContainsAnyExcept((byte)0))
                return false;
        }

        return true;
    }
}
