namespace RfddlFast.Experiments.Charts;

/// <summary>Methods as lines, or as named dots, between two axes.</summary>
internal static class Graph
{
    private const int Left = 56;

    /// <summary>The first line is drawn on top.</summary>
    public static Svg Lines(
        string title,
        string across,
        string up,
        (string Name, (double X, double Y)[] Points)[] lines,
        int height = 340)
    {
        (double X, double Y)[] all = [.. lines.SelectMany(line => line.Points)];
        var levels = Axis.Over(across, all.Select(point => point.X), leastStep: 1);
        var plot = new Plot(levels, Axis.Over(up, all.Select(point => point.Y)), title, 330, height, Left);
        foreach ((string name, (double X, double Y)[] points) in lines.Reverse())
            plot.Line(points, Pens.Of(name));
        return plot.Svg;
    }

    /// <summary>Accuracy against time, on a logarithmic axis.</summary>
    public static Svg Dots(string title, string across, (string Name, double Seconds, double Accuracy)[] dots, int height)
    {
        IEnumerable<double> powers = dots.Select(dot => Math.Log10(dot.Seconds));
        var times = new Axis(across, Math.Floor(powers.Min()), Math.Ceiling(powers.Max()), 1)
        {
            NameTick = power => Duration(Math.Pow(10, power)),
        };
        var plot = new Plot(times, Axis.Over("accuracy, %", dots.Select(dot => dot.Accuracy)), title, 500, height, Left);
        var marks = dots.Select(dot => (dot.Name, X: plot.X(Math.Log10(dot.Seconds)), Y: plot.Y(dot.Accuracy))).ToList();
        var names = new DotNames(plot, marks.Select(mark => (mark.X, mark.Y)));
        foreach ((string name, double x, double y) in marks.OrderBy(mark => mark.Y))
            names.Write(name, x, y, Pens.Of(name).Colour);
        foreach ((string name, double x, double y) in marks)
            plot.Svg.Dot(x, y, DotNames.DotRadius, Pens.Of(name).Colour);
        return plot.Svg;
    }

    public static string Duration(double seconds)
    {
        (double scale, string unit) = seconds switch
        {
            < 0.9995e-6 => (1e9, "ns"),
            < 0.9995e-3 => (1e6, "µs"),
            < 0.9995 => (1e3, "ms"),
            _ => (1.0, "s"),
        };
        return $"{double.Parse($"{seconds * scale:G3}", null)} {unit}";
    }

    public static string Power(double power) => Math.Abs(power) < 3 ? $"{Math.Pow(10, power):G3}" : $"1e{power}";
}
