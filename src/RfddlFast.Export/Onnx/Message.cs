using System.Buffers;
using System.Text;

namespace RfddlFast.Export.Onnx;

/// <summary>A message of Protocol Buffers, written field by field. ONNX needs only two of its wire types.</summary>
internal sealed class Message
{
    private const int Varint = 0, Delimited = 2;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public ReadOnlySpan<byte> Bytes => _bytes.WrittenSpan;

    public Message Add(int field, long value)
    {
        WriteVarint(field << 3 | Varint);
        WriteVarint(value);
        return this;
    }

    public Message Add(int field, ReadOnlySpan<byte> value)
    {
        WriteVarint(field << 3 | Delimited);
        WriteVarint(value.Length);
        _bytes.Write(value);
        return this;
    }

    public Message Add(int field, string value) => Add(field, Encoding.UTF8.GetBytes(value));

    public Message Add(int field, Message value) => Add(field, value.Bytes);

    private void WriteVarint(long value)
    {
        ulong rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
            _bytes.Write([(byte)(rest | 0x80)]);
        _bytes.Write([(byte)rest]);
    }
}
