using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arff;
using RfddlFast.Data.Formats.Json;
using RfddlFast.Data.Input;
using RfddlFast.Data.Loading;

namespace RfddlFast.Data.Streaming;

/// <summary>
/// A file's samples for a model, as they come: text one row at a time in constant memory, and all else at once.
/// </summary>
internal sealed class SampleFeed : IDisposable
{
    private readonly string _name;
    private readonly InputFile? _input;
    private readonly SampleBatches _batches;
    private readonly WindowPlan? _windows;
    private LivePipe? _pipe;

    /// <summary>
    /// Opens a file, and calls <paramref name="beforeWait"/> from then on whenever a pipe could keep it waiting.
    /// </summary>
    public SampleFeed(string path, DatasetOptions options, Action beforeWait)
    {
        _name = InputFile.NameOf(path);
        _windows = WindowPlan.For(_name, options);
        options = _windows?.StepOptions ?? options;

        // Labels kept apart can only be checked against the whole file.
        if (InputFile.IsFolder(path) || options.LabelsFile is not null)
        {
            _batches = InWindows(Whole(FileLoader.Load(path, options)));
            return;
        }

        _input = InputFile.Open(path);
        try
        {
            _batches = InWindows(Choose(_input, options, beforeWait));
        }
        catch (Exception e)
        {
            Dispose();
            if (Restate(e) is { } restated)
                throw restated;
            throw;
        }
    }

    public SampleBatches Current => _batches;

    /// <summary>The samples read so far.</summary>
    public long Count { get; private set; }

    public bool MoveNext()
    {
        try
        {
            if (!_batches.MoveNext())
            {
                Limits.CheckShape(_name, Math.Min(Count, 1), features: 1, storedValues: 0);
                return false;
            }

            Count += _batches.Samples.Count;
            return true;
        }
        catch (Exception e) when (Restate(e) is { } restated)
        {
            throw restated;
        }
    }

    public void Dispose() => _input?.Dispose();

    /// <summary>Rows whose channels may have to be moved are read whole.</summary>
    private static bool ComesByRows(FileFormat format, DatasetOptions options) => options.ReadsSignals
        ? format is FileFormat.Text or FileFormat.Json or FileFormat.Arff or FileFormat.TimeSeries
        : format is FileFormat.Text or FileFormat.Json or FileFormat.Arff or FileFormat.Libsvm
            && options is { Channels: null, ChannelsFirst: false };

    private SampleBatches InWindows(SampleBatches rows) => _windows is null ? rows : new WindowRows(_name, rows, _windows);

    private WholeFile Whole(FileContents contents)
    {
        _windows?.CheckSteps(_name, contents.Layout.Shape);
        return new(contents);
    }

    private SampleBatches Choose(InputFile input, DatasetOptions options, Action beforeWait)
    {
        FileFormat format = FileLoader.DetectFor(input, options);
        if (!ComesByRows(format, options))
            return Whole(FileLoader.Load(input, options));

        DataLayout trained = options.Trained!;
        if (trained.Signal is null)
            ShapeMatch.Check(_name, RowShapes.OfPictures(_name, new(trained.FeatureCount), format, options), trained);
        if (input.IsPipe)
            input = new(_name, _pipe = new(input.Content, beforeWait));
        if (trained.Signal is { } shape)
        {
            Func<long, bool>? hasLineAfter = _pipe is null ? null : _pipe.HasLineAfter;
            return new SignalRows(FileLoader.OpenSignals(input, format, options, hasLineAfter)!, shape, options);
        }

        return format switch
        {
            FileFormat.Libsvm => new LibsvmRows(input, options, _pipe),
            FileFormat.Json when new JsonTable(input, options) is var json => new CsvRows(json.Open(), json.Options, _pipe),
            FileFormat.Arff => ChooseForArff(new(input), options),
            _ => new CsvRows(input, options, _pipe),
        };
    }

    private SampleBatches ChooseForArff(ArffReader reader, DatasetOptions options) => SparseArffLoader.Suits(reader, options)
        ? new WholeFile(FileLoader.Finish(_name, new SparseArffLoader(reader, options).Load(), options))
        : new CsvRows(ArffTable.Open(reader), options with { HasHeader = true }, _pipe);

    private DataFileException? Restate(Exception e) => _pipe?.HasCallerFailed == true ? null : InputFile.Restate(_name, e);
}
