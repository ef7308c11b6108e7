using System.IO.Compression;
using System.IO.Hashing;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Pictures;
using RfddlFast.Data.Pictures.Codecs;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Tests;

public sealed class ImageDamageTests : ImageTest
{
    /// <summary>RFDDL_FUZZ_ROUNDS makes the run longer.</summary>
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS") ?? "300", null);

    public static TheoryData<string> Names { get; } =
        [
            "turned-6.png", "palette.png", "deep.png", "turned-5.jpg", "progressive.jpg",
            "palette.bmp", "colour.bmp", "grey.pgm", "colour.ppm",
        ];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cut_picture_is_refused(string name)
    {
        byte[] whole = Sample(name);

        // A BMP that lacks only its last row's padding has all its pixels.
        int padding = name switch { "palette.bmp" => 3, "colour.bmp" => 1, _ => 0 };
        for (int length = BmpHeader.SignatureLength; length < whole.Length - padding; length++)
            AssertRefused("damaged or incomplete", () => Load(whole[..length], Sized(2, 2)));
    }

    [Fact]
    public void A_changed_byte_in_a_PNG_is_refused()
    {
        byte[] whole = Sample("turned-6.png");
        for (int at = 4; at < whole.Length; at++)
        {
            whole[at] ^= 1;
            AssertRefused("damaged", () => Load(whole, Sized(2, 2)));
            whole[at] ^= 1;
        }
    }

    [Fact]
    public void A_JPEG_that_the_decoder_gives_up_on_is_refused()
    {
        byte[] bytes = Sample("progressive.jpg");
        bytes[bytes.AsSpan().LastIndexOf((byte[])[0xFF, 0xC4]) + 4] = 0xEE;
        AssertRefused("cannot be decoded", () => Load(bytes, Sized(2, 2)));
    }

    [Theory]
    [InlineData("grey.jpg")]
    [InlineData("colour.jpg")]
    public void A_cut_JPEG_that_was_given_an_end_marker_is_refused(string name) =>
        AssertRefused("cannot be decoded", () => Load([.. Sample(name)[..^20], 0xFF, 0xD9], Sized(2, 2)));

    [Fact]
    public void Data_after_the_end_of_a_JPEG_is_left_alone() =>
        Assert.Equal(Show(Load(Sample("colour.jpg"), Sized(2, 2))),
            Show(Load([.. Sample("colour.jpg"), .. Sample("grey.jpg")], Sized(2, 2))));

    [Theory]
    [InlineData("P2\n2 1\n9\n1 10\n", "level of 10 is above")]
    [InlineData("P2\n2 1\n9\n1 2 3\n", "more data than")]
    [InlineData("P2\n2 1\n9\n1 2.5\n", "a whole number was expected")]
    [InlineData("P2\n2 1\n0\n0 0\n", "white level is 0")]
    [InlineData("P5\n0 1\n255\n", "size of 0x1")]
    public void A_broken_PGM_is_refused(string content, string cause) => AssertRefused(cause, () => Load(content, Sized(2, 2)));

    [Theory]
    [InlineData(60_000, "over the limit")]
    [InlineData(12_000, "ends too soon")]
    public void A_header_that_claims_too_much_takes_no_memory(int side, string cause)
    {
        byte[] jpeg = Sample("grey.jpg"), bmp = Sample("grey.bmp");
        int frame = jpeg.AsSpan().IndexOf((byte[])[0xFF, 0xC0]);
        WriteUInt32BigEndian(jpeg.AsSpan(frame + 5), (uint)side * 0x10001);
        WriteInt64LittleEndian(bmp.AsSpan(18), side * 0x100000001);
        foreach (byte[] bytes in (byte[][])[jpeg, bmp, Png(side, inflatedLength: 100), Bytes($"P5\n{side} {side}\n255\nabc")])
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            AssertRefused(cause, () => Load(bytes, Sized(2, 2)));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }
    }

    [Fact]
    public void A_PNG_that_inflates_far_past_its_header_is_refused()
    {
        Assert.Equal("0", Show(Load(Png(1, inflatedLength: 10), Sized(1, 1))));
        AssertRefused("more data than its header declares", () => Load(Png(1, inflatedLength: 1 << 20), Sized(1, 1)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_mutated_picture_is_read_or_refused(string name) => Fuzz(Sample(name));

    [Theory]
    [InlineData("rle4-odd.bmp")]
    [InlineData("rle8-jump.bmp")]
    [InlineData("4bit-header12.bmp")]
    [InlineData("16bit-565-header40.bmp")]
    [InlineData("32bit-bgra-header56.bmp")]
    [InlineData("type3-depth4-interlaced-trns.png")]
    [InlineData("ycck.jpg")]
    [InlineData("named-rgb.jpg")]
    public void A_mutated_form_is_read_or_refused(string name) => Fuzz(Form(name));

    [Fact]
    public void A_mutated_plain_PGM_is_read_or_refused() => Fuzz(Bytes("P2\n# note\n3 2\n999\n1 20 300\n4 50 600\n"));

    private static byte[] Png(int side, int inflatedLength)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(new byte[inflatedLength]);
        byte[] model = Sample("grey.png");
        byte[] png = [.. model[..33], 0, 0, 0, 0, .. "IDAT"u8, .. packed.ToArray(), 0, 0, 0, 0, .. model[^12..]];
        WriteInt64BigEndian(png.AsSpan(16), side * 0x100000001);
        WriteInt32BigEndian(png.AsSpan(33), (int)packed.Length);
        MendChecksums(png);
        return png;
    }

    /// <summary>Lets a change get past the checksums to the code behind them.</summary>
    private static void MendChecksums(Span<byte> png)
    {
        for (png = png[8..];
            png.Length >= 12 && ReadInt32BigEndian(png) is >= 0 and int length && length <= png.Length - 12;
            png = png[(length + 12)..])
        {
            WriteUInt32BigEndian(png[(length + 8)..], Crc32.HashToUInt32(png.Slice(4, length + 4)));
        }
    }

    private static void Fuzz(byte[] original)
    {
        byte[] alphabet = [0, 0, 1, 2, 3, 4, 8, 16, 127, 255, .. "019 #\n"u8];
        var random = new Random(3);
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] bytes = [.. original];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                // Half of the changes fall among the headers.
                int at = random.Next(2, random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 90));
                bytes[at] = random.Next(4) == 0 ? (byte)random.Next(256) : alphabet[random.Next(alphabet.Length)];
            }

            if (bytes[0] == 0x89)
                MendChecksums(bytes);
            try
            {
                using var input = new Input.InputFile("picture", new MemoryStream(bytes));
                FileContents contents = ImageLoader.LoadFile(input, Sized(3, 2) with { Colour = ImageColour.WherePresent });
                Assert.All(contents.Store.Values.Floats.ToArray(), level => Assert.InRange(level, 0, 255));
            }
            catch (Exception e) when (e is DataFileException or EndOfStreamException or InvalidDataException)
            {
                // InputFile.Read restates the last two.
                refused++;
            }
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }
}
