using System.Runtime.ExceptionServices;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Images;

/// <summary>Reads a picture, or a folder of them, as grey samples of one size.</summary>
internal static class ImageLoader
{
    private const int DefaultSide = 32;
    private const int MaxFileLength = 1 << 30;

    /// <summary>Each thread holds a whole decoded photo.</summary>
    private const int MostThreads = 8;

    private const string FolderCure = "Give a folder with one subfolder of pictures for each class";

    public static bool IsImage(PeekableStream content) => ImageFormats.Detect(content) is { } format
        && !(format == ImageFormats.Netpbm && NetpbmReader.LooksLikeTable(ImageFormats.NetpbmStart(content)));

    public static FileContents LoadFile(InputFile input, DatasetOptions options)
    {
        if (options.Label is not null)
            throw new DataFileException(input.Name, "--label names a column, and this is a picture", "Leave it out");
        ImageShape shape = ChooseShape(input.Name, options);
        ValueBuffer values = Allocate(input.Name, 1, shape);
        values.Write(0, Decode(input).ToSample(shape));
        if (options.RequireLabels && options.LabelsFile is null)
            throw new DataFileException(input.Name, "a single picture has no label", FolderCure);
        return Describe(values, shape, [input.Name]);
    }

    public static FileContents LoadFolder(string path, DatasetOptions options)
    {
        string? needless = options switch
        {
            { Label: not null } => "--label",
            { LabelsFile: not null } => "--labels",
            { Features: not null } => "--features",
            { Ignore.Count: > 0 } => "--ignore",
            _ => null,
        };
        if (needless is not null)
            throw new DataFileException(path, $"{needless} does not apply to a folder of pictures, whose subfolders name the classes", "Leave it out");

        var folder = new ImageFolder(path);
        ImageShape shape = ChooseShape(path, options);
        if (options.RequireLabels && folder.Labels.Count == 0)
            throw new DataFileException(path, "its pictures are in no subfolders, so they have no labels", FolderCure);

        ValueBuffer values = Allocate(path, folder.Files.Count, shape);
        ReadAll(folder.Files, shape, values);
        return Describe(values, shape, [.. folder.Files]) with
        {
            Labels = [.. folder.Labels],
            LabelSource = folder.Labels.Count > 0 ? "the subfolders' names" : null,
            Warnings = [.. folder.Warnings],
        };
    }

    private static ImageShape ChooseShape(string place, DatasetOptions options)
    {
        (int width, int height) = options.ImageSize ?? (DefaultSide, DefaultSide);
        if (width < 1 || height < 1)
            throw new DataFileException(place, $"pictures cannot be resized to {width}x{height}", "Give --size a width and height from 1");
        if (options.Trained is not { } trained)
            return new(width, height);
        if (trained.ImageShape is not { } shape)
        {
            throw new DataFileException(
                place,
                "the model has no picture size, so it cannot take pictures",
                $"Give rows of {trained.FeatureCount} features, or train on a folder of pictures, or on rows with --size");
        }

        if (options.ImageSize is not null && (width, height) != (shape.Width, shape.Height))
            throw new DataFileException(place, $"--size is {width}x{height}, and the model takes {shape.Width}x{shape.Height}", "Leave it out");
        return shape;
    }

    private static ValueBuffer Allocate(string place, int count, ImageShape shape)
    {
        long pixels = (long)shape.Width * shape.Height;
        DataFileException TooLarge(string limit) =>
            new(place, $"{count} pictures of {shape.Width}x{shape.Height} are over {limit}", "Give a smaller --size");

        if (pixels > Limits.Dimension || count * pixels > Limits.Values)
            throw TooLarge($"the limit of {Limits.Dimension} pixels each and {Limits.Values} in all");
        try
        {
            return new((int)(count * pixels));
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge("what fits in memory");
        }
    }

    /// <summary>Whatever the threads' timing, the fault reported is the first in order.</summary>
    private static void ReadAll(List<string> files, ImageShape shape, ValueBuffer values)
    {
        var faults = new DataFileException?[files.Count];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, MostThreads) };
        Parallel.For(0, files.Count, threads, (row, loop) =>
        {
            try
            {
                // Samples are rounded to float, so the buffer never widens and threads can share it.
                double[] sample = InputFile.Read(files[row], input => Decode(input).ToSample(shape));
                values.Write(row * sample.Length, sample);
            }
            catch (DataFileException e)
            {
                faults[row] = e;
                loop.Break();
            }
        });
        if (Array.Find(faults, fault => fault is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
    }

    private static Picture Decode(InputFile input)
    {
        ImageFormat format = ImageFormats.Detect(input.Content) ?? throw DataFileException.Damaged(input.Name, "it is no longer a picture");
        if (format.Read is not { } read)
            throw ImageFormats.Unreadable(input.Name, $"in {format.Name} format");

        using var bytes = new MemoryStream();
        Span<byte> block = stackalloc byte[1 << 14];
        while (input.Content.Read(block) is > 0 and int count)
        {
            if (bytes.Length + count > MaxFileLength)
                throw new DataFileException(input.Name, $"it is over the limit of {MaxFileLength} bytes for a picture", "Scale it down");
            bytes.Write(block[..count]);
        }

        return read(input.Name, bytes.ToArray());
    }

    private static FileContents Describe(ValueBuffer values, ImageShape shape, ImmutableArray<string> files)
    {
        string DescribePlace(int row, int? feature)
        {
            if (feature is not { } pixel)
                return files[row];
            (int x, int y) = shape.IsColumnMajor ? (pixel / shape.Height, pixel % shape.Height) : (pixel % shape.Width, pixel / shape.Width);
            return $"{files[row]}, pixel {x + 1} of row {y + 1}";
        }

        int featureCount = shape.Width * shape.Height;
        return new(new DenseStore(values, featureCount), new(featureCount) { ImageShape = shape }, DescribePlace) { FileNames = files };
    }
}
