using RfddlFast.Data.Formats.Csv;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Streaming;

internal sealed class CsvRows(InputFile input, DatasetOptions options, LivePipe? pipe) : TextRows(input.Name, options)
{
    private readonly CsvReader _reader =
        new(input, options, isStreaming: pipe is not null, pipe is null ? null : pipe.HasLineAfter);
    private bool _lacksLabel;

    public override Samples Samples => Values;

    public override string? LabelSource => _lacksLabel ? null : _reader.Plan.LabelSource;

    protected override IReadOnlyList<string> ReaderWarnings => _reader.Warnings;

    protected override string? Label => _reader.Label;

    public override string DescribePlace(int row, int? feature) => _reader.DescribePlace(feature);

    protected override int FeatureOf(int index) => index;

    protected override bool Read(out ReadOnlySpan<double> values)
    {
        bool hasRow = _reader.MoveNext();
        _lacksLabel |= _reader.Label is null;
        values = _reader.Features;
        return hasRow;
    }
}
