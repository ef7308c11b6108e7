using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>The start of a .npy file: a signature, a version, a length, and a Python dictionary of that length.</summary>
internal static partial class NpyHeader
{
    private const int MaxLength = 1 << 20;
    private const int MaxRank = 64;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Leaves the stream at the first value.</summary>
    public static NpyArray Read(Stream stream, string name, string place)
    {
        string text = ReadText(stream, place);
        Match type = TypeField().Match(text), order = OrderField().Match(text), shape = ShapeField().Match(text);
        if (!type.Success || !order.Success || !shape.Success || shape.Groups[1].Captures.Count > MaxRank)
            throw DataFileException.Damaged(place, "its header does not give a type, an order and a shape");

        int[] dimensions = [.. shape.Groups[1].Captures.Select(length =>
            int.TryParse(length.ValueSpan, NumberStyles.None, null, out int parsed)
                ? parsed
                : throw new DataFileException(
                    place,
                    $"a dimension of {Phrases.Quote(length.ValueSpan)} is over the limit of {Limits.Dimension}",
                    "If the file is not damaged, split it"))];
        return new(
            name,
            dimensions,
            type.Groups[1].Success ? NpyType.Parse(type.Groups[1].ValueSpan) : NpyType.Structured,
            IsFortranOrder: order.Groups[1].Value == "True");
    }

    private static string ReadText(Stream stream, string place)
    {
        Span<byte> start = stackalloc byte[8];
        stream.ReadExactly(start);
        if (!start.StartsWith(Signature))
            throw DataFileException.Damaged(place, "it does not start as a NumPy array does");
        if (start[6..] is not [>= 1 and <= 3, 0])
        {
            throw new DataFileException(
                place,
                $"it is in version {start[6]}.{start[7]} of NumPy's format, and 1.0 to 3.0 can be read",
                "Save it again with np.save");
        }

        Span<byte> word = [0, 0, 0, 0];
        stream.ReadExactly(word[..(start[6] == 1 ? 2 : 4)]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(word);
        if (length > MaxLength)
            throw DataFileException.Damaged(place, $"its header of {length} bytes is over the limit of {MaxLength}");
        byte[] bytes = new byte[length];
        stream.ReadExactly(bytes);
        return Encoding.Latin1.GetString(bytes);
    }

    [GeneratedRegex("""['"]descr['"] *: *(?:['"]([^'"]*)['"]|\[)""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""['"]fortran_order['"] *: *(True|False)""")]
    private static partial Regex OrderField();

    // Python 2 wrote long integers with an L.
    [GeneratedRegex("""['"]shape['"] *: *\( *(?>([0-9]+)L? *(?:, *|(?=\))))*\)""")]
    private static partial Regex ShapeField();
}
