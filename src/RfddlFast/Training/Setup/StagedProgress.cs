namespace RfddlFast.Training;

/// <summary>Lays the percentages of several trainings end to end, as one that only rises.</summary>
internal sealed class StagedProgress(IProgress<TrainingProgress>? listener) : IProgress<TrainingProgress>
{
    private const int Whole = 100;

    private TrainingProgress _latest = new(0, Whole, 0);
    private int _from;
    private int _to;

    /// <summary>The next training takes the percentage up to this one.</summary>
    public StagedProgress UpTo(int percent)
    {
        (_from, _to) = (_latest.Iteration, percent);
        return this;
    }

    /// <summary>The percentage between the one reached and this one.</summary>
    public int Halfway(int percent) => (_latest.Iteration + percent) / 2;

    public void Report(TrainingProgress value)
    {
        int percent = _from + (_to - _from) * value.Iteration / value.MaxIterations;
        if (percent <= _latest.Iteration)
            return;
        _latest = new(percent, Whole, value.Objective);
        listener?.Report(_latest);
    }

    public void Finish() => UpTo(Whole).Report(_latest with { Iteration = Whole });
}
