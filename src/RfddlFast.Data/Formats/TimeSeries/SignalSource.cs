using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Signals;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.TimeSeries;

/// <summary>Text with a signal on each line, whose lengths may differ.</summary>
internal abstract class SignalSource(string file, DatasetOptions options)
{
    public string File => file;

    /// <summary>Grows as the file is read.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Null when there are no labels.</summary>
    public abstract string? LabelSource { get; }

    public virtual bool FillsGaps => options.FillsMissing;

    protected DatasetOptions Options => options;

    /// <summary>Whether the file has one whole channel after another. Training keeps that order.</summary>
    protected abstract bool HasChannelsFirst { get; }

    /// <summary>Reads each line only when it is asked for.</summary>
    public abstract IEnumerable<RawSignal> ReadAll();

    public FileContents Load()
    {
        List<string?> labels = [];
        List<string> groups = [];
        List<double> weights = [];
        var pool = new LabelPool();
        FileContents contents =
            SignalContents.Gather(file, ReadAll().Select(Note), HasChannelsFirst, FillsGaps, options.Trained?.Signal);
        if (options.Trained is { } trained && trained.FeatureCount != contents.Layout.FeatureCount)
            throw DataFileException.WrongWidth(file, contents.Layout.FeatureCount, trained.FeatureCount);

        bool hasLabels = !labels.Contains(null);
        return Complete(contents with
        {
            Labels = hasLabels ? [.. labels.OfType<string>()] : [],
            LabelSource = hasLabels ? LabelSource : null,
            Groups = [.. groups],
            Weights = [.. weights],
            Warnings = [.. Warnings, .. contents.Warnings],
        });

        RawSignal Note(RawSignal signal)
        {
            labels.Add(signal.Label is { } label ? pool.Intern(label) : null);
            if (signal.Group is { } group)
                groups.Add(pool.Intern(group));
            if (signal.Weight is { } weight)
                weights.Add(weight);
            return signal;
        }
    }

    /// <summary>Adds what the format knows of the <see cref="DataLayout"/>.</summary>
    protected virtual FileContents Complete(FileContents contents) => contents;
}
