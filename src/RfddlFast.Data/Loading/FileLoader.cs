using RfddlFast.Data.Contents;
using RfddlFast.Data.Contents.Doubts;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arff;
using RfddlFast.Data.Formats.Csv;
using RfddlFast.Data.Formats.Excel;
using RfddlFast.Data.Formats.Idx;
using RfddlFast.Data.Formats.Json;
using RfddlFast.Data.Formats.Libsvm;
using RfddlFast.Data.Formats.Matlab;
using RfddlFast.Data.Formats.Numpy;
using RfddlFast.Data.Formats.TimeSeries;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures;
using static RfddlFast.Data.Loading.FormatDetector;

namespace RfddlFast.Data.Loading;

/// <summary>Hands a file to the reader of its format, and makes the checks that all formats share.</summary>
internal static class FileLoader
{
    public static FileContents Load(string path, DatasetOptions options)
    {
        if (InputFile.IsFolder(path))
            return InWindows(path, options, chosen => Finish(path, ImageLoader.LoadFolder(path, chosen), chosen));
        if (path == InputFile.StandardInput && options.LabelsFile == path)
        {
            throw new DataFileException(
                InputFile.NameOf(path), $"it cannot give both the samples and {OptionNames.LabelsFile}", "Put one in a file");
        }

        using InputFile input = InputFile.Open(path, options);
        return Load(input, options);
    }

    public static FileContents Load(InputFile input, DatasetOptions options) =>
        InWindows(input.Name, options, chosen => input.Read(_ => Finish(input.Name, ReadWithLabels(input, chosen), chosen)));

    /// <summary>The format of a file of samples, once the options are known to suit it.</summary>
    public static FileFormat DetectFor(InputFile input, DatasetOptions options)
    {
        FileFormat format = Detect(input);
        if (options.Sheet is not null && format != FileFormat.Workbook)
            throw new DataFileException(input.Name, $"{OptionNames.Sheet} is for a workbook, and this is none", "Leave it out");
        if (options.Features is not null && format is not (FileFormat.Matlab or FileFormat.Zip))
        {
            throw new DataFileException(
                input.Name,
                $"{OptionNames.Features} names a variable, and this is no MATLAB file or .npz archive",
                "Leave it out");
        }

        bool isTable = format is FileFormat.Text or FileFormat.Json or FileFormat.Arff or FileFormat.Workbook;
        if (options.Ignore.Count > 0 && !isTable)
        {
            throw new DataFileException(
                input.Name, $"{OptionNames.Ignore} names columns of a CSV file, and this is not one", "Leave it out");
        }

        if (options.Group is not null && !isTable && format is not (FileFormat.Matlab or FileFormat.Zip))
            throw DataFileException.NoGroupColumn(input.Name);
        if (options.Weight is not null && !isTable && format is not (FileFormat.Matlab or FileFormat.Zip))
            throw DataFileException.NoWeightColumn(input.Name);

        if (options.GroupFolders)
        {
            throw new DataFileException(
                input.Name,
                $"{OptionNames.GroupFolders} is for a folder of pictures, and this is a file",
                $"Name a column or variable with {OptionNames.Group}");
        }

        RowShapes.CheckOptions(input.Name, format, options);
        return format;
    }

    /// <summary>A reader for text that holds signals, and otherwise null.</summary>
    public static SignalSource? OpenSignals(
        InputFile input, FileFormat format, DatasetOptions options, Func<long, bool>? hasLineAfter = null) => format switch
        {
            FileFormat.TimeSeries => new TsFile(input, options),
            _ when !options.ReadsSignals => null,
            FileFormat.Text => new SignalTable(input, options, hasLineAfter),
            FileFormat.Json when new JsonTable(input, options) is var json =>
                new SignalTable(json.Open(), json.Options, hasLineAfter),
            FileFormat.Arff => OpenArffSignals(new(input), options, hasLineAfter),
            FileFormat.Workbook => new SignalTable(new Workbook(input, options).Open().Table, options),
            _ => null,
        };

    public static FileContents Finish(string file, FileContents contents, DatasetOptions options)
    {
        RowShapes.CheckChannels(file, contents.Layout, options);
        if (options.Trained is { } trained)
            contents = ShapeMatch.Apply(file, contents, trained);
        if (options.FillsMissing)
            contents = MeanFiller.Fill(contents, file, options.Trained);
        if (contents.Store.FindNonFinite() is var (row, feature, value))
            throw DataFileException.NotFinite(contents.DescribePlace(row, feature), value);
        contents = ModelMatch.Apply(file, CommonLabel.Apply(file, contents, options), options);
        KeyValuePair<string, int>[] classes = [.. contents.Labels.CountBy(label => label, StringComparer.Ordinal)];
        IEnumerable<string> doubts = LabelWarnings.Find(file, contents, classes, options.Trained is not null);
        if (options.Trained is null)
            doubts = doubts.Concat(ColumnWarnings.Find(file, contents, classes, options.ReadsSteps));
        return contents with { Warnings = contents.Warnings.AddRange(doubts) };
    }

    /// <summary>Reads a recording as a table of steps and cuts it, and any other file as it is.</summary>
    private static FileContents InWindows(string file, DatasetOptions options, Func<DatasetOptions, FileContents> read)
    {
        options = CommonLabel.Prepare(file, options);
        return WindowPlan.For(file, options) is { } plan
            ? new WindowCutter(file, read(plan.StepOptions), plan).Cut()
            : read(options);
    }

    private static FileContents ReadWithLabels(InputFile input, DatasetOptions options)
    {
        if (options.LabelsFile is not { } path)
            return ReadSamples(input, options, labelCount: null);

        var warnings = new List<string>();
        string labelsFile = InputFile.NameOf(path);
        using InputFile labelsInput = InputFile.Open(path, options);
        FileFormat format = labelsInput.Read(Detect);
        (ImmutableArray<string> labels, string? variable) = labelsInput.Read(file => format switch
        {
            FileFormat.Matlab => MatLoader.LoadLabels(file, options),
            FileFormat.Zip => NumpyLoader.LoadArchiveLabels(file, options),
            _ when options.Label is null => (ReadLabels(file, warnings), (string?)null),
            _ => throw new DataFileException(
                input.Name, "the labels are given twice", $"Give either {OptionNames.Label} or {OptionNames.LabelsFile}"),
        });
        FileContents contents = ReadSamples(
            input, options with { Label = null, SeparateLabelsVariable = options.Label }, labels.Length);
        int count = contents.Store.Samples.Count;
        if (format == FileFormat.Text)
            labels = LabelFile.Fit(labelsFile, labels, count, warnings);
        if (labels.Length != count)
        {
            throw new DataFileException(
                labelsFile,
                $"it has {labels.Length} labels for the {count} samples of {input.Name}",
                "Give one label for each sample");
        }

        return contents with
        {
            Labels = labels,
            LabelSource = (variable is null ? "" : $"{variable} of ")
                + (path == InputFile.StandardInput ? labelsFile : $"file {labelsFile}"),
            Warnings = contents.Warnings.AddRange(warnings),
        };
    }

    private static FileContents ReadSamples(InputFile input, DatasetOptions options, int? labelCount)
    {
        FileFormat format = DetectFor(input, options);
        if (OpenSignals(input, format, options) is { } signals)
            return signals.Load();
        FileContents contents = format switch
        {
            FileFormat.Matlab => MatLoader.Load(input, options, labelCount),
            FileFormat.Idx => IdxLoader.LoadSamples(input, options),
            FileFormat.NumpyArray => NumpyLoader.LoadArray(input, options, labelCount),
            FileFormat.Zip => NumpyLoader.LoadArchive(input, options, labelCount),
            FileFormat.Image => ImageLoader.LoadFile(input, options),
            FileFormat.Libsvm => LibsvmLoader.Load(input, options),
            FileFormat.Json when new JsonTable(input, options) is var json => CsvLoader.Load(json.Open(), json.Options),
            FileFormat.Arff => LoadArff(new(input), options),
            FileFormat.Workbook => LoadWorkbook(input, options),
            _ => CsvLoader.Load(input, options),
        };
        return format == FileFormat.Image ? contents : RowShapes.Apply(input.Name, contents, format, options);
    }

    private static SignalTable OpenArffSignals(ArffReader reader, DatasetOptions options, Func<long, bool>? hasLineAfter) =>
        new(ArffTable.Open(reader), ArffTable.Complete(options, reader) with { HasHeader = true }, hasLineAfter);

    private static FileContents LoadArff(ArffReader reader, DatasetOptions options) => SparseArffLoader.Suits(reader, options)
        ? new SparseArffLoader(reader, options).Load()
        : CsvLoader.Load(ArffTable.Open(reader), ArffTable.Complete(options, reader) with { HasHeader = true });

    private static FileContents LoadWorkbook(InputFile input, DatasetOptions options)
    {
        var workbook = new Workbook(input, options);
        (InputFile table, string sheet) = workbook.Open();
        try
        {
            FileContents contents = CsvLoader.Load(table, options);
            return contents with
            {
                Layout = contents.Layout with { Sheet = sheet },
                LabelSource = contents.LabelSource is { } source ? $"{source} of sheet {Phrases.Quote(sheet)}" : null,
            };
        }
        catch (DataFileException failure) when (!failure.IsOfCell && workbook.UnsavedNote is { } note)
        {
            // A column of such formulas looks empty, which can fail in many ways.
            throw failure.WithNote($"Its {note}");
        }
    }

    private static ImmutableArray<string> ReadLabels(InputFile input, List<string> warnings) => Detect(input) switch
    {
        FileFormat.Idx => IdxLoader.LoadLabels(input),
        FileFormat.NumpyArray => NumpyLoader.LoadLabels(input),
        FileFormat.Text => LabelFile.Load(input, warnings),
        _ => throw new DataFileException(
            input.Name, "a file of labels must be text, NumPy, MATLAB or IDX", "Save one label on each line"),
    };
}
