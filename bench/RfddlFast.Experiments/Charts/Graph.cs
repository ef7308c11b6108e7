using RfddlFast.Cli.Reports;

namespace RfddlFast.Experiments.Charts;

/// <summary>Lines, or named dots, between two axes.</summary>
internal sealed class Graph
{
    private const int Left = 56,
        Right = 20,
        Top = 24,
        Bottom = 44;

    private readonly int _width;
    private readonly int _height;
    private readonly Axis _across;
    private readonly Axis _up;
    private readonly Markup _body;

    private Graph(
        string title,
        Axis across,
        Axis up,
        int width,
        int height,
        Func<double, string>? nameAcross = null)
    {
        (_across, _up, _width, _height, _body) = (across, up, width, height, Drawing.Title(title, (Left + width - Right) / 2));
        foreach (double tick in across.Ticks())
        {
            _body.Add(
                $"<path stroke=\"#e1e6ec\" d=\"M{X(tick):F1} {Top}V{height - Bottom}\"/><text x=\"{X(tick):F1}\" y=\"{height - Bottom + 15}\" text-anchor=\"middle\">{(nameAcross ?? Plain)(tick)}</text>\n");
        }

        foreach (double tick in up.Ticks())
        {
            _body.Add(
                $"<path stroke=\"#e1e6ec\" d=\"M{Left} {Y(tick):F1}H{width - Right}\"/><text x=\"{Left - 5}\" y=\"{Y(tick) + 4:F1}\" text-anchor=\"end\">{Plain(tick)}</text>\n");
        }

        _body.Add($"<text x=\"{(Left + width - Right) / 2}\" y=\"{height - 12}\" text-anchor=\"middle\">{across.Title}</text>\n");
        _body.Add(
            $"<text transform=\"translate(14 {(Top + height - Bottom) / 2}) rotate(-90)\" text-anchor=\"middle\">{up.Title}</text>\n");
    }

    /// <summary>The first line is drawn on top.</summary>
    public static Panel Lines(
        string title,
        string across,
        string up,
        (string Name, (double X, double Y)[] Points)[] lines,
        int height = 340)
    {
        (double X, double Y)[] all = [.. lines.SelectMany(line => line.Points)];
        var graph = new Graph(
            title,
            Axis.Over(across, all.Select(point => point.X), 1),
            Axis.Over(up, all.Select(point => point.Y)),
            330,
            height);
        foreach ((string name, (double X, double Y)[] points) in lines.Reverse())
            graph._body.Add($"{Stroke.Of(name).Through(points.Select(point => (graph.X(point.X), graph.Y(point.Y))))}");
        return new(graph._width, height, graph._body);
    }

    /// <summary>Accuracy against time, on a logarithmic axis.</summary>
    public static Panel Dots(string title, string across, (string Name, double Seconds, double Accuracy)[] dots)
    {
        // One more decade makes room for the last names.
        IEnumerable<double> powers = dots.Select(dot => Math.Log10(dot.Seconds));
        var times = new Axis(across, Math.Floor(powers.Min()), Math.Ceiling(powers.Max() + 0.8), 1);
        var graph = new Graph(title, times, Axis.Over("accuracy, %", dots.Select(dot => dot.Accuracy)), 500, 400, power =>
            Duration(Math.Pow(10, power)));
        (string Name, double X, double Y)[] marks =
        [
            .. dots.Select(dot => (dot.Name, X: graph.X(Math.Log10(dot.Seconds)), Y: graph.Y(dot.Accuracy)))
                .OrderBy(mark => mark.Y),
        ];
        var taken = new List<(double Start, double End, double Y)>(marks.Select(mark => (mark.X - 4, mark.X + 4, mark.Y)));
        foreach ((string name, double x, double y) in marks)
        {
            // A name moves up or down, on a leader, until it is clear of the dots and of the other names.
            (double start, double end) = (x + 12, x + 12 + 7 * name.Length);
            double row = Enumerable
                .Range(1, 200)
                .Select(step => y + (step % 2 == 0 ? 1 : -1) * (step / 2) * 3.0)
                .First(at =>
                    at > Top + 2
                    && at < graph._height - Bottom - 4
                    && !taken.Exists(box => box.Start < end && box.End > start && Math.Abs(box.Y - at) < 12));
            taken.Add((start, end, row));
            string colour = Stroke.Of(name).Colour;
            graph._body.Add(
                $"<path stroke=\"{colour}\" d=\"M{x:F1} {y:F1}L{start - 2:F1} {row:F1}\"/><circle cx=\"{x:F1}\" cy=\"{y:F1}\" r=\"4\" fill=\"{colour}\"/>");
            graph._body.Add($"<text x=\"{start:F1}\" y=\"{row + 4:F1}\">{name}</text>\n");
        }

        return new(graph._width, graph._height, graph._body);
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

    private static string Plain(double value) => $"{value:G6}";

    private double X(double value) => Left + _across.Share(value) * (_width - Left - Right);

    private double Y(double value) => _height - Bottom - _up.Share(value) * (_height - Top - Bottom);
}
