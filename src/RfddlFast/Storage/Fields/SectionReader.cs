using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace RfddlFast.Storage;

/// <summary>Reads one section of a model file. No count in it can claim more memory than the stream has bytes for.</summary>
internal sealed class SectionReader(Stream stream, string section, long length)
{
    private readonly Crc32 _checksum = new();
    private long _left = length;

    public static InvalidDataException CutShort() => new("The model is cut short: it ends before its last section does.");

    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        ReadRaw(new Span<T>(ref value));
        return value;
    }

    public bool ReadFlag()
    {
        int flag = Read<int>();
        Require(flag is 0 or 1, "holds impossible numbers");
        return flag == 1;
    }

    /// <summary>The number of items that follow, each of at least <paramref name="itemBytes"/>.</summary>
    public int ReadCount(int itemBytes)
    {
        int count = Read<int>();
        Require(count >= 0 && count <= Array.MaxLength && (long)count * itemBytes <= _left, "claims more than it holds");
        return count;
    }

    public T[] ReadArray<T>()
        where T : unmanaged
    {
        // Only a seekable stream's length is known to be true. From any other, the array grows as its bytes arrive.
        int count = ReadCount(Unsafe.SizeOf<T>());
        T[] values = GC.AllocateUninitializedArray<T>(stream.CanSeek ? count : Math.Min(count, SectionWriter.Chunk));
        for (int done = 0, step; done < count; done += step)
        {
            if (done == values.Length)
                Array.Resize(ref values, (int)Math.Min(count, 2L * done));
            step = Math.Min(SectionWriter.Chunk, values.Length - done);
            ReadRaw(values.AsSpan(done, step));
        }

        return values;
    }

    public string ReadText()
    {
        byte[] bytes = ReadArray<byte>();
        Require(System.Text.Unicode.Utf8.IsValid(bytes), "holds text that is not UTF-8");
        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>From here the section has so many bytes, its checksum included, if its container has them.</summary>
    public void Narrow(long bytes)
    {
        Require(bytes >= sizeof(uint) && bytes <= _left, "claims more than it holds");
        _left = bytes;
    }

    /// <summary>Passes over all but the checksum.</summary>
    public void Skip()
    {
        Span<byte> buffer = stackalloc byte[4096];
        while (_left > sizeof(uint))
            ReadRaw(buffer[..(int)Math.Min(buffer.Length, _left - sizeof(uint))]);
    }

    public void End()
    {
        uint expected = _checksum.GetCurrentHashAsUInt32();
        Require(Read<uint>() == expected && _left == 0, "does not match its checksum");
    }

    public void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidDataException($"The model is damaged: its {section} {otherwise}.");
    }

    private void ReadRaw<T>(Span<T> values)
        where T : unmanaged
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        Require((_left -= bytes.Length) >= 0, "claims more than it holds");
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw CutShort();
        _checksum.Append(bytes);
    }
}
