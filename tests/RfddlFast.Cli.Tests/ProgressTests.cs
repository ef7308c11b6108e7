using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Tests;

public sealed class ProgressTests
{
    [Fact]
    public void The_line_gives_the_time_left_and_is_wiped_at_the_end()
    {
        var clock = new ManualClock();
        var screen = new StringWriter();
        using (var progress = new ProgressLine(screen, "Validating", 4, clock))
        {
            clock.Advance(10);
            Assert.Equal("Validating: 10 s so far", LastLine(screen));
            progress.EndStep();
            clock.Advance(5);
            Assert.Equal("Validating: 25 %, about 25 s left", LastLine(screen));
        }

        Assert.Matches(@"\r +\r$", screen.ToString());
    }

    private static string LastLine(StringWriter screen) => screen.ToString().Split('\r')[^1].TrimEnd();

    private sealed class ManualClock : TimeProvider
    {
        private long _seconds;
        private TimerCallback? _tick;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => _seconds;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            _tick = callback;
            return null!;
        }

        public void Advance(int seconds)
        {
            _seconds += seconds;
            _tick!(null);
        }
    }
}
