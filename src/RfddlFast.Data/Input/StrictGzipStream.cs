using System.IO.Compression;

namespace RfddlFast.Data.Input;

/// <summary>
/// Decompresses gzip, and throws where the file is cut short or goes on with other bytes. <see cref="GZipStream"/> takes
/// both for its end.
/// </summary>
internal sealed class StrictGzipStream : ForwardStream
{
    private readonly string _name;
    private readonly Feeder _feeder;
    private readonly GZipStream _gzip;

    public StrictGzipStream(string name, Stream compressed)
    {
        _name = name;
        _feeder = new(compressed);
        _gzip = new(_feeder, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _gzip.Read(buffer);
        if (count == 0 && !buffer.IsEmpty && !_feeder.LeavesOnlyZeros())
            throw DataFileException.TrailingBytes(_name, "gzip member");
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _gzip.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Shows where the decompressor stops, which is in the first read that goes past its last member. Zeros that end a read
    /// are handed over singly, so that padding can be told from data. One byte is added after the file: after a whole file
    /// the decompressor stops at it, and after a cut one it asks for more.
    /// </summary>
    private sealed class Feeder(Stream inner) : ForwardStream
    {
        private int _heldZeros;
        private bool _lastGaveData;
        private bool _hasEnded;

        public bool LeavesOnlyZeros() => _hasEnded || (!_lastGaveData && HasOnlyZerosLeft(inner));

        public override int Read(Span<byte> buffer)
        {
            if (buffer.IsEmpty)
                return 0;
            if (_hasEnded)
                throw new EndOfStreamException();

            _lastGaveData = false;
            if (_heldZeros == 0)
            {
                int count = inner.Read(buffer);
                if (count == 0)
                {
                    _hasEnded = true;
                    buffer[0] = 0xFF;
                    return 1;
                }

                int data = buffer[..count].LastIndexOfAnyExcept((byte)0) + 1;
                _heldZeros = count - data;
                _lastGaveData = data > 0;
                if (_lastGaveData)
                    return data;
            }

            _heldZeros--;
            buffer[0] = 0;
            return 1;
        }
    }
}
