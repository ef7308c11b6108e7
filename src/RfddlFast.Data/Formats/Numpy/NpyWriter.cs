using System.Buffers.Binary;
using System.Text;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>Writes a version 1 .npy file of little-endian doubles in C order.</summary>
internal static class NpyWriter
{
    private const int PrefixLength = 10;
    private const int Alignment = 64;
    private const int ChunkLength = 8192;

    public static void Write(Stream stream, ReadOnlySpan<double> values, ReadOnlySpan<int> shape, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Limits.Product(shape), nameof(values));
        string lengths = string.Join(", ", shape.ToArray()) + (shape.Length == 1 ? "," : "");
        string fields = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({lengths}), }}";
        int length = ((PrefixLength + fields.Length + Alignment) / Alignment * Alignment) - PrefixLength;
        stream.Write([.. NpyHeader.Signature, 1, 0, (byte)length, (byte)(length >> 8)]);
        stream.Write(Encoding.ASCII.GetBytes(fields.PadRight(length - 1) + "\n"));

        byte[] bytes = new byte[ChunkLength * sizeof(double)];
        while (!values.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(values.Length, ChunkLength);
            for (int i = 0; i < count; i++)
                BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(i * sizeof(double)), values[i]);
            stream.Write(bytes, 0, count * sizeof(double));
            values = values[count..];
        }
    }
}
