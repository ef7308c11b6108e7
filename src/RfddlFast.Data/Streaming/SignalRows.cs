using RfddlFast.Data.Formats.TimeSeries;
using RfddlFast.Data.Signals;

namespace RfddlFast.Data.Streaming;

/// <summary>Signals as they come, each brought to the model's length.</summary>
internal sealed class SignalRows(SignalSource source, SampleShape shape, DatasetOptions options) : TextRows(source.File, options)
{
    private readonly IEnumerator<RawSignal> _signals = source.ReadAll().GetEnumerator();
    private readonly SignalFitter _fitter = new(source.File, source.FillsGaps);
    private readonly double[] _sample = new double[shape.ValueCount];
    private bool _lacksLabel;

    public override Samples Samples => Values;

    public override string? LabelSource => _lacksLabel ? null : source.LabelSource;

    protected override IReadOnlyList<string> ReaderWarnings => source.Warnings;

    protected override string? Label => _signals.Current.Label;

    public override string DescribePlace(int row, int? feature) => _signals.Current.Place;

    protected override int FeatureOf(int index) => index;

    protected override bool Read(out ReadOnlySpan<double> values)
    {
        values = _sample;
        if (!_signals.MoveNext())
        {
            source.Warnings.AddRange(_fitter.Report(shape, isForModel: true));
            return false;
        }

        _lacksLabel |= Label is null;
        _fitter.Fit(_fitter.Clean(_signals.Current), shape, _sample);
        return true;
    }
}
