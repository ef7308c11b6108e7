namespace RfddlFast.Data.Input;

/// <summary>Heeds a request to cancel before each read, and reports how much of a file has been read.</summary>
internal sealed class WatchedStream(Stream inner, DatasetOptions options) : Stream
{
    // Short enough that a reader who asks for a whole array at once can still be stopped.
    private const int LongestRead = 1 << 20;

    private readonly LoadingProgress _progress = new(options.Progress, inner.CanSeek ? inner.Length - inner.Position : 0);

    public override bool CanRead => true;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    private long BytesRead { get; set; }

    public static Stream Around(Stream stream, DatasetOptions? options) =>
        options is { Progress: not null } or { CancellationToken.CanBeCanceled: true }
            ? new WatchedStream(stream, options)
            : stream;

    public override int Read(Span<byte> buffer)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        int count = inner.Read(buffer[..Math.Min(buffer.Length, LongestRead)]);
        BytesRead += count;
        _progress.Reach(BytesRead);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
