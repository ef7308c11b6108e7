using RfddlFast.Data.Columns.Matching;
using RfddlFast.Data.Contents;

namespace RfddlFast.Data.Streaming;

/// <summary>Gives a stream of rows the warnings of <see cref="ModelMatch"/>, judging by its first rows.</summary>
internal sealed class StreamMatch(string file, DatasetOptions options, List<string> warnings)
{
    private readonly RangeWatch? _watch = ModelMatch.WatchFor(file, options);
    private string? _firstLabel;
    private bool _knowsALabel;
    private int _rows;

    public bool IsDone { get; private set; }

    public void Add(int feature, double value) => _watch?.Add(feature, value);

    public void EndRow(string? label, string? labelSource)
    {
        _watch?.EndRow();
        _firstLabel ??= label;
        _knowsALabel = _knowsALabel || (label is not null && options.KnownLabels?.Contains(label) != false);
        if (++_rows == RangeWatch.MostRows)
            End(labelSource);
    }

    public void End(string? labelSource)
    {
        IsDone = true;
        if (labelSource is not null && _firstLabel is not null && !_knowsALabel)
            warnings.Add(options.KnownLabels!.NoneKnown(file, labelSource, _firstLabel));
        if (_watch?.Warning() is { } warning)
            warnings.Add(warning);
    }
}
