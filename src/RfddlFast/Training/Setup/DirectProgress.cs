namespace RfddlFast.Training;

/// <summary>Turns rough counts of operations into a percentage that only rises, and reports each new one.</summary>
internal sealed class DirectProgress
{
    private const int Whole = 100;

    private IProgress<TrainingProgress>? _listener;
    private int _reported;
    private int _from;
    private int _to;
    private double _expected;
    private double _done;

    public double Loss { get; set; }

    public void Begin(IProgress<TrainingProgress>? listener)
    {
        _listener = listener;
        _reported = 0;
        Loss = 0;
    }

    /// <summary>The next stage takes the percentage up to this one.</summary>
    public void NextStage(int upTo)
    {
        _from = _reported;
        _to = upTo;
    }

    public void Expect(double work)
    {
        _expected = work;
        _done = 0;
    }

    public void Add(double work)
    {
        _done += work;
        Reach(_from + (int)((_to - _from) * Math.Min(1, _done / _expected)));
    }

    public void Finish() => Reach(Whole);

    private void Reach(int percent)
    {
        if (percent <= _reported)
            return;
        _reported = percent;
        _listener?.Report(new(percent, Whole, Loss));
    }
}
