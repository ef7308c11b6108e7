using System.Globalization;

namespace RfddlFast.Cli.Charts;

/// <summary>An axis that covers some values and ends on round ones.</summary>
internal readonly record struct Axis(string Title, double Low, double High, double Step)
{
    /// <summary>Words a tick, where its number would not do.</summary>
    public Func<double, string>? NameTick { get; init; }

    public static Axis Over(string title, IEnumerable<double> values, double leastStep = 0)
    {
        double low = values.Min();
        double high = values.Max();
        double rough = Math.Max(high - low, 1e-3 * Math.Max(Math.Abs(high), 1e-9)) / 6;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        int multiple = (rough / unit) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        double step = Math.Max(leastStep, unit * multiple);
        low = Math.Floor(low / step) * step;
        return new(title, low, Math.Max(Math.Ceiling(high / step) * step, low + step), step);
    }

    public IEnumerable<double> Ticks()
    {
        double first = Math.Round(Low / Step);
        double step = Step;
        return Enumerable.Range(0, (int)Math.Round((High - Low) / Step) + 1).Select(index => (first + index) * step + 0);
    }

    public string Name(double tick) =>
        NameTick?.Invoke(tick) ?? tick.ToString(Math.Abs(tick) >= 1e6 ? "0.###e0" : "G6", CultureInfo.InvariantCulture);

    public double Share(double value) => (value - Low) / (High - Low);
}
