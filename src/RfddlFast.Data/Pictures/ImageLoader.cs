using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures.Codecs;
using RfddlFast.Data.Pictures.Folders;
using RfddlFast.Data.Pictures.Pixels;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Pictures;

/// <summary>Reads a picture, or a folder of them, as samples of one size.</summary>
internal static class ImageLoader
{
    private const int DefaultSide = 32;
    private const int MaxFileLength = 1 << 30;

    /// <summary>Each thread holds a whole decoded photo.</summary>
    private const int MostThreads = 8;

    private const string FolderCure = "Give a folder with one subfolder of pictures for each class";

    private static readonly string[] ChannelNames = ["red", "green", "blue"];

    public static bool IsImage(PeekableStream content) => ImageFormats.Detect(content) is { } format
        && !(format == ImageFormats.Netpbm && NetpbmReader.LooksLikeTable(ImageFormats.NetpbmStart(content)));

    public static FileContents LoadFile(InputFile input, DatasetOptions options)
    {
        if (options.Label is not null)
            throw new DataFileException(input.Name, $"{OptionNames.Label} names a column, and this is a picture", "Leave it out");
        if (Needless(options) is { } needless)
            throw new DataFileException(input.Name, $"{needless} does not apply to a picture", "Leave it out");
        ImageShape shape = ChooseShape(input.Name, options);
        Picture picture = Decode(input, options.ReadsAsFirstEdition);
        FileContents contents = ReadSamples(input.Name, [input.Name], _ => picture, shape, options);
        if (options.RequireLabels && options.LabelsFile is null)
            throw new DataFileException(input.Name, "a single picture has no label", FolderCure);
        return contents;
    }

    public static FileContents LoadFolder(string path, DatasetOptions options)
    {
        if (Needless(options) is { } needless)
            throw new DataFileException(path, $"{needless} does not apply to a folder of pictures", "Leave it out");

        var pictures = PictureList.Of(path, options);
        ImageShape shape = ChooseShape(path, options);
        Picture Open(string file) => InputFile.Read(file, input => Decode(input, options.ReadsAsFirstEdition));
        FileContents contents = ReadSamples(path, pictures.Files, Open, shape, options);
        return contents with
        {
            Labels = pictures.Labels,
            LabelSource = pictures.LabelSource,
            Groups = pictures.Groups,
            Weights = pictures.Weights,
            Layout = contents.Layout with
            {
                GroupName = pictures.GroupName,
                GroupColumn = pictures.GroupColumn,
                WeightName = pictures.WeightName,
                WeightColumn = pictures.WeightColumn,
            },
            Warnings = [.. pictures.Warnings, .. contents.Warnings],
        };
    }

    private static string? Needless(DatasetOptions options) => options switch
    {
        { Features: not null } => OptionNames.Features,
        { Sheet: not null } => OptionNames.Sheet,
        { Ignore.Count: > 0 } => OptionNames.Ignore,
        { Signals: true } => OptionNames.Signals,
        { Channels: not null } => OptionNames.Channels,
        { ChannelsFirst: true } => OptionNames.ChannelsFirst,
        _ => null,
    };

    /// <summary>Where colour is kept only if present, reading starts in grey, and starts again at the first colour.</summary>
    private static FileContents ReadSamples(
        string place, ImmutableArray<string> files, Func<string, Picture> open, ImageShape shape, DatasetOptions options)
    {
        bool choosesSize = options is { FitsPictures: true, ImageSize: null, Trained: null };
        if (choosesSize)
        {
            (int width, int height) = PictureSize.Choose(files, open, options.CancellationToken);
            shape = shape with { Width = width, Height = height };
        }

        int resized = 0;
        bool looksForColour = options.Trained is null && !shape.IsColour;
        bool wantsColour = options.Colour == ImageColour.WherePresent;
        bool hasColour = false;
        ValueBuffer values = Allocate(place, files.Length, shape);
        ForEachRow(files, options, () => hasColour && wantsColour, row =>
        {
            Picture picture = open(files[row]);
            if (looksForColour && !hasColour && picture.HasColour())
                hasColour = true;
            if (picture.UprightSize != (shape.Width, shape.Height))
                Interlocked.Increment(ref resized);

            // Samples are rounded to float, so the buffer never widens and threads can share it.
            double[] sample = picture.ToSample(shape);
            values.Write(row * sample.Length, sample);
        });

        if (hasColour && wantsColour)
            return ReadSamples(place, files, open, shape with { IsColour = true }, options);

        List<string> warnings = [];
        if (hasColour)
            warnings.Add($"{place}: colour was dropped, as pictures are read in grey. Give {OptionNames.Colour} to keep it.");
        if (choosesSize && resized > 0)
        {
            warnings.Add($"{place}: {resized} of {files.Length} pictures {(resized == 1 ? "was" : "were")} resized to "
                + $"{shape.Width}x{shape.Height}. Give {OptionNames.ImageSize} for another size.");
        }

        return Describe(values, shape, files) with { Warnings = [.. warnings] };
    }

    private static ImageShape ChooseShape(string place, DatasetOptions options)
    {
        (int width, int height) = options.ImageSize ?? (DefaultSide, DefaultSide);
        if (width < 1 || height < 1)
        {
            throw new DataFileException(
                place,
                $"pictures cannot be resized to {width}x{height}",
                $"Give {OptionNames.ImageSize} a width and height from 1");
        }

        if (options.Trained is not { } trained)
            return new(width, height) { IsColour = options.Colour == ImageColour.Rgb };
        if (trained.ShapeOfFiles is not { } shape)
        {
            throw new DataFileException(
                place,
                "the model has no picture size, so it cannot take pictures",
                $"Give rows of {trained.FeatureCount} features, or train on a folder of pictures, "
                + $"or on rows with {OptionNames.ImageSize}");
        }

        if (options.ImageSize is not null && (width, height) != (shape.Width, shape.Height))
        {
            throw new DataFileException(
                place,
                $"{OptionNames.ImageSize} is {width}x{height}, and the model takes {shape.Width}x{shape.Height}",
                "Leave it out");
        }

        return shape;
    }

    private static ValueBuffer Allocate(string place, int count, ImageShape shape)
    {
        double features = shape.FeatureCount;
        DataFileException TooLarge(string limit) =>
            new(
                place,
                $"{count} pictures of {shape.Width}x{shape.Height} are over {limit}",
                $"Give a smaller {OptionNames.ImageSize}");

        if (features > Limits.Dimension || count * features > Limits.Values)
            throw TooLarge($"the limit of {Limits.Dimension} values each and {Limits.Values} in all");
        try
        {
            return new((int)(count * features));
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge("what fits in memory");
        }
    }

    private static void ForEachRow(ImmutableArray<string> files, DatasetOptions options, Func<bool> isDone, Action<int> read)
    {
        int threads = options.Threads ?? Math.Min(Rfddl.DefaultThreads, MostThreads);
        var rows = new SharedRows(files.Length, ReadOrRestate, isDone, options.CancellationToken);
        rows.Run(threads, new(options.Progress, files.Length));

        void ReadOrRestate(int row)
        {
            try
            {
                read(row);
            }
            catch (OutOfMemoryException failure)
            {
                // A JPEG is decoded after its file is closed, so it can run out of memory here too.
                throw InputFile.Restate(files[row], failure)!;
            }
        }
    }

    public static Picture Decode(InputFile input, bool asFirstEdition)
    {
        ImageFormat format = ImageFormats.Detect(input.Content)
            ?? throw DataFileException.Damaged(input.Name, "it is no longer a picture");
        if (format.Read is not { } read)
            throw ImageFormats.Unreadable(input.Name, $"in {format.Name} format");

        using var bytes = new MemoryStream();
        Span<byte> block = stackalloc byte[1 << 14];
        while (input.Content.Read(block) is > 0 and int count)
        {
            if (bytes.Length + count > MaxFileLength)
            {
                throw new DataFileException(
                    input.Name, $"it is over the limit of {MaxFileLength} bytes for a picture", "Scale it down");
            }

            bytes.Write(block[..count]);
        }

        return format == ImageFormats.Bmp
            ? BmpReader.Read(input.Name, bytes.ToArray(), trustsAlpha: asFirstEdition)
            : read(input.Name, bytes.ToArray());
    }

    private static FileContents Describe(ValueBuffer values, ImageShape shape, ImmutableArray<string> files)
    {
        string DescribePlace(int row, int? feature)
        {
            if (feature is not { } index)
                return files[row];
            (int x, int y, int channel) = shape.Locate(index);
            string pixel = $"{files[row]}, pixel {x + 1} of row {y + 1}";
            return shape.IsColour ? $"{pixel}, {ChannelNames[channel]}" : pixel;
        }

        int featureCount = (int)shape.FeatureCount;
        var layout = new DataLayout(featureCount) { ImageShape = shape };
        return new(new DenseStore(values, featureCount), layout, DescribePlace) { FileNames = files };
    }
}
