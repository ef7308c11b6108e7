namespace RfddlFast.Cli.Charts;

internal static class Colours
{
    public const string Text = "#1d2530";
    public const string Faint = "#5b6673";
    public const string Grid = "#e1e6ec";
    public const string Ink = "#2a6fb0";
    public const string Alert = "#c8542c";
    public const string Paper = "#fff";
}

/// <summary>How a line is drawn. The dashes are lengths of ink and gap in turn, as in "5 4".</summary>
internal sealed record Pen(string Colour, double Width = 1, string? Dashes = null)
{
    public static Pen Grid { get; } = new(Colours.Grid);
}

/// <summary>How text is set. An anchor is the place in the text that stands on the given point.</summary>
internal sealed record Lettering(string? Anchor = null, string? Colour = null, int? Size = null)
{
    public static Lettering Centred { get; } = new("middle");

    public static Lettering Ending { get; } = new("end");

    public bool IsBold { get; init; }

    public bool ReadsUpwards { get; init; }
}
