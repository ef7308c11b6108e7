using System.Diagnostics;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Input;

/// <summary>Text from a sender that may be waiting for an answer before it sends more.</summary>
/// <param name="inner">The pipe.</param>
/// <param name="beforeWait">Called on the reader's thread before each read that could block.</param>
internal sealed class LivePipe(Stream inner, Action beforeWait) : ForwardStream
{
    private const int ChunkLength = 1 << 16;

    /// <summary>The longest that looking ahead may hold up the first answer, in all.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly byte[] _chunk = new byte[ChunkLength];
    private readonly Stopwatch _waited = new();
    private ReadOnlyMemory<byte> _unread;
    private Task<int>? _pending;
    private bool _hasEnded;
    private long _lineFeeds;
    private long _carriageReturns;

    /// <summary>Whether the last exception came from <c>beforeWait</c>, and so is no fault of the input.</summary>
    public bool HasCallerFailed { get; private set; }

    /// <summary>Whether the line after this one, counted from 1, or the end can be read without waiting on the sender.</summary>
    public bool HasLineAfter(long line)
    {
        while (!_hasEnded && Math.Max(_lineFeeds, _carriageReturns) <= line && _unread.Length < Limits.RowLength)
        {
            // A pipe cannot be asked portably whether it would block, so another thread tries it.
            if (_pending is null)
            {
                _unread = _unread.ToArray();
                _pending = Task.Run(() => inner.Read(_chunk));
            }

            _waited.Start();
            bool hasArrived = Task.WaitAny([_pending], (int)Math.Max(0, (Patience - _waited.Elapsed).TotalMilliseconds)) == 0;
            _waited.Stop();
            if (!hasArrived)
                return false;
            Receive();
        }

        return true;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty && !_hasEnded)
        {
            HasCallerFailed = true;
            beforeWait();
            HasCallerFailed = false;
            Receive();
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    private void Receive()
    {
        Memory<byte> received = _chunk.AsMemory(0, _pending?.GetAwaiter().GetResult() ?? inner.Read(_chunk));
        _pending = null;
        _hasEnded = received.IsEmpty;
        _lineFeeds += received.Span.Count((byte)'\n');
        _carriageReturns += received.Span.Count((byte)'\r');
        _unread = _unread.IsEmpty ? received : (byte[])[.. _unread.Span, .. received.Span];
    }
}
