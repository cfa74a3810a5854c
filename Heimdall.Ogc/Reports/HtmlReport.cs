using System.Text;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.OgcApi.Pages;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>A report as one web page that has no script and loads nothing, so it can be saved and mailed.</summary>
internal static class HtmlReport
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

    private const float PixelsPerPoint = 3;

    // Browsers repeat a table's head on every printed page, and make room for it, so the mark is in the head of a table around everything.
    private static readonly Markup Styles = Markup.Of($$"""
        body { background: #fff; color: #1a2129; font: 15px/1.45 system-ui, sans-serif; margin: 0 auto; max-width: 56rem; padding: 0 1rem 3rem; print-color-adjust: exact }
        table { border-collapse: collapse; width: 100% } .sheet { table-layout: fixed } .sheet > * > tr > td { padding: 0 } .sheet > thead { position: sticky; top: 0 }
        .mark { background: #ffd23f; font-weight: 700; letter-spacing: .08em; margin: 0 0 .5rem; padding: .35rem; text-align: center }
        header { border-bottom: 2px solid #1c2b3a; margin: 1rem 0 .8rem } header p { color: #566170; margin: 0 0 .4rem } header .kind { color: #b3261e; font-weight: 700; margin: 0; text-transform: uppercase }
        h1, h2, h3 { break-after: avoid; color: #1c2b3a; line-height: 1.2 } h1 { font-size: 2rem; margin: .1rem 0 .3rem } h2 { font-size: 1.3rem; margin: 1.8rem 0 .5rem } h3 { font-size: 1rem; margin: 1rem 0 .4rem }
        h1, h3, p, li, dd, dt { overflow-wrap: anywhere; white-space: pre-line } p, ul { margin: .6rem 0 } ul { padding-left: 1.2rem } .note { color: #566170; font-size: .85em }
        dl { display: grid; font-size: .93em; gap: .15rem 1rem; grid-template-columns: minmax(5rem, 16%) minmax(0, 1fr); margin: .6rem 0 } dt { color: #566170 } dd { margin: 0 }
        .headlines { break-inside: avoid; display: grid; gap: .7rem; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); margin: .8rem 0 }
        .headlines div { background: #f1f4f7; color: #566170; font-size: .85em; padding: .5rem .8rem } .headlines strong { color: #1c2b3a; display: block; font-size: 2em } .headlines div:first-child strong { color: #b3261e }
        .wide { margin: .6rem 0; overflow-x: auto } .wide table { font-size: .9em } .wide tr { break-inside: avoid }
        .wide th, .wide td { border-bottom: 1px solid #cfd5dc; padding: .25rem .8rem .25rem 0; text-align: left; vertical-align: top; white-space: pre-line }
        .wide th { border-color: #1c2b3a; color: #566170; font-size: .92em } .wide .number { font-variant-numeric: tabular-nums; text-align: right } .wide .long { min-width: 9rem; overflow-wrap: anywhere }
        figure { break-inside: avoid; margin: .8rem 0 } figure > img { display: block; width: 100% }
        figcaption { display: grid; font-size: .82em; gap: .15rem .8rem; grid-template-columns: repeat(auto-fill, minmax(20em, 1fr)); margin-top: .5rem } figcaption span { align-items: center; display: flex; gap: .4rem }
        @page { margin: 12mm 14mm 16mm; @bottom-right { color: #566170; content: "Page " counter(page) " of " counter(pages); font: 8pt system-ui, sans-serif } }
        @media print { body { font-size: 9pt; max-width: none; padding: 0 } .sheet > thead { position: static } .wide { overflow: visible } figure > img { margin: auto; max-height: 135mm; max-width: 100%; width: auto } }
        """);

    public static byte[] Write(Report report)
    {
        using var lettering = new Lettering();
        var mark = report.Mark is null ? null : Markup.Of($"""<thead><tr><td><p class="mark">{report.Mark} · {report.Mark} · {report.Mark}</p></td></tr></thead>""");
        return Encoding.UTF8.GetBytes(Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{(report.Mark is null ? "" : report.Mark + ": ")}{Report.Kind}: {report.Title}</title><link rel="icon" href="data:,"><style>{Styles}</style></head>
            <body><table class="sheet" role="presentation">{mark}<tbody><tr><td><main>
            <header><p class="kind">{Report.Kind}</p><h1>{report.Title}</h1><p>{report.Edition}</p></header>
            {report.Blocks.Select(block => Markup.Of($"{Of(block, lettering)}\n"))}</main></td></tr></tbody></table></body></html>
            """).ToString());
    }

    private static Markup Of(Block block, Lettering lettering) => block switch
    {
        Block.Heading { IsMinor: true } heading => Markup.Of($"<h3>{heading.Text}</h3>"),
        Block.Heading heading => Markup.Of($"<h2>{heading.Text}</h2>"),
        Block.Paragraph { IsNote: true } note => Markup.Of($"""<p class="note">{note.Text}</p>"""),
        Block.Paragraph paragraph => Markup.Of($"<p>{paragraph.Text}</p>"),
        Block.Bullets bullets => Markup.Of($"<ul>{bullets.Items.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>"),
        Block.Facts facts => Markup.Of($"<dl>{facts.Items.Select(fact => Markup.Of($"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>"))}</dl>"),
        Block.Headlines headlines => Markup.Of($"""<div class="headlines">{headlines.Items.Select(item => Markup.Of($"<div><b>{item.Label}</b><strong>{item.Figure}</strong>{item.Detail}</div>"))}</div>"""),
        Block.Table table => Of(table),
        Block.Illustration picture => Of(picture, lettering),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static Markup Of(Block.Table table)
    {
        string Kind(int column, string text) => table.Columns[column].IsNumeric ? "number" : text.Length > 24 ? "long" : "short";
        var head = table.Columns.Select((column, i) => Markup.Of($"""<th scope="col" class="{Kind(i, column.Heading)}">{column.Heading}</th>"""));
        var rows = table.Rows.Select(row => Markup.Of($"<tr>{row.Select((text, i) => Markup.Of($"""<td class="{Kind(i, text)}">{text}</td>"""))}</tr>\n"));
        return Markup.Of($"""<div class="wide"><table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>""");
    }

    private static Markup Of(Block.Illustration picture, Lettering lettering)
    {
        var legend = picture.Legend.Select(entry => Markup.Of($"""<span><img alt="" width="24" height="18" src="{Png(LegendEntry.Width, LegendEntry.Height, entry.Swatch, lettering)}">{entry.Caption}</span>"""));
        return Markup.Of($"""<figure><img alt="{picture.Description}" src="{Png(Report.Width, picture.Height, picture.Draw, lettering)}"><figcaption>{legend}</figcaption></figure>""");
    }

    private static string Png(float width, float height, Drawing draw, Lettering lettering)
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(width * PixelsPerPoint), (int)(height * PixelsPerPoint), SKImageInfo.PlatformColorType, SKAlphaType.Opaque));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PixelsPerPoint);
        draw(surface.Canvas, lettering);
        using var pixels = surface.PeekPixels();
        return "data:image/png;base64," + Convert.ToBase64String(ImageFormat.Png.Encode(pixels));
    }
}
