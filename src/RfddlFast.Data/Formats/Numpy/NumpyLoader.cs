using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>Reads NumPy's .npy files, which hold one array, and its .npz archives of them.</summary>
internal static class NumpyLoader
{
    public static FileContents LoadArray(InputFile input, DatasetOptions options, int? labelCount)
    {
        string name = input.Name;
        NpyArray array = NpyHeader.Read(input.Content, "", name).For(options.Trained);
        if (options.Trained?.Signal is not null && array.Dimensions is [int steps])
            array = array with { Dimensions = [1, steps] };
        if (array.Type.Number is null)
            throw NpyReader.Unreadable(name, array.Type);
        if (array.Dimensions is []
            || (array.Dimensions is [int length] && length != labelCount && options.Trained?.FeatureCount != 1))
        {
            throw options.Trained is { } model
                ? DataFileException.WrongWidth(name, array.ElementCount, model.FeatureCount)
                : new(
                    name,
                    $"it is a vector of {array.Size}, not a matrix",
                    $"Give one sample on each row, and labels with {OptionNames.LabelsFile}");
        }

        int? labelColumn = LabelColumn.Find(name, array, options);
        long featureCount = array.Shape(samplesInColumns: false).FeatureCount - (labelColumn is null ? 0 : 1);
        if (options.Trained is { } trained && !trained.Takes(featureCount))
            throw DataFileException.WrongWidth(name, featureCount, trained.FeatureCount);
        if (options.RequireLabels && labelCount is null && labelColumn is null)
        {
            string orColumn = array.Dimensions.Length == 2 ? $", or the number of their column with {OptionNames.Label}" : "";
            throw new DataFileException(
                name, "a .npy file names no labels", $"Give the file of labels with {OptionNames.LabelsFile}{orColumn}");
        }

        DenseStore store = new NpyReader(input.Content, array, input.MaxLength, name).ReadSamples();
        input.ExpectEnd();
        var contents = new FileContents(store, new(store.Samples.FeatureCount), array.Describer(name, samplesInColumns: false));
        return labelColumn is { } column && !LabelColumn.IsPartOfSignal(contents, column, array, options)
            ? LabelColumn.Split(contents, column, array, options)
            : contents.Shaped(name, array.SampleDimensions(samplesInColumns: false), isColumnMajor: false, options);
    }

    public static FileContents LoadArchive(InputFile input, DatasetOptions options, int? labelCount)
    {
        using var file = new NpzFile(input.Name, input.AsSeekable(), options.Trained);
        if (!SparseNpz.IsOne(file))
            return ArrayFileLoader.Load(file, options, labelCount);
        if (options.Weight is not null)
            throw DataFileException.NoWeightColumn(input.Name);
        return options.Group is null ? SparseNpz.Load(file, options) : throw DataFileException.NoGroupColumn(input.Name);
    }

    public static ImmutableArray<string> LoadLabels(InputFile input)
    {
        NpyArray array = NpyHeader.Read(input.Content, "", input.Name);
        var reader = new NpyReader(input.Content, array, input.MaxLength, input.Name);
        OneHotMatrix? matrix = array.IsMatrix
            ? OneHotMatrix.Join(reader.ReadSamples(), isTransposed: false, firstClass: 0)
            : null;
        if (!array.IsVector && matrix is not { Fault: null })
        {
            string fault = matrix is null ? "" : $", and it is not one-hot, as {matrix.Fault}";
            throw new DataFileException(
                input.Name,
                $"it is an array of {array.Size}, not one label for each sample{fault}",
                "Save a vector: for a score of each class, y.argmax(1)");
        }

        List<string?> labels = matrix?.Labels ?? reader.ReadLabels();
        input.ExpectEnd();
        return LabelsArrayFile.RequireAll(labels, input.Name);
    }

    public static (ImmutableArray<string> Labels, string Source) LoadArchiveLabels(InputFile input, DatasetOptions options)
    {
        using var file = new NpzFile(input.Name, input.AsSeekable(), trained: null);
        return SparseNpz.IsOne(file)
            ? throw new DataFileException(input.Name, "it is a sparse matrix, not labels", "Save a vector: y.toarray().argmax(1)")
            : LabelsArrayFile.Load(file, options);
    }
}
