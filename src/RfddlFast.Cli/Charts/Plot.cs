namespace RfddlFast.Cli.Charts;

/// <summary>Lines and dots between two axes.</summary>
internal sealed class Plot
{
    private const int RightMargin = 22;
    private const int BottomMargin = 42;

    private readonly Axis _across;
    private readonly Axis _up;

    /// <param name="left">The room for the upright axis, in pixels.</param>
    public Plot(Axis across, Axis up, string? title = null, int width = 520, int height = 300, int left = 76)
    {
        (_across, _up, Left) = (across, up, left);
        Svg = new(width, height);
        Top = title is null ? 10 : 24;
        if (title is not null)
            Svg.Text((left + Right) / 2, 14, title, Lettering.Centred with { IsBold = true });
        DrawAxes();
    }

    public Svg Svg { get; }

    public int Left { get; }

    public int Top { get; }

    public int Bottom => Svg.Height - BottomMargin;

    public int Right => Svg.Width - RightMargin;

    public double X(double value) => Left + _across.Share(value) * (Right - Left);

    public double Y(double value) => Bottom - _up.Share(value) * (Bottom - Top);

    public void Line(IEnumerable<(double X, double Y)> points, Pen? pen = null) =>
        Svg.Line(pen ?? new(Colours.Ink, 1.6), points.Select(point => (X(point.X), Y(point.Y))));

    public void Dot(double x, double y, double radius, FormattableString hint, string colour = Colours.Ink) =>
        Svg.Dot(X(x), Y(y), radius, colour, opacity: 0.75, FormattableString.Invariant(hint));

    public Markup Draw() => Svg.ToElement("plot", $"{_up.Title} against {_across.Title}");

    private void DrawAxes()
    {
        foreach (double tick in _across.Ticks())
        {
            Svg.Line(Pen.Grid, (X(tick), Top), (X(tick), Bottom));
            Svg.Text(X(tick), Bottom + 16, _across.Name(tick), Lettering.Centred);
        }

        foreach (double tick in _up.Ticks())
        {
            Svg.Line(Pen.Grid, (Left, Y(tick)), (Right, Y(tick)));
            Svg.Text(Left - 6, Y(tick) + 4, _up.Name(tick), Lettering.Ending);
        }

        Svg.Text((Left + Right) / 2, Svg.Height - 8, _across.Title, Lettering.Centred);
        Svg.Text(14, (Top + Bottom) / 2, _up.Title, Lettering.Centred with { ReadsUpwards = true });
    }
}
