using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>One self-contained page: no script, and nothing fetched.</summary>
internal sealed class Page(string title, string subject)
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1d2530; background: #fff }
        body { max-width: 1120px; margin: 28px auto; padding: 0 20px }
        h1 { font-size: 24px; margin: 0 0 14px } h1 span { color: #5b6673; font-weight: 400 }
        h2 { font-size: 17px; margin: 0 } section > p { color: #5b6673; margin: 2px 0 10px; max-width: 75em }
        h1, h2, p, dd, figcaption, .text { overflow-wrap: anywhere }
        main { display: flex; flex-wrap: wrap; gap: 28px 32px }
        section { flex: 1 1 500px; min-width: 0; overflow-x: auto } .wide { flex-basis: 100% }
        dl { display: flex; flex-wrap: wrap; gap: 10px 32px; margin: 0 0 26px; padding: 12px 16px }
        dl { background: #f2f5f9; border-radius: 6px }
        dt { color: #5b6673; font-size: 13px } dd { margin: 0; font-size: 18px; font-weight: 600 }
        svg { max-width: 100%; height: auto } .matrix rect + text { pointer-events: none }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums }
        th { color: #5b6673; font-weight: 500 }
        th, td { padding: 2px 18px 2px 0; text-align: left; border-bottom: 1px solid #e1e6ec; max-width: 32em }
        td:not(.text) { white-space: nowrap }
        .recall { columns: 300px; column-gap: 32px; font-size: 13px }
        .recall div { display: flex; gap: 8px; align-items: center; break-inside: avoid }
        .recall b { flex: 0 0 92px; font-weight: 400; text-align: right; overflow-wrap: anywhere }
        .recall u { flex: 1; height: 10px; background: #e1e6ec } .recall i { display: block; height: 10px; background: #2a6fb0 }
        .recall span { flex: 0 0 112px; font-variant-numeric: tabular-nums } .recall small { color: #5b6673 }
        .pictures { display: flex; flex-wrap: wrap; gap: 10px 22px }
        figure { margin: 0; width: 204px } figcaption { color: #5b6673; font-size: 12px }
        img { width: 64px; image-rendering: pixelated; vertical-align: top } figure img { margin-right: 4px }
        .atoms figure { width: auto; max-width: 100% } .atoms img { margin-bottom: 4px }
        .atoms figcaption { width: 0; min-width: 100% }
        .chosen { font-weight: 600; background: #e9f1f9 }
        .patches { display: flex; flex-wrap: wrap; gap: 10px } .patches img { width: 60px; outline: 1px solid #e1e6ec }
        .taps { margin-bottom: 10px } .taps figcaption { margin-bottom: 2px } figure.taps { width: auto }
        .taps svg { background: #f2f5f9; border-radius: 3px }
        .bars i { display: block; height: 10px } .near { margin-top: 12px } .bands { shape-rendering: crispEdges }
        .bands polyline { shape-rendering: auto } .heat img { width: min(46%, 240px); margin-right: 8px }
        .near .text + .text { overflow-wrap: break-word } .heat { margin-bottom: 8px }
        .legend span { margin-right: 16px; overflow-wrap: anywhere }
        .legend i { display: inline-block; width: 18px; height: 3px; margin-right: 6px; vertical-align: middle }
        @media (max-width: 560px) {
          body { margin: 16px auto; padding: 0 12px } dl { gap: 8px 20px }
          .plot { font-size: 16px } table { font-size: 12px } th, td { padding-right: 8px } td img { width: 36px }
        }
        """;

    private readonly Markup _facts = new();
    private readonly Markup _sections = new();

    public void Fact(string name, FormattableString value) =>
        _facts.Add($"<div><dt>{name}</dt><dd>{FormattableString.Invariant(value)}</dd></div>");

    public void Section(string heading, FormattableString explanation, Markup? content = null, bool wide = false)
    {
        _sections.Add($"<section class=\"{(wide ? "wide" : "")}\"><h2>{heading}</h2>");
        _sections.Add($"<p>{FormattableString.Invariant(explanation)}</p>{content}</section>\n");
    }

    public override string ToString() =>
        Markup.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{title}: {subject}</title>
            """)
        + $"<style>\n{Style}\n</style></head>\n"
        + Markup.Of(
            $"""
            <body><h1>{title} <span>{subject}</span></h1><dl>{_facts}</dl>
            <main>{_sections}</main></body></html>

            """);
}
