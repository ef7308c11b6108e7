namespace RfddlFast.Data.Values;

/// <summary>Samples that have several dimensions of their own, as pictures do.</summary>
internal static class Stacks
{
    /// <summary>Notes the size of grey pictures, and puts their pixels in the order that a model was trained on.</summary>
    public static FileContents AsPictures(
        this FileContents contents, string place, int[] sampleDimensions, bool isColumnMajor, DatasetOptions options)
    {
        ImageShape? found = sampleDimensions switch
        {
            [int down, int across] => new(across, down, isColumnMajor),
            [int down, int across, 1] => new(across, down, isColumnMajor),
            [1, int down, int across] => new(across, down, isColumnMajor),
            _ => null,
        };
        if (found is not { } shape)
            return contents;
        if (options.Trained?.ImageShape is { } trained && trained != shape)
        {
            if ((trained.Width, trained.Height) != (shape.Width, shape.Height))
            {
                throw new DataFileException(
                    place,
                    $"the pictures are {shape.Width} wide and {shape.Height} high, "
                        + $"and the model takes {trained.Width} by {trained.Height}",
                    "Give pictures of the size that it was trained on");
            }

            ReverseAxes(contents.Store.Values, isColumnMajor ? [shape.Height, shape.Width] : [shape.Width, shape.Height]);
            PlaceDescriber describe = contents.DescribePlace;
            contents = contents with { DescribePlace = (row, _) => describe(row, null) };
            shape = trained;
        }

        return contents with { Layout = contents.Layout with { ImageShape = shape } };
    }

    /// <summary>Reorders each sample from its first axis running fastest to its last.</summary>
    public static void ReverseAxes(ValueBuffer values, int[] sampleDimensions)
    {
        if (sampleDimensions.Count(length => length > 1) < 2)
            return;
        int[] sources = [0];
        foreach (int length in sampleDimensions)
        {
            int stride = sources.Length;
            sources = [.. sources.SelectMany(source => Enumerable.Range(0, length).Select(index => source + (index * stride)))];
        }

        double[] sample = new double[sources.Length];
        for (int start = 0; start < values.Length; start += sample.Length)
        {
            for (int i = 0; i < sample.Length; i++)
                sample[i] = values[start + sources[i]];
            values.Write(start, sample);
        }
    }
}
