namespace RfddlFast.Native;

/// <summary>Counts all that is written to it, and keeps as much as fits in the caller's buffer.</summary>
internal sealed unsafe class ByteSink(byte* bytes, nuint capacity) : Stream
{
    public nuint Written { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        nuint end = Written + (nuint)buffer.Length;
        if (end <= capacity)
            buffer.CopyTo(new Span<byte>(bytes + Written, buffer.Length));
        Written = end;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
