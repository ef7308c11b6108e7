using System.IO.Compression;

namespace RfddlFast.Data.Input;

/// <summary>
/// Decompresses gzip, and throws where the file is cut short, which <see cref="GZipStream"/> takes for its end.
/// </summary>
internal sealed class StrictGzipStream(Stream compressed) : ForwardStream
{
    private readonly GZipStream _gzip = new(new PaddedStream(compressed), CompressionMode.Decompress);

    public override int Read(Span<byte> buffer) => _gzip.Read(buffer);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _gzip.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Adds one byte. After a whole file the decompressor stops at it; after a cut one it asks for more.</summary>
    private sealed class PaddedStream(Stream inner) : ForwardStream
    {
        private bool _padded;

        public override int Read(Span<byte> buffer)
        {
            int count = inner.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
                return count;
            if (_padded)
                throw new EndOfStreamException();
            _padded = true;
            buffer[0] = 0xFF;
            return 1;
        }
    }
}
