namespace RfddlFast.Data.Input;

/// <summary>A caller's stream, read from where it stands and left open.</summary>
internal sealed class BorrowedStream(Stream inner) : ForwardStream
{
    public override int Read(Span<byte> buffer) => inner.Read(buffer);
}
