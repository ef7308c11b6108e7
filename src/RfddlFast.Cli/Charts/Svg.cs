namespace RfddlFast.Cli.Charts;

/// <summary>The writer of every chart. Places are pixels from the top left, and a hint shows under the pointer.</summary>
internal sealed class Svg(int width, int height)
{
    private readonly Markup _body = new();

    public int Width => width;

    public int Height => height;

    /// <param name="aside">Fainter words that follow the text.</param>
    public void Text(double x, double y, string text, Lettering? style = null, string? hint = null, string? aside = null)
    {
        _body.Add($"<text x=\"{x:0.#}\" y=\"{y:0.#}\"");
        Attribute("text-anchor", style?.Anchor);
        Attribute("fill", style?.Colour);
        Attribute("font-size", style?.Size);
        Attribute("font-weight", style is { IsBold: true } ? "bold" : null);
        if (style is { ReadsUpwards: true })
            _body.Add($" transform=\"rotate(-90 {x:0.#} {y:0.#})\"");
        _body.Add($">{text}");
        if (aside is not null)
            _body.Add($" <tspan fill=\"{Colours.Faint}\">{aside}</tspan>");
        Close("text", hint);
    }

    public void Line(Pen pen, params IEnumerable<(double X, double Y)> points)
    {
        _body.Add($"<polyline fill=\"none\" stroke=\"{pen.Colour}\" stroke-width=\"{pen.Width}\"");
        Attribute("stroke-dasharray", pen.Dashes);
        _body.Add($" points=\"");
        foreach ((double x, double y) in points)
            _body.Add($"{x:0.#},{y:0.#} ");
        _body.Add($"\"/>\n");
    }

    public void Box(double x, double y, double across, double down, string colour, double opacity = 1, string? hint = null)
    {
        _body.Add($"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{across:0.#}\" height=\"{down:0.#}\"");
        _body.Add($" fill=\"{colour}\" opacity=\"{opacity:0.##}\">");
        Close("rect", hint);
    }

    public void Dot(double x, double y, double radius, string colour, double opacity = 1, string? hint = null)
    {
        _body.Add($"<circle cx=\"{x:0.#}\" cy=\"{y:0.#}\" r=\"{radius:0.#}\" fill=\"{colour}\" opacity=\"{opacity:0.##}\">");
        Close("circle", hint);
    }

    public void Picture(int x, int y, int across, int down, byte[] png)
    {
        _body.Add($"<image x=\"{x}\" y=\"{y}\" width=\"{across}\" height=\"{down}\" style=\"image-rendering:pixelated\"");
        _body.Add($" href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>\n");
    }

    public void Place(int x, int y, Svg part) => _body.Add($"<g transform=\"translate({x} {y})\">\n{part._body}</g>\n");

    /// <summary>For an HTML page, whose style sheet knows the <paramref name="kind"/>.</summary>
    public Markup ToElement(string kind, string description) =>
        Markup.Of($"<svg class=\"{kind}\" role=\"img\" aria-label=\"{description}\" {Frame}>\n{_body}</svg>");

    public string ToFile()
    {
        var file = Markup.Of($"<svg xmlns=\"http://www.w3.org/2000/svg\" {Frame} font-family=\"sans-serif\">\n");
        return file.Add($"<rect width=\"100%\" height=\"100%\" fill=\"{Colours.Paper}\"/>\n{_body}</svg>\n").ToString();
    }

    private Markup Frame => Markup.Of(
        $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-size=\"12\" fill=\"{Colours.Text}\"");

    private void Attribute(string name, object? value)
    {
        if (value is not null)
            _body.Add($" {name}=\"{value}\"");
    }

    private void Close(string element, string? hint)
    {
        if (hint is not null)
            _body.Add($"<title>{hint}</title>");
        _body.Add($"</{element}>\n");
    }
}
