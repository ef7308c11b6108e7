using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

/// <summary>
/// One line of progress with the time left, redrawn in place, for work of so many equal steps. Each step may be a training.
/// It stays silent without a terminal, and for work too short to need it.
/// </summary>
internal sealed class ProgressLine : IProgress<TrainingProgress>, IDisposable
{
    // Training stops on its tolerance, usually near this many iterations, so its time left is an estimate.
    private const int UsualIterations = 10;
    private const int Width = 79;

    private static readonly TimeSpan FirstDraw = TimeSpan.FromSeconds(0.5), Redraw = TimeSpan.FromSeconds(0.25);

    private readonly TextWriter? _screen;
    private readonly string _task;
    private readonly int _steps;
    private readonly TimeProvider _clock;
    private readonly long _start;
    private readonly ITimer? _timer;
    private readonly Lock _drawing = new();
    private int _stepsDone;
    private double _done;
    private TimeSpan _expected;
    private bool _visible;
    private bool _ended;

    public ProgressLine(TextWriter? screen, string task, int steps, TimeProvider clock)
    {
        _screen = screen;
        _task = task;
        _steps = steps;
        _clock = clock;
        _start = clock.GetTimestamp();
        _timer = screen is null ? null : clock.CreateTimer(_ => Draw(), null, FirstDraw, Redraw);
    }

    /// <summary>The work before the first iteration counts as one more, and so does the work after the last.</summary>
    public void Report(TrainingProgress value)
    {
        int expected = Math.Min(value.MaxIterations, Math.Max(UsualIterations, value.Iteration + 2));
        Reach(_stepsDone + (value.Iteration + 1.0) / (expected + 2));
    }

    /// <summary>Follows a training of this scheme. The direct one has no iterations, and reports its share done.</summary>
    public IProgress<TrainingProgress> For(Scheme scheme) => scheme == Scheme.Direct ? new ShareDone(this) : this;

    public void EndStep() => Reach(++_stepsDone);

    public void Reach(double steps)
    {
        lock (_drawing)
        {
            _done = Math.Min(1, steps / _steps);
            _expected = _clock.GetElapsedTime(_start) / _done;
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_drawing)
        {
            if (_visible)
                _screen!.Write($"\r{"",Width}\r");
            _visible = false;
            _ended = true;
        }
    }

    private static string Words(TimeSpan span) =>
        span.TotalSeconds < 90 ? $"{Math.Max(1, span.TotalSeconds):F0} s" : $"{span.TotalMinutes:F0} min";

    private void Draw()
    {
        lock (_drawing)
        {
            if (_ended)
                return;
            TimeSpan elapsed = _clock.GetElapsedTime(_start);
            string state = _done == 0
                ? $"{Words(elapsed)} so far"
                : $"{100 * _done:F0} %, about {Words(_expected - elapsed)} left";
            _screen!.Write($"\r{$"{_task}: {state}",-Width}");
            _visible = true;
        }
    }

    private sealed class ShareDone(ProgressLine line) : IProgress<TrainingProgress>
    {
        public void Report(TrainingProgress value)
        {
            if (value.Iteration > 0)
                line.Reach(line._stepsDone + (double)value.Iteration / value.MaxIterations);
        }
    }
}
