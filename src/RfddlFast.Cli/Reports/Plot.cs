using System.Globalization;

namespace RfddlFast.Cli.Reports;

/// <summary>An axis that covers some values and ends on round ones.</summary>
internal readonly record struct Axis(string Title, double Low, double High, double Step)
{
    public static Axis Over(string title, IEnumerable<double> values, double leastStep = 0)
    {
        double low = values.Min(),
            high = values.Max();
        double rough = Math.Max(high - low, 1e-3 * Math.Max(Math.Abs(high), 1e-9)) / 6,
            unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = Math.Max(
            leastStep,
            unit
                * (rough / unit) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                });
        low = Math.Floor(low / step) * step;
        return new(title, low, Math.Max(Math.Ceiling(high / step) * step, low + step), step);
    }

    public IEnumerable<double> Ticks()
    {
        double first = Math.Round(Low / Step);
        double step = Step;
        return Enumerable.Range(0, (int)Math.Round((High - Low) / Step) + 1).Select(index => (first + index) * step + 0);
    }

    public double Share(double value) => (value - Low) / (High - Low);
}

/// <summary>Lines and dots between two axes, as SVG.</summary>
internal sealed class Plot(Axis across, Axis up)
{
    private const int Width = 520,
        Height = 300,
        Left = 76,
        Right = 16,
        Top = 10,
        Bottom = 42;

    private readonly Markup _marks = new();

    public void Line(IEnumerable<(double X, double Y)> points, string colour = "#2a6fb0", bool dashed = false)
    {
        _marks.Add($"<polyline fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.6\"");
        _marks.Add($" stroke-dasharray=\"{(dashed ? "5 4" : "none")}\" points=\"");
        foreach ((double x, double y) in points)
            _marks.Add($"{X(x):F1},{Y(y):F1} ");
        _marks.Add($"\"/>");
    }

    public void Dot(double x, double y, double radius, FormattableString hint, bool alert = false)
    {
        string colour = alert ? "alert" : "ink";
        _marks.Add($"<circle cx=\"{X(x):F1}\" cy=\"{Y(y):F1}\" r=\"{radius:F1}\" class=\"{colour}\" opacity=\".75\">");
        _marks.Add($"<title>{FormattableString.Invariant(hint)}</title></circle>");
    }

    public Markup Draw()
    {
        var svg = Markup.Of($"<svg class=\"plot\" role=\"img\" aria-label=\"{up.Title} against {across.Title}\"");
        svg.Add($" width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\">");
        foreach (double tick in across.Ticks())
        {
            svg.Add($"<path class=\"grid\" d=\"M{X(tick):F1} {Top}V{Height - Bottom}\"/>");
            svg.Add($"<text x=\"{X(tick):F1}\" y=\"{Height - Bottom + 16}\" text-anchor=\"middle\">{Short(tick)}</text>");
        }

        foreach (double tick in up.Ticks())
        {
            svg.Add($"<path class=\"grid\" d=\"M{Left} {Y(tick):F1}H{Width - Right}\"/>");
            svg.Add($"<text x=\"{Left - 6}\" y=\"{Y(tick) + 4:F1}\" text-anchor=\"end\">{Short(tick)}</text>");
        }

        svg.Add($"<text x=\"{(Left + Width - Right) / 2}\" y=\"{Height - 6}\" text-anchor=\"middle\">{across.Title}</text>");
        svg.Add($"<text transform=\"translate(12 {(Top + Height - Bottom) / 2}) rotate(-90)\"");
        svg.Add($" text-anchor=\"middle\">{up.Title}</text>");
        return svg.Add($"{_marks}</svg>");
    }

    private static string Short(double value) =>
        value.ToString(Math.Abs(value) >= 1e6 ? "0.###e0" : "G6", CultureInfo.InvariantCulture);

    private double X(double value) => Left + across.Share(value) * (Width - Left - Right);

    private double Y(double value) => Height - Bottom - up.Share(value) * (Height - Top - Bottom);
}
