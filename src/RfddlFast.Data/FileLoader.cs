using RfddlFast.Data.Csv;
using RfddlFast.Data.Idx;
using RfddlFast.Data.Images;
using RfddlFast.Data.Input;
using RfddlFast.Data.Libsvm;
using RfddlFast.Data.Matlab;
using RfddlFast.Data.Numpy;
using static RfddlFast.Data.Input.FormatDetector;

namespace RfddlFast.Data;

/// <summary>Hands a file to the reader of its format, and makes the checks that all formats share.</summary>
internal static class FileLoader
{
    public static FileContents Load(string path, DatasetOptions options)
    {
        if (Directory.Exists(path))
            return ImageLoader.LoadFolder(path, options);
        if (options.LabelsFile is not { } labelsFile)
            return InputFile.Read(path, input => ReadSamples(input, options, labelCount: null));
        if (options.Label is not null)
            throw new DataFileException(path, "the labels are given twice", "Give either --label or --labels");

        var warnings = new List<string>();
        ImmutableArray<string> labels = InputFile.Read(labelsFile, input => ReadLabels(input, warnings));
        FileContents contents = InputFile.Read(path, input => ReadSamples(input, options, labels.Length));
        int count = contents.Store.Samples.Count;
        if (labels.Length != count)
        {
            throw new DataFileException(
                labelsFile, $"it has {labels.Length} labels for the {count} samples of {path}", "Give one label for each sample");
        }

        return contents with
        {
            Labels = labels,
            LabelSource = $"file {labelsFile}",
            Warnings = contents.Warnings.AddRange(warnings),
        };
    }

    private static FileContents ReadSamples(InputFile input, DatasetOptions options, int? labelCount)
    {
        FileFormat format = Detect(input);
        if (options.Features is not null && format is not (FileFormat.Matlab or FileFormat.Zip))
        {
            throw new DataFileException(
                input.Name, "--features names a MATLAB variable, and this is no MATLAB file", "Leave it out");
        }

        if (options.Ignore.Count > 0 && format != FileFormat.Text)
            throw new DataFileException(input.Name, "--ignore names columns of a CSV file, and this is not one", "Leave it out");

        FileContents contents = format switch
        {
            FileFormat.Matlab => MatLoader.Load(input, options, labelCount),
            FileFormat.Idx => IdxLoader.LoadSamples(input, options),
            FileFormat.NumpyArray => NumpyLoader.LoadArray(input, options, labelCount),
            FileFormat.Zip => NumpyLoader.LoadArchive(input, options, labelCount),
            FileFormat.Image => ImageLoader.LoadFile(input, options),
            FileFormat.Libsvm => LibsvmLoader.Load(input, options),
            _ => CsvLoader.Load(input, options),
        };
        if (contents.Store.FindNonFinite() is var (row, feature, value))
            throw DataFileException.NotFinite(contents.DescribePlace(row, feature), value);
        return format == FileFormat.Image
            ? contents
            : contents with { Layout = contents.Layout with { ImageShape = FindShape(input.Name, contents.Layout, format, options) } };
    }

    /// <summary>The shape that the file states, or else the options, or else the model.</summary>
    private static ImageShape? FindShape(string file, DataLayout layout, FileFormat format, DatasetOptions options)
    {
        if (options.ImageSize is not var (width, height))
            return layout.ImageShape ?? options.Trained?.ImageShape;
        if (layout.ImageShape is { } own && (own.Width, own.Height) != (width, height))
        {
            throw new DataFileException(
                file, $"its pictures are {own.Width}x{own.Height}, and only image files are resized", "Leave out --size");
        }

        if (width < 1 || (long)width * height != layout.FeatureCount)
        {
            throw new DataFileException(
                file,
                $"its samples have {layout.FeatureCount} features, so they are not pictures of {width}x{height}",
                "Give --size their width and height, or leave it out: only image files are resized");
        }

        return layout.ImageShape ?? new(width, height, IsColumnMajor: format == FileFormat.Matlab);
    }

    private static ImmutableArray<string> ReadLabels(InputFile input, List<string> warnings) => Detect(input) switch
    {
        FileFormat.Idx => IdxLoader.LoadLabels(input),
        FileFormat.NumpyArray => NumpyLoader.LoadLabels(input),
        FileFormat.Text => CsvLoader.LoadLabels(input, warnings),
        _ => throw new DataFileException(input.Name, "a file of labels must be IDX or text", "Save one label on each line"),
    };
}
