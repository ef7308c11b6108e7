namespace RfddlFast.Data.Streaming;

/// <summary>Text as batches of one row, with missing values filled or refused as they are in a whole file.</summary>
internal abstract class TextRows(string file, DatasetOptions options) : SampleBatches
{
    private readonly List<string> _warnings = [];
    private readonly double[] _values = new double[options.Trained!.FeatureCount];
    private int _stored;
    private long _filled;

    public sealed override IReadOnlyList<string> Warnings => _warnings;

    protected int FeatureCount => _values.Length;

    protected ReadOnlySpan<double> Values => _values.AsSpan(0, _stored);

    protected abstract IReadOnlyList<string> ReaderWarnings { get; }

    public sealed override bool MoveNext()
    {
        bool hasRow = Read(out ReadOnlySpan<double> values);
        while (_warnings.Count < ReaderWarnings.Count)
            _warnings.Add(ReaderWarnings[_warnings.Count]);
        if (!hasRow)
        {
            if (_filled > 0)
                _warnings.Add(MeanFiller.Report(file, _filled));
            return false;
        }

        _stored = values.Length;
        for (int i = 0; i < values.Length; i++)
            _values[i] = double.IsNaN(values[i]) ? Fill(FeatureOf(i)) : values[i];
        return true;
    }

    /// <summary>Gives the next row's stored values: finite, or NaN where one is missing.</summary>
    protected abstract bool Read(out ReadOnlySpan<double> values);

    protected abstract int FeatureOf(int index);

    private double Fill(int feature)
    {
        _filled++;
        return options.FillsMissing ? options.Trained!.Means[feature] : throw DataFileException.NotFinite(DescribePlace(0, feature), double.NaN);
    }
}
