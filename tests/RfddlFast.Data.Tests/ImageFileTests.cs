using RfddlFast.Data.Pictures;
using RfddlFast.Data.Pictures.Codecs;

namespace RfddlFast.Data.Tests;

public sealed class ImageFileTests : ImageTest
{
    private const double FloatRounding = 1e-4;

    /// <summary>JPEG decoders may round the transform and the colour conversion differently, each by one level.</summary>
    private const double JpegRounding = 2;

    public static TheoryData<string> Names { get; } =
    [
        "grey.png", "colour.png", "bits.png", "palette.png", "alpha.png", "grey-alpha.png", "palette-alpha.png", "colour-key.png",
        "deep.png", "interlaced.png", "grey.bmp", "colour.bmp", "bits.bmp", "palette.bmp", "grey.pgm", "colour.ppm",
        "grey.jpg", "colour.jpg", "progressive.jpg", "cmyk.jpg",
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_picture_has_the_levels_that_Pillow_reads(string name) => AssertMatches(name, name);

    [Fact]
    public void Every_EXIF_orientation_is_made_upright()
    {
        for (int code = 1; code <= 8; code++)
        {
            AssertMatches($"turned-{code}.jpg", $"turned-{code}.jpg");
            AssertMatches($"turned-{code}.png", $"turned-{code}.png");
        }
    }

    [Theory]
    [InlineData("4x3")]
    [InlineData("1x1")]
    [InlineData("32x32")]
    [InlineData("20x5")]
    public void Resizing_matches_the_bicubic_filter_of_Pillow(string size) => AssertMatches("grey.png", $"resized-{size}");

    [Theory]
    [InlineData("P2\n2 2\n255\n0 51\n102 255\n")]
    [InlineData("P2\r\n# a comment\r\n2 2 # another\r\n5\r\n0 1 2 5")]
    [InlineData("P5 2 2 255\n\03fÿ")]
    [InlineData("P5\r\n2 2\r\n255\r\n\03fÿ")]
    [InlineData("P5\n2\n2\n65535\n\0\033ffÿÿ\n")]
    [InlineData("P3\n2 2\n5\n0 0 0 1 1 1\n2 2 2 5 5 5\n")]
    public void Every_form_of_PGM_gives_the_same_levels(string content) =>
        Assert.Equal("0 51 102 255", Show(Load(Bytes(content), Sized(2, 2))));

    [Fact]
    public void A_PGM_may_have_a_long_comment_and_pixels_that_look_like_blanks() =>
        Assert.Equal("10 32 35", Show(Load($"P5\n#{new string('x', 400)}\n3 1\n255\n\n #", Sized(3, 1))));

    [Theory]
    [InlineData("BMI,age,label\n21,30,a\n25,40,b\n")]
    [InlineData("P2,P5,label\n21,30,a\n25,40,b\n")]
    [InlineData("P5\tP6\tlabel\n21\t30\ta\n25\t40\tb\n")]
    [InlineData("P2\t10\t20\t255\nP3\t11\t21\t250\n")]
    [InlineData("P5 10 20 30 label\n1 2 3 4 a\n5 6 7 8 b\n")]
    [InlineData("P2\n1\n1\n9\n5\n")]
    public void A_table_is_not_taken_for_a_picture(string text) =>
        Assert.False(ImageLoader.IsImage(new(new MemoryStream(Bytes(text)))));

    [Theory]
    [InlineData("\0\0\0\u0018ftypheic\0\0\0\0", "HEIC")]
    [InlineData("RIFF\u0010\0\0\0WEBPVP8 ", "WebP")]
    [InlineData("II*\0\b\0\0\0", "TIFF")]
    [InlineData("GIF89a\u0001\0", "GIF")]
    public void An_unsupported_format_is_named(string content, string format) =>
        AssertRefused($"in {format} format", () => Load(Bytes(content)));

    [Fact]
    public void A_picture_is_read_at_the_size_and_in_the_order_of_the_model()
    {
        DatasetOptions options =
            new() { Trained = new(6) { ImageShape = new(3, 2, IsColumnMajor: true) }, RequireLabels = false };
        string path = Write(Gzip(Bytes("P2\n3 2\n255\n1 2 3\n4 5 6\n")));
        Dataset data = Dataset.Load(path, options);
        Assert.Equal("1 4 2 5 3 6", Show(data));
        Assert.Equal(path, Assert.Single(data.FileNames));
        Assert.EndsWith("pixel 1 of row 2", data.DescribePlace(0, 1));
        AssertRefused(
            "DatasetOptions.ImageSize is 2x3, and the model takes 3x2",
            () => Dataset.Load(path, options with { ImageSize = (2, 3) }));
        AssertRefused("the model has no picture size", () => Dataset.Load(path, options with { Trained = new(6) }));
        AssertRefused("a single picture has no label", () => Dataset.Load(path));
        AssertRefused("cannot be resized to 0x3", () => Dataset.Load(path, Sized(0, 3)));
        AssertRefused("Give a smaller DatasetOptions.ImageSize", () => Dataset.Load(path, Sized(int.MaxValue, int.MaxValue)));
    }

    [Theory]
    [InlineData(false, 0, 5, "0 0 51 102 255 255")]
    [InlineData(true, 0, 5, "0 51 255 0 102 255")]
    [InlineData(false, 1, 1, "128 128 128 128 128 128")]
    public void A_written_PNG_reads_back(bool isColumnMajor, double black, double white, string expected) =>
        Assert.Equal(
            expected, Show(Load(PngWriter.Encode([-1, 0, 1, 2, 5, 9], new(3, 2, isColumnMajor), black, white), Sized(3, 2))));

    private void AssertMatches(string picture, string levels)
    {
        string[] lines = System.Text.Encoding.ASCII.GetString(Sample($"{levels}.txt")).Split('\n');
        double[] expected = [.. lines.SelectMany(line => line.Split(' ')).Select(level => double.Parse(level, null))];
        double[] actual = Rows(Load(Sample(picture), Sized(expected.Length / lines.Length, lines.Length)))[0];
        double tolerance = Path.GetExtension(picture) == ".jpg" ? JpegRounding : FloatRounding;
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
    }
}
