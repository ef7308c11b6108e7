using RfddlFast.Data.Contents;

namespace RfddlFast.Data.Streaming;

/// <summary>Text as batches of one row, with missing values filled or refused as they are in a whole file.</summary>
internal abstract class TextRows(string file, DatasetOptions options) : SampleBatches
{
    private readonly List<string> _warnings = [];
    private readonly double[] _values = new double[options.Trained!.FeatureCount];
    private int _stored;
    private long _filled;
    private int _readerWarnings;

    public sealed override IReadOnlyList<string> Warnings => _warnings;

    protected int FeatureCount => _values.Length;

    protected ReadOnlySpan<double> Values => _values.AsSpan(0, _stored);

    protected abstract IReadOnlyList<string> ReaderWarnings { get; }

    /// <summary>The current row's, if it has one.</summary>
    protected abstract string? Label { get; }

    private StreamMatch Match => field ??= new(file, options, _warnings);

    public sealed override bool MoveNext()
    {
        bool hasRow = Read(out ReadOnlySpan<double> values);
        while (_readerWarnings < ReaderWarnings.Count)
            _warnings.Add(ReaderWarnings[_readerWarnings++]);
        if (!hasRow)
        {
            if (!Match.IsDone)
                Match.End(LabelSource);
            if (_filled > 0)
                _warnings.Add(MeanFiller.Report(file, _filled));
            return false;
        }

        _stored = values.Length;
        for (int i = 0; i < values.Length; i++)
            _values[i] = double.IsNaN(values[i]) ? Fill(FeatureOf(i)) : values[i];
        if (!Match.IsDone)
            MatchRow();
        return true;
    }

    /// <summary>Gives the next row's stored values: finite, or NaN where one is missing.</summary>
    protected abstract bool Read(out ReadOnlySpan<double> values);

    protected abstract int FeatureOf(int index);

    private void MatchRow()
    {
        for (int i = 0; i < _stored; i++)
            Match.Add(FeatureOf(i), _values[i]);
        Match.EndRow(Label, LabelSource);
    }

    private double Fill(int feature)
    {
        _filled++;
        return options.FillsMissing
            ? options.Trained!.Means[feature]
            : throw DataFileException.NotFinite(DescribePlace(0, feature), double.NaN);
    }
}
