namespace RfddlFast.Data.Tests;

public sealed class ShapeTests : ImageTest
{
    private static readonly DatasetOptions Best = DatasetOptions.Best with { RequireLabels = false };

    /// <summary>An array whose values count from 0.</summary>
    internal static byte[] Npy(params int[] shape)
    {
        using var bytes = new MemoryStream();
        double[] values = [.. Enumerable.Range(0, shape.Aggregate((product, length) => product * length))];
        SampleWriter.WriteNpy(bytes, values, shape);
        return bytes.ToArray();
    }

    [Theory]
    [InlineData(new[] { 2, 8, 10 }, 1, false)]
    [InlineData(new[] { 2, 8, 10, 3 }, 3, false)]
    [InlineData(new[] { 2, 3, 8, 10 }, 3, false)]
    [InlineData(new[] { 2, 8, 10, 4 }, 4, false)]
    [InlineData(new[] { 2, 4, 8, 10 }, 4, true)]
    public void An_array_tells_its_pictures_shape(int[] dimensions, int channels, bool channelsFirst)
    {
        Dataset data = Load(Npy(dimensions), Best);
        var expected = SampleShape.Picture(10, 8, channels, channelsFirst);

        Assert.Equal(expected, data.Samples.Shape);
        Assert.Equal(expected, data.Subset([1]).Samples.Shape);
        Assert.Equal(expected, Dataset.From(data.Samples).Samples.Shape);
    }

    [Fact]
    public void A_column_major_picture_is_the_transposed_one()
    {
        var data = Dataset.From(new Samples(new float[18], 18), imageShape: new(3, 2, IsColumnMajor: true) { IsColour = true });

        Assert.Equal(SampleShape.Picture(2, 3, 3, channelsFirst: true), data.Samples.Shape);
    }

    [Fact]
    public void Rows_of_three_values_for_each_pixel_are_colour()
    {
        DatasetOptions sized = Best with { ImageSize = (2, 2) };

        Assert.Equal(SampleShape.Picture(2, 2, 3), Load(Npy(2, 12), sized).Samples.Shape);
        Assert.Equal(SampleShape.Picture(2, 2, 3, true), Load(Npy(2, 12), sized with { ChannelsFirst = true }).Samples.Shape);
        Assert.Equal(SampleShape.Picture(2, 2, 2), Load(Npy(2, 8), sized with { Channels = 2 }).Samples.Shape);
        AssertRefused("not pictures of 2x2 in 2 channels", () => Load(Npy(2, 12), sized with { Channels = 2 }));
        AssertRefused("these are plain rows", () => Load(Npy(2, 12), Best with { Channels = 3 }));
    }

    [Fact]
    public void A_model_of_colour_planes_takes_pictures_in_any_order()
    {
        DatasetOptions planes = DatasetOptions.Best with { ImageSize = (2, 1), ChannelsFirst = true };
        const string table = "a,0,3,1,4,2,5\nb,90,0,0,90,50,9\na,0,3,1,4,2,6\nb,90,0,0,90,50,8\n";
        RfddlModel<string> model = Load(table, planes).Train(RfddlOptions.Best);
        DatasetOptions options = DatasetOptions.For(model);

        Assert.Equal("0 3 1 4 2 5", Show(Load(Npy(1, 1, 2, 3), options)));
        Assert.Equal("0 3 1 4 2 5", Show(Load("P3\n2 1\n255\n0 1 2 3 4 5\n", options)));
        Assert.Equal("b", model.PredictPicture([90, 0, 50, 0, 90, 9], 2, 1));
        AssertRefused("the model takes pictures of 2x1 in 3 channels", () => Load(Npy(1, 2, 3), options));
    }

    [Theory]
    [InlineData("20x12 20x12 20x12", 20, 12, 0)]
    [InlineData("128x100 128x100 9x9", 128, 100, 1)]
    [InlineData("200x150 200x150 200x150", 64, 48, 3)]
    [InlineData("30x60 20x40 10x30", 20, 40, 2)]
    [InlineData("900x20 900x20 900x20", 64, 8, 3)]
    [InlineData("40x1 40x1 40x1", 40, 1, 0)]
    public void A_folder_chooses_its_size(string sizes, int width, int height, int resized)
    {
        foreach ((int index, string size) in sizes.Split(' ').Index())
        {
            int[] sides = Array.ConvertAll(size.Split('x'), int.Parse);
            Put($"a/{index}.pgm", $"P5\n{sides[0]} {sides[1]}\n255\n{new string('x', sides[0] * sides[1])}");
        }

        var data = Dataset.Load(Root, DatasetOptions.Best);

        Assert.Equal(SampleShape.Picture(width, height), data.Samples.Shape);
        Assert.Equal(resized > 0, data.Warnings.Any(warning => warning.Contains($"{resized} of 3 pictures")));
        Assert.Equal(SampleShape.Picture(32, 32), Dataset.Load(Root, DatasetOptions.Accurate).Samples.Shape);
    }
}
