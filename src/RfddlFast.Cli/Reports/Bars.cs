using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

internal static class Bars
{
    private const int Longest = 180;

    /// <summary>A table of named values, each with a bar: blue above zero, and red below.</summary>
    public static Markup Of(IReadOnlyCollection<(string Name, double Value)> items, bool showsSign)
    {
        double largest = Math.Max(items.Max(item => Math.Abs(item.Value)), double.Epsilon);
        var table = Markup.Of($"<table class=\"bars\">");
        foreach ((string name, double value) in items)
        {
            string number = showsSign ? $"{value:+0.000;-0.000;0.000}" : $"{value:F3}";
            string colour = value < 0 ? Colours.Alert : Colours.Ink;
            table.Add($"<tr><td class=\"text\">{name}</td><td>{number}</td>");
            table.Add($"<td><i style=\"width:{Longest * (Math.Abs(value) / largest):F0}px;background:{colour}\"></i></td></tr>");
        }

        return table.Add($"</table>");
    }
}
