using System.IO.Compression;
using RfddlFast.Data.Pictures.Codecs;

namespace RfddlFast.Data.Tests;

/// <summary>The forms that Files/images/forms.py wrote, against the pixels that Pillow reads from them.</summary>
public sealed class ImageFormTests : ImageTest
{
    [Theory]
    [InlineData(".bmp", 100)]
    [InlineData(".png", 50)]
    [InlineData(".jpg", 35)]
    public void Every_form_has_the_pixels_that_Pillow_reads(string extension, int least)
    {
        using ZipArchive archive = OpenArchive("forms.zip");
        string[] names = [.. archive.Entries.Select(entry => entry.Name).Where(name => Path.GetExtension(name) == extension)];
        Assert.InRange(names.Length, least, int.MaxValue);
        string faults = string.Join('\n', names.Select(name => Compare(archive, name)).OfType<string>());
        Assert.True(faults.Length == 0, faults);
    }

    [Theory]
    [InlineData("24bit-header40.bmp", 14, 44, "a BMP with a header of 44 bytes")]
    [InlineData("24bit-header40.bmp", 28, 64, "a 64-bit BMP")]
    [InlineData("24bit-header40.bmp", 30, 4, "a BMP that wraps a JPEG")]
    [InlineData("24bit-header40.bmp", 30, 5, "a BMP that wraps a PNG")]
    [InlineData("24bit-header40.bmp", 30, 11, "a 24-bit BMP with compression 11")]
    [InlineData("1bit-header64.bmp", 30, 3, "an OS/2 BMP with Huffman coding")]
    [InlineData("24bit-header64.bmp", 30, 4, "an OS/2 BMP with 24-bit run-length coding")]
    [InlineData("32bit-bgrx-header40.bmp", 54, 1, "a BMP with empty or scattered colour masks")]
    public void A_BMP_that_cannot_be_read_is_named(string name, int at, byte value, string kind)
    {
        byte[] bytes = Form(name);
        bytes[at] = value;
        AssertNamed(kind, bytes);
    }

    [Theory]
    [InlineData(1, 0xC3, "a lossless or arithmetic-coded JPEG")]
    [InlineData(1, 0xC9, "a lossless or arithmetic-coded JPEG")]
    [InlineData(4, 12, "a 12-bit JPEG")]
    [InlineData(6, 0, "a JPEG that gives its height after its pixels")]
    [InlineData(14, 0x31, "a JPEG with fractional subsampling")]
    public void A_JPEG_that_cannot_be_read_is_named(int offset, byte value, string kind)
    {
        byte[] bytes = Form("420.jpg");
        bytes[bytes.AsSpan().IndexOf((byte[])[0xFF, 0xC0]) + offset] = value;
        AssertNamed(kind, bytes);
    }

    [Fact]
    public void Apples_PNG_is_named()
    {
        byte[] png = Form("type2-depth8.png");
        AssertNamed("a PNG in Apple's CgBI form", [.. png[..8], .. Bytes("\0\0\0\u0004CgBI12345678"), .. png[8..]]);
    }

    [Fact]
    public void A_run_length_BMP_may_not_be_cut_or_claim_a_huge_size()
    {
        byte[] bytes = Form("rle8.bmp");
        for (int length = BmpHeader.SignatureLength; length < bytes.Length - 2; length++)
            AssertRefused("damaged or incomplete", () => Load(bytes[..length], Sized(2, 2)));
        bytes[19] = bytes[23] = 40;
        AssertNamed("a run-length BMP that leaves out millions of its pixels", bytes);
    }

    /// <summary>Null when the picture matches, both in colour and in grey.</summary>
    private string? Compare(ZipArchive archive, string name)
    {
        byte[] expected = ReadEntry(archive, $"{name}.rgba");
        double[][] pixels = [.. expected[2..].Chunk(4).Select(OverWhite)];
        DatasetOptions options = Sized(expected[0], expected[1]);
        try
        {
            double[] colour = Rows(Load(ReadEntry(archive, name), options with { Colour = ImageColour.Rgb }))[0];
            double[] grey = Rows(Load(ReadEntry(archive, name), options))[0];
            double colourError =
                Farthest(pixels.SelectMany(pixel => pixel), colour, i => !IsChromaEdge(name, i / 3, expected[0]));
            double greyError = Farthest(pixels.Select(Luma), grey, _ => true);
            return Math.Max(colourError, greyError) <= Tolerance(name) ? null : $"{name}: {colourError}, and {greyError} in grey";
        }
        catch (DataFileException e)
        {
            return $"{name}: {e.Message}";
        }
    }

    private static double Tolerance(string name) => name switch
    {
        // Decoders round the transform differently by a level, and blue is luma plus 1.772 times a chroma.
        _ when name.EndsWith(".jpg", StringComparison.Ordinal) => 3,

        // Pillow rounds 5 and 6 bits down to 8. We keep all 16 bits of grey, and the expected pixels have 8.
        _ when name.StartsWith("16bit", StringComparison.Ordinal) => 1.0001,
        "type0-depth16.png" or "type0-depth16-interlaced.png" => 1,
        _ => 1e-4,
    };

    private static double[] OverWhite(byte[] rgba) => [.. rgba[..3].Select(level => 255 - ((255 - level) * rgba[3] / 255.0))];

    private static double Farthest(IEnumerable<double> expected, double[] actual, Func<int, bool> counts) =>
        expected.Select((level, i) => counts(i) ? Math.Abs(level - actual[i]) : 0).Max();

    private static double Luma(double[] rgb) => (0.299 * rgb[0]) + (0.587 * rgb[1]) + (0.114 * rgb[2]);

    /// <summary>In 4:2:2, the decoders interpolate a row's last chroma sample differently. Its grey is still compared.</summary>
    private static bool IsChromaEdge(string name, int pixel, int width) =>
        name.StartsWith("422", StringComparison.Ordinal) && pixel % width == width - 1;

    private void AssertNamed(string kind, byte[] bytes) =>
        AssertRefused($"it is {kind}, which cannot be read", () => Load(bytes, Sized(2, 2)));
}
