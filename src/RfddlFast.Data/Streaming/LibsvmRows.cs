using RfddlFast.Data.Formats.Libsvm;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Streaming;

internal sealed class LibsvmRows(InputFile input, DatasetOptions options, LivePipe? pipe) : TextRows(input.Name, options)
{
    /// <summary>A pipe that ends or sends this many lines at once is a whole file, and is not waiting for answers.</summary>
    private const int LinesOfAFile = 100;

    private readonly LibsvmReader _reader = new(input, options)
    {
        MayReadAhead = options.Trained?.FirstIndex is null && pipe?.HasLineAfter(LinesOfAFile) != false,
    };

    private bool _lacksLabel;

    public override Samples Samples => Samples.Sparse(_reader.Indices, Values, FeatureCount);

    public override string? LabelSource => _lacksLabel ? null : "the start of each line";

    protected override IReadOnlyList<string> ReaderWarnings => _reader.Warnings;

    protected override string? Label => _reader.Label;

    public override string DescribePlace(int row, int? feature) =>
        feature is null ? _reader.Place : $"{_reader.Place}, index {feature + _reader.FirstIndex}";

    protected override int FeatureOf(int index) => _reader.Indices[index];

    protected override bool Read(out ReadOnlySpan<double> values)
    {
        bool hasRow = _reader.Read();
        _lacksLabel |= _reader.Label is null;
        values = _reader.Values;
        return hasRow;
    }
}
