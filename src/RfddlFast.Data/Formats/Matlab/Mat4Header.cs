using System.Buffers.Binary;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>The five integers before each matrix of a version 4 MAT-file. The file has no header of its own.</summary>
internal sealed record Mat4Header(
    bool IsBigEndian, NumberType Type, MatKind Kind, int Rows, int Columns, bool IsComplex, int NameLength)
{
    public const int Length = 20;

    private const int MaxNameLength = 1024;

    /// <summary>The decimal digits of the first integer give the byte order, a zero, the number type and the kind.</summary>
    private const int BigEndianCode = 1000;

    private static readonly NumberType[] Types =
        [NumberType.Double, NumberType.Single, NumberType.Int32, NumberType.Int16, NumberType.UInt16, NumberType.UInt8];

    private static readonly MatKind[] Kinds = [MatKind.Numeric, MatKind.Char, MatKind.Sparse];

    public long BodyLength => Limits.Product([Rows, Columns, IsComplex ? 2 : 1, NumberReader.SizeOf(Type)]);

    public static bool Starts(PeekableStream content)
    {
        // Every header has a zero in its first two bytes, so text in a pipe is not waited for.
        if (content.Peek(2) is not ([0, ..] or [_, 0, ..]) || Parse(content.Peek(Length)) is not { } header)
            return false;
        int end = Length + header.NameLength;
        ReadOnlySpan<byte> head = content.Peek(end);
        return head.Length >= end && head[end - 1] == 0;
    }

    public static Mat4Header? Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Length)
            return null;
        bool isBigEndian = bytes[2] != 0;
        Span<int> words = stackalloc int[Length / sizeof(int)];
        for (int i = 0; i < words.Length; i++)
        {
            ReadOnlySpan<byte> word = bytes[(i * sizeof(int))..];
            words[i] = isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(word) : BinaryPrimitives.ReadInt32LittleEndian(word);
        }

        if (words is not [>= 0 and int code, >= 0 and int rows, >= 0 and int columns, 0 or 1, > 0 and <= MaxNameLength])
            return null;
        (int type, int kind) = Math.DivRem(isBigEndian ? code - BigEndianCode : code, 10);
        if ((uint)type >= Types.Length || (uint)kind >= Kinds.Length)
            return null;
        return new(isBigEndian, Types[type], Kinds[kind], rows, columns, IsComplex: words[3] == 1, NameLength: words[4]);
    }
}
