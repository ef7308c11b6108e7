using System.Runtime.CompilerServices;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures;
using RfddlFast.Data.Pictures.Codecs;
using RfddlFast.Data.Pictures.Pixels;
using RfddlFast.Inputs;

namespace RfddlFast.Data;

/// <summary>
/// Classifies one picture, which is first brought to the size and the colours of the model's training pictures.
/// </summary>
public static class PictureExtensions
{
    // A reader serves one thread, and must not keep its model alive.
    [ThreadStatic]
    private static ConditionalWeakTable<RfddlModel<string>, FrameReader>? _readers;

    /// <summary>The size and the order of the pictures that a model takes from files, or null if it takes none.</summary>
    public static ImageShape? GetImageShape(this RfddlModel<string> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return DataLayout.ShapeOf(model).ShapeOfFiles;
    }

    /// <summary>The label of a PNG, JPEG, BMP, PGM or PPM file.</summary>
    /// <exception cref="DataFileException">The picture cannot be read, or the model has no picture size.</exception>
    public static string PredictPicture(this RfddlModel<string> model, string path) => model.Predict(Read(model, path));

    /// <summary>The label of a picture file, and its familiarity, which is low for a picture unlike those of training.</summary>
    /// <exception cref="DataFileException">The picture cannot be read, or the model has no picture size.</exception>
    /// <exception cref="InvalidOperationException">The model has no familiarity.</exception>
    public static string PredictPicture(this RfddlModel<string> model, string path, out float familiarity) =>
        model.Predict(Read(model, path), out familiarity);

    /// <summary>The label of the picture file from the stream's position to its end. The stream is left open.</summary>
    /// <inheritdoc cref="PredictPicture(RfddlModel{string}, string)" path="/exception"/>
    public static string PredictPicture(this RfddlModel<string> model, Stream stream) => model.Predict(Read(model, stream));

    /// <summary>The label of the picture file in a stream, and its familiarity. The stream is left open.</summary>
    /// <inheritdoc cref="PredictPicture(RfddlModel{string}, string, out float)" path="/exception"/>
    public static string PredictPicture(this RfddlModel<string> model, Stream stream, out float familiarity) =>
        model.Predict(Read(model, stream), out familiarity);

    /// <summary>
    /// The label of raw pixels, row after row from the top, without padding. Their length tells whether each is grey, RGB or
    /// RGBA. For any other order or format, use a <see cref="FrameReader"/>.
    /// </summary>
    /// <exception cref="ArgumentException">There are not 1, 3 or 4 bytes for each pixel.</exception>
    /// <exception cref="DataFileException">The model has no picture size.</exception>
    public static string PredictPicture(this RfddlModel<string> model, ReadOnlySpan<byte> pixels, int width, int height) =>
        model.Predict(Read(model, pixels, width, height));

    /// <summary>The label of raw grey, RGB or RGBA pixels, row after row from the top, and their familiarity.</summary>
    /// <inheritdoc cref="PredictPicture(RfddlModel{string}, ReadOnlySpan{byte}, int, int)" path="/exception"/>
    /// <exception cref="InvalidOperationException">The model has no familiarity.</exception>
    public static string PredictPicture(
        this RfddlModel<string> model, ReadOnlySpan<byte> pixels, int width, int height, out float familiarity) =>
        model.Predict(Read(model, pixels, width, height), out familiarity);

    private static float[] Read(RfddlModel<string> model, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using InputFile input = InputFile.Open(path);
        return Read(model, input);
    }

    private static float[] Read(RfddlModel<string> model, Stream stream)
    {
        using InputFile input = InputFile.Borrow(stream);
        return Read(model, input);
    }

    private static float[] Read(RfddlModel<string> model, InputFile input)
    {
        DataLayout layout = LayoutOf(model, input.Name);
        return input.Read(file => ImageLoader.IsImage(file.Content)
            ? ToSample(ImageLoader.Decode(file, DataLayout.IsFirstEditionIn(model.Metadata)), layout)
            : throw new DataFileException(file.Name, "it is not a picture", $"Give a {ImageFormats.ReadableNames} file"));
    }

    private static SampleBuffer Read(RfddlModel<string> model, ReadOnlySpan<byte> pixels, int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        (long channels, long rest) = Math.DivRem(pixels.Length, (long)width * height);
        if (rest != 0 || channels is not (1 or 3 or 4))
        {
            throw new ArgumentException(
                $"{pixels.Length} bytes are not 1, 3 or 4 for each of {width}x{height} pixels.", nameof(pixels));
        }

        FrameFormat format = channels switch { 1 => FrameFormat.Grey8, 3 => FrameFormat.Rgb, _ => FrameFormat.Rgba };
        return ReaderFor(model).Read(new(pixels, width, height, format));
    }

    private static FrameReader ReaderFor(RfddlModel<string> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        _readers ??= [];
        if (_readers.TryGetValue(model, out FrameReader? reader))
            return reader;
        _ = LayoutOf(model, "the pixels");
        reader = FrameReader.For(model);
        _readers.Add(model, reader);
        return reader;
    }

    private static DataLayout LayoutOf(RfddlModel<string> model, string place)
    {
        ArgumentNullException.ThrowIfNull(model);
        return DataLayout.ShapeOf(model) is { ShapeOfFiles: not null } layout ? layout : throw new DataFileException(
            place,
            "the model has no picture size, so it cannot take pictures",
            "Train it with Dataset.Train, on a data set that has an ImageShape");
    }

    private static float[] ToSample(Picture picture, DataLayout layout)
    {
        ImageShape shape = layout.ShapeOfFiles!.Value;
        double[] levels = picture.ToSample(shape);
        if (layout.OtherShape is { ChannelsFirst: true } planes)
            ShapeMatch.MoveChannels([.. levels], shape.AsStored, levels, planes);
        return Array.ConvertAll(levels, level => (float)level);
    }
}
