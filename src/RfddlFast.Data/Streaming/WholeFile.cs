using RfddlFast.Data.Contents;

namespace RfddlFast.Data.Streaming;

/// <summary>A file in memory, as one batch.</summary>
internal sealed class WholeFile(FileContents contents) : SampleBatches
{
    private int _moves;

    public override Samples Samples => contents.Store.Samples;

    public override ImmutableArray<string> FileNames => contents.FileNames;

    public override string? SampleSource => contents.SampleSource;

    public override string? LabelSource => contents.LabelSource;

    public override IReadOnlyList<string> Warnings { get; } = contents.Warnings;

    public override bool MoveNext() => _moves++ == 0;

    public override string DescribePlace(int row, int? feature) => contents.DescribePlace(row, feature);
}
