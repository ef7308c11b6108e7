using System.IO.Hashing;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>Keeps the CRC-32 of what is read, because ZipArchive does not verify it.</summary>
internal sealed class ChecksumStream(Stream inner) : ForwardStream
{
    private readonly Crc32 _checksum = new();

    public uint Checksum => _checksum.GetCurrentHashAsUInt32();

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        _checksum.Append(buffer[..count]);
        return count;
    }
}
