namespace RfddlFast.Experiments.Charts;

/// <summary>Writes each dot's name on a leader, as near as it can be while clear of the dots and of the other names.</summary>
internal sealed class DotNames(Plot plot, IEnumerable<(double X, double Y)> dots)
{
    public const int DotRadius = 4;

    private const int Gap = 12;
    private const int LineHeight = 13;

    // In pixels of distance: what it costs to stand on the left, and to cross a leader with a name.
    private const int LeftCost = 6;
    private const int CrossingCost = 40;

    private readonly List<Place> _taken = [.. dots.Select(dot => new Place(dot.X - DotRadius, dot.X + DotRadius, dot.Y))];
    private readonly List<Place> _leaders = [];

    public void Write(string name, double x, double y, string colour)
    {
        double width = name.Sum(letter => char.IsUpper(letter) ? 8.6 : 6.6);
        Place place = Enumerable
            .Range(plot.Top + 4, plot.Bottom - plot.Top - 10)
            .SelectMany(row => (Place[])[new(x + Gap, x + Gap + width, row), new(x - Gap - width, x - Gap, row)])
            .Where(each => each.Start > plot.Left && each.End < plot.Svg.Width && !_taken.Exists(each.Touches))
            .MinBy(each => Math.Abs(each.Y - y) + (each.IsLeftOf(x) ? LeftCost : 0) + CrossingCost * Crossings(each, x, y));
        _taken.Add(place);
        _leaders.AddRange(Leader(place, x, y));

        bool isLeft = place.IsLeftOf(x);
        plot.Svg.Line(new(colour), (x, y), (isLeft ? place.End + 2 : place.Start - 2, place.Y));
        plot.Svg.Text(isLeft ? place.End : place.Start, place.Y + 4, name, isLeft ? Lettering.Ending : null);
    }

    /// <summary>A leader as points, one for each line of text that it passes.</summary>
    private static IEnumerable<Place> Leader(Place place, double x, double y)
    {
        int lines = (int)(Math.Abs(place.Y - y) / LineHeight);
        for (int line = 1; line < lines; line++)
        {
            double share = (double)line / lines;
            double across = x + share * (place.IsLeftOf(x) ? -Gap : Gap);
            yield return new(across, across, y + share * (place.Y - y));
        }
    }

    private int Crossings(Place place, double x, double y) =>
        _leaders.Count(place.Touches) + Leader(place, x, y).Count(point => _taken.Exists(point.Touches));

    private readonly record struct Place(double Start, double End, double Y)
    {
        public bool IsLeftOf(double x) => End < x;

        public bool Touches(Place other) => Start < other.End + 3 && End > other.Start - 3 && Math.Abs(Y - other.Y) < LineHeight;
    }
}
