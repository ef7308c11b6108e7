namespace RfddlFast.Data.Input;

/// <summary>Shows a stream's first bytes before they are read, and waits on a pipe for no more than it must.</summary>
internal sealed class PeekableStream(Stream inner) : ForwardStream
{
    /// <summary>The most that is shown unless more is asked for.</summary>
    public const int MostShown = 4096;

    private byte[] _head = new byte[MostShown];
    private int _filled;
    private int _consumed;

    /// <summary>At least <paramref name="count"/> first bytes, unless the stream is shorter.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (count > _head.Length)
            Array.Resize(ref _head, 2 * count);
        if (_filled < count)
            _filled += inner.ReadAtLeast(_head.AsSpan(_filled), count - _filled, throwOnEndOfStream: false);
        return _head.AsSpan(0, _filled);
    }

    public bool StartsWith(ReadOnlySpan<byte> signature)
    {
        for (int length = 1; length <= signature.Length; length++)
        {
            if (!Peek(length).StartsWith(signature[..length]))
                return false;
        }

        return true;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_consumed == _filled)
            return inner.Read(buffer);
        int count = Math.Min(buffer.Length, _filled - _consumed);
        _head.AsSpan(_consumed, count).CopyTo(buffer);
        _consumed += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
