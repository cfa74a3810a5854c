using SkiaSharp;
using static Heimdall.Ogc.Reports.PdfPages;

namespace Heimdall.Ogc.Reports;

/// <summary>Sets a report on paper. Any text may be of any length: it wraps, and goes on over the page.</summary>
internal sealed class PdfReport
{
    private const float Gap = 7, Gutter = 9, CellPadding = 2.5f, LegendColumn = Report.Width / 3;

    private static readonly TextStyle Body = new(9, Ink.Text), Cell = new(8, Ink.Text), Note = new(7.5f, Ink.Quiet), ColumnHead = new(7.5f, Ink.Quiet, IsBold: true);

    private readonly Lettering lettering;
    private readonly PdfPages pages;

    private PdfReport(Report report, Lettering lettering) => (this.lettering, pages) = (lettering, new(report, lettering));

    public static byte[] Write(Report report, CancellationToken cancellation)
    {
        using var lettering = new Lettering();
        var pdf = new PdfReport(report, lettering);
        pdf.Title(report);
        foreach (var (index, block) in report.Blocks.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            pdf.Set(block, report.Blocks.Skip(index + 1));
        }

        if (lettering.LacksGlyphs)
        {
            pdf.Lines("Boxes stand for characters for which the server has no font. The report's web page has them.", Note);
        }

        return pdf.pages.ToPdf();
    }

    /// <summary>What must be on the same page as the heading above.</summary>
    private static float Opening(IEnumerable<Block> blocks) => blocks.FirstOrDefault() switch
    {
        Block.Illustration picture => HeightOf(picture),
        Block.Heading => 30 + Opening(blocks.Skip(1)),
        Block.Headlines or Block.Table => 70,
        _ => 40,
    };

    private static float HeightOf(Block.Illustration picture) => picture.Height + Gap + (Math.Min(8, (picture.Legend.Count + 2) / 3) * (LegendEntry.Height + 1));

    private void Title(Report report)
    {
        Lines(Report.Kind.ToUpperInvariant(), new(9, Ink.Alarm, IsBold: true));
        Lines(report.Title, new(report.Title.Length > 80 ? 13 : 19, Ink.Navy, IsBold: true));
        Lines(report.Edition, Body with { Colour = Ink.Quiet });
        pages.Y += 4;
        pages.Rule(Ink.Navy, 1.5f);
        pages.Y += Gap;
    }

    private void Set(Block block, IEnumerable<Block> following)
    {
        switch (block)
        {
            case Block.Heading heading:
                pages.Y += heading.IsMinor ? 1 : Gap;
                pages.Need(24 + Opening(following));
                Lines(heading.Text, new(heading.IsMinor ? 9.5f : 12.5f, Ink.Navy, IsBold: true));
                pages.Y += 3;
                return;
            case Block.Paragraph paragraph:
                Lines(paragraph.Text, paragraph.IsNote ? Note : Body);
                break;
            case Block.Bullets bullets:
                foreach (var item in bullets.Items)
                {
                    Row([new("•", 3, Body), new(item, Report.Width - 3 - Gutter, Body)], 1);
                }

                break;
            case Block.Facts facts:
                foreach (var (label, value) in facts.Items)
                {
                    Row([new(label, 82, Cell with { Colour = Ink.Quiet }), new(value, Report.Width - 82 - Gutter, Cell)], 0.8f);
                }

                break;
            case Block.Headlines headlines:
                Headlines(headlines.Items);
                break;
            case Block.Table table:
                Table(table);
                break;
            case Block.Illustration picture:
                Illustration(picture);
                break;
        }

        pages.Y += Gap;
    }

    private void Lines(string text, TextStyle style) => Row([new(text, Report.Width, style)], 0);

    /// <summary>A short row stays whole; a long one is parted between its lines. Its cells have one line height.</summary>
    private void Row(IReadOnlyList<Piece> cells, float padding, Action? onNewPage = null)
    {
        const int KeptTogether = 6;
        var lines = cells.Select(cell => lettering.Wrap(cell.Text, cell.Width, cell.Style)).ToList();
        var (count, leading) = (lines.Max(cell => cell.Count), cells.Max(cell => cell.Style.Leading));
        for (var line = 0; line < count; line++)
        {
            if (pages.Need((2 * padding) + (leading * (line == 0 ? Math.Min(count, KeptTogether) : 1))))
            {
                onNewPage?.Invoke();
            }

            pages.Y += line == 0 ? padding : 0;
            var x = Left;
            foreach (var (cell, own) in cells.Zip(lines))
            {
                pages.Text(own.ElementAtOrDefault(line) ?? "", cell.IsNumeric ? x + cell.Width : x, pages.Y, cell.Style, cell.IsNumeric ? SKTextAlign.Right : SKTextAlign.Left);
                x += cell.Width + Gutter;
            }

            pages.Y += leading;
        }

        pages.Y += padding;
    }

    private void Headlines(IReadOnlyList<Headline> items)
    {
        const float Height = 54, Inset = 8;
        var width = (Report.Width - (Gap * (items.Count - 1))) / items.Count;
        pages.Need(Height);
        foreach (var (index, item) in items.Index())
        {
            var (x, figure) = (Left + (index * (width + Gap)), new TextStyle(18, index == 0 ? Ink.Alarm : Ink.Navy, IsBold: true));
            TextStyle Fitted(string text, TextStyle style) => style with { Size = style.Size * Math.Min(1, (width - (2 * Inset)) / lettering.Width(text, style)) };
            pages.Box(SKRect.Create(x, pages.Y, width, Height), Ink.Tint);
            pages.Text(item.Label, x + Inset, pages.Y + 5, Fitted(item.Label, ColumnHead));
            pages.Text(item.Figure, x + Inset, pages.Y + 34 - Fitted(item.Figure, figure).Size, Fitted(item.Figure, figure));
            pages.Text(item.Detail ?? "", x + Inset, pages.Y + 40, Fitted(item.Detail ?? "", Note));
        }

        pages.Y += Height;
    }

    private void Table(Block.Table table)
    {
        var widths = Widths(table);
        void Head()
        {
            // A heading is set again on every page, so it must leave room on it.
            Row([.. table.Columns.Select((column, i) => new Piece(column.Heading.Length > 64 ? column.Heading[..64] + "…" : column.Heading, widths[i], ColumnHead, column.IsNumeric))], CellPadding);
            pages.Rule(Ink.Navy, 0.7f);
        }

        pages.Need(60);
        Head();
        foreach (var row in table.Rows)
        {
            Row([.. row.Select((text, i) => new Piece(text, widths[i], Cell, table.Columns[i].IsNumeric))], CellPadding, Head);
            pages.Rule(Ink.Rule, 0.4f);
        }
    }

    /// <summary>Narrow columns get what they need, and the wide ones share the rest.</summary>
    private float[] Widths(Block.Table table)
    {
        float Widest(IEnumerable<string> texts, TextStyle style) => texts.Select(text => text.Length > 150 ? Report.Width : lettering.Width(text, style)).DefaultIfEmpty().Max() + 1;
        float[] wanted = [.. table.Columns.Select((column, i) => Math.Max(Widest([column.Heading], ColumnHead), Widest(table.Rows.SelectMany(row => row[i].Split('\n')), Cell)))];
        var room = Report.Width - (Gutter * (wanted.Length - 1));
        if (wanted.Sum() <= room)
        {
            return Array.ConvertAll(wanted, width => width * room / wanted.Sum());
        }

        var widths = new float[wanted.Length];
        foreach (var (done, column) in Enumerable.Range(0, wanted.Length).OrderBy(column => wanted[column]).Index())
        {
            room -= widths[column] = Math.Min(wanted[column], room / (wanted.Length - done));
        }

        return widths;
    }

    private void Illustration(Block.Illustration picture)
    {
        pages.Need(HeightOf(picture));
        pages.Picture(SKRect.Create(Left, pages.Y, Report.Width, picture.Height), picture.Draw);
        pages.Y += picture.Height + (picture.Legend.Count > 0 ? Gap : 0);
        var style = Note with { Colour = Ink.Text, Size = 7 };
        foreach (var entries in picture.Legend.Chunk(3))
        {
            var captions = Array.ConvertAll(entries, entry => lettering.Wrap(entry.Caption, LegendColumn - LegendEntry.Width - Gutter, style));
            var height = LegendEntry.Height + 1 + ((captions.Max(lines => lines.Count) - 1) * style.Leading);
            pages.Need(height);
            foreach (var (column, entry) in entries.Index())
            {
                var x = Left + (column * LegendColumn);
                pages.Picture(SKRect.Create(x, pages.Y, LegendEntry.Width, LegendEntry.Height), entry.Swatch);
                foreach (var (line, text) in captions[column].Index())
                {
                    pages.Text(text, x + LegendEntry.Width + 4, pages.Y + 1.5f + (line * style.Leading), style);
                }
            }

            pages.Y += height;
        }
    }

    private sealed record Piece(string Text, float Width, TextStyle Style, bool IsNumeric = false);
}
