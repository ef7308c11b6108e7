using RfddlFast.Data.Formats.Numpy;
using RfddlFast.Data.Pictures.Codecs;
using RfddlFast.Data.Pictures.Pixels;

namespace RfddlFast.Data.Tests;

public sealed class ImageColourTests : ImageTest
{
    private const string Picture = "P3\n2 2\n255\n1 2 9 11 12 19\n21 22 29 31 32 39\n";
    private const string ByPixel = "1 2 9 11 12 19 21 22 29 31 32 39", ByColumn = "1 21 11 31 2 22 12 32 9 29 19 39";

    private static readonly DatasetOptions Rgb = Sized(2, 2) with { Colour = ImageColour.Rgb };
    private static readonly ImageShape Shape = new(2, 2) { IsColour = true };

    [Fact]
    public void A_model_remembers_its_channels()
    {
        Dataset colour = Load(Picture, Rgb), grey = Load(Picture, Sized(2, 2));
        Assert.Equal(Shape, colour.ImageShape);
        Assert.Empty(colour.Warnings);
        Assert.EndsWith("pixel 2 of row 1, blue", colour.DescribePlace(0, 5));
        Assert.Equal(ByPixel, Show(Load(Picture, After(colour))));
        Assert.Equal("1 1 1 2 2 2 3 3 3 4 4 4", Show(Load("P2\n2 2\n255\n1 2\n3 4\n", After(colour))));

        Assert.Contains("DatasetOptions.Colour", Assert.Single(grey.Warnings));
        Assert.Equal("2 2 rows", grey.Contents.Layout.ToMetadata()["rfddl.image"]);
        Assert.Empty(Load(Picture, After(grey)).Warnings);
        Assert.Equal(Show(grey), Show(Load(Picture, After(grey) with { Colour = ImageColour.Rgb })));
    }

    [Theory]
    [InlineData("P3\n1 1\n255\n7 7 7\n", "5 a; 7 a")]
    [InlineData("P3\n1 1\n255\n7 7 70\n", "5 5 5 a; 7 7 70 a")]
    public void Colour_is_kept_where_any_picture_has_it(string last, string expected)
    {
        Put("a/1.pgm", 5);
        Put("a/2.ppm", last);
        Dataset data = Dataset.Load(Root, Sized(1, 1) with { Colour = ImageColour.WherePresent });
        Assert.Equal(expected, Show(data));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void Rows_are_colour_pictures_only_on_request()
    {
        const string Rows = $"{ByPixel} a\n{ByPixel} b\n";
        Dataset data = Load(Rows, Rgb);
        Assert.Equal(Shape, data.ImageShape);
        Assert.Equal(Shape, Load(Rows, After(data) with { ImageSize = (2, 2) }).ImageShape);
        Assert.Equal(new ImageShape(4, 3), Load(Rows, Rgb with { ImageSize = (4, 3) }).ImageShape);
        AssertRefused("add DatasetOptions.Colour", () => Load(Rows, Sized(2, 2) with { Colour = ImageColour.WherePresent }));
    }

    [Fact]
    public void An_array_may_have_its_channels_first_or_last()
    {
        const string ByPlane = "1 11 21 31 2 12 22 32 9 19 29 39";
        Assert.Equal(ByPixel, Show(Load(Npy(ByPixel, 1, 2, 2, 3), Rgb)));
        Assert.Equal(ByPixel, Show(Load(Npy(ByPlane, 1, 3, 2, 2), Rgb with { ImageSize = null })));
        Assert.Equal(ByPixel, Show(Load(Npy(ByPixel, 2, 2, 3), After(Load(Picture, Rgb)))));

        Dataset plain = Load(Npy(ByPlane, 1, 3, 2, 2), DatasetOptions.Accurate with { RequireLabels = false });
        Assert.Null(plain.ImageShape);
        Assert.Equal(ByPlane, Show(plain));
        Assert.Equal(ByPlane, Show(Load(Npy(ByPlane, 1, 3, 2, 2), After(plain) with { Colour = ImageColour.Rgb })));
    }

    [Fact]
    public void A_model_of_MATLAB_pictures_takes_three_planes_of_columns()
    {
        ImageShape shape = Shape with { IsColumnMajor = true };
        DatasetOptions options = new() { Trained = new(12) { ImageShape = shape }, RequireLabels = false };
        Dataset data = Load(Picture, options);
        Assert.Equal(ByColumn, Show(data));
        Assert.Equal(ByColumn, Show(Load(Npy(ByPixel, 1, 2, 2, 3), options)));
        Assert.Equal(ByPixel, Show(Load(PngWriter.Encode(Rows(data)[0], shape, 0, 255), Rgb)));
    }

    private static byte[] Npy(string values, params int[] shape)
    {
        using var npy = new MemoryStream();
        double[] numbers = [.. values.Split(' ').Select(value => double.Parse(value, null))];
        NpyWriter.Write(npy, numbers, shape, CancellationToken.None);
        return npy.ToArray();
    }
}
