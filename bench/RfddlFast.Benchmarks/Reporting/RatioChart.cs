using RfddlFast.Cli.Charts;

namespace RfddlFast.Benchmarks.Reporting;

/// <summary>How many times faster each comparison came out, on a logarithmic axis from 1.</summary>
internal static class RatioChart
{
    private const int Width = 940, Left = 330, Right = 190, Top = 46, RowHeight = 22;

    public static string Draw(IReadOnlyList<Comparison> rows)
    {
        int bottom = Top + rows.Count * RowHeight;
        double low = Math.Min(0, Math.Floor(Math.Log2(rows.Min(row => row.Ratio))));
        double high = Math.Max(1, Math.Ceiling(Math.Log2(rows.Max(row => row.Ratio))));
        var powers = new Axis("", low, high, 1);
        double X(double ratio) => Left + powers.Share(Math.Log2(ratio)) * (Width - Left - Right);

        var svg = new Svg(Width, bottom + 34);
        svg.Text(12, 24, "Times faster than each peer, on one thread", new(Size: 15) { IsBold = true });
        foreach (double tick in powers.Ticks().Select(power => Math.Pow(2, power)))
        {
            svg.Line(tick == 1 ? new(Colours.Text) : Pen.Grid, (X(tick), Top - 4), (X(tick), bottom));
            svg.Text(X(tick), bottom + 16, $"{tick}×", Lettering.Centred);
        }

        foreach ((int index, Comparison row) in rows.Index())
        {
            double y = Top + index * RowHeight;
            double start = Math.Min(X(1), X(row.Ratio));
            double end = Math.Max(X(1), X(row.Ratio));
            string times = $"{Report.Time(row.Seconds)} to {Report.Time(row.PeerSeconds)}";
            svg.Text(Left - 10, y + 13, row.What, Lettering.Ending, aside: $"against {row.Peer}");
            svg.Box(start, y + 2, end - start, 14, row.Ratio >= 1 ? Colours.Ink : Colours.Alert);
            svg.Text(end + 6, y + 13, $"{Report.Figure(row.Ratio)}×", aside: times);
        }

        return svg.ToFile();
    }
}
