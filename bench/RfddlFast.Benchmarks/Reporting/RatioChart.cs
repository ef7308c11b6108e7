using System.Globalization;
using System.Text;

namespace RfddlFast.Benchmarks.Reporting;

/// <summary>An SVG of how many times faster each comparison came out, on a logarithmic axis from 1.</summary>
internal static class RatioChart
{
    private const int Width = 820, Left = 330, Right = 190, Top = 46, RowHeight = 22;

    public static string Draw(IReadOnlyList<Comparison> rows)
    {
        int bottom = Top + rows.Count * RowHeight;
        double low = Math.Min(0, Math.Floor(Math.Log2(rows.Min(row => row.Ratio)))), high = Math.Max(1, Math.Ceiling(Math.Log2(rows.Max(row => row.Ratio))));
        double X(double ratio) => Left + (Math.Log2(ratio) - low) / (high - low) * (Width - Left - Right);

        var svg = new StringBuilder();
        void Add(FormattableString line) => svg.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');
        Add($"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{bottom + 34}" font-family="sans-serif" font-size="12">""");
        Add($"""<rect width="100%" height="100%" fill="white"/><text x="12" y="24" font-size="15" font-weight="bold">Times faster than each peer, on one thread</text>""");
        for (double tick = Math.Pow(2, low); tick <= Math.Pow(2, high); tick *= 2)
            Add($"""<path d="M{X(tick):F1} {Top - 4}V{bottom}" stroke="{(tick == 1 ? "#444" : "#ddd")}"/><text x="{X(tick):F1}" y="{bottom + 16}" text-anchor="middle">{tick}×</text>""");
        foreach ((int index, Comparison row) in rows.Index())
        {
            double y = Top + index * RowHeight, start = Math.Min(X(1), X(row.Ratio)), end = Math.Max(X(1), X(row.Ratio));
            Add($"""<text x="{Left - 10}" y="{y + 13}" text-anchor="end">{row.What} <tspan fill="#666">against {row.Peer}</tspan></text>""");
            Add($"""<rect x="{start:F1}" y="{y + 2}" width="{end - start:F1}" height="14" fill="{(row.Ratio >= 1 ? "#2a6fb0" : "#c8542c")}"/>""");
            Add($"""<text x="{end + 6:F1}" y="{y + 13}">{Report.Figure(row.Ratio)}× <tspan fill="#666">{Report.Time(row.Seconds)} to {Report.Time(row.PeerSeconds)}</tspan></text>""");
        }

        return svg.Append("</svg>\n").ToString();
    }
}
