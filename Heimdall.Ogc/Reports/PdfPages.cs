using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>A4 pages that are filled from the top. What is put on them is drawn later, when their number is known.</summary>
internal sealed class PdfPages(Report report, Lettering lettering)
{
    public const float Left = 42, Right = Left + Report.Width;

    private const float PaperWidth = 595, PaperHeight = 842, Top = 50, Bottom = 785;

    private static readonly TextStyle Footer = new(7, Ink.Quiet), Mark = new(11, Ink.Text, IsBold: true);

    private readonly List<List<Action<SKCanvas>>> pages = [[]];

    public float Y { get; set; } = Top;

    public bool Fits(float height) => Y + height <= Bottom;

    /// <summary>Turns the page unless that much is left on it, and says whether it did.</summary>
    public bool Need(float height)
    {
        if (Fits(height) || pages[^1].Count == 0)
        {
            return false;
        }

        pages.Add([]);
        Y = Top;
        return true;
    }

    public void Text(string text, float x, float top, TextStyle style, SKTextAlign align = SKTextAlign.Left) =>
        pages[^1].Add(canvas => lettering.Draw(canvas, text, x, top + style.Size, style, align));

    public void Box(SKRect box, SKColor colour) => pages[^1].Add(canvas => canvas.Fill(box, colour));

    public void Rule(SKColor colour, float width) => Box(SKRect.Create(Left, Y, Report.Width, width), colour);

    public void Picture(SKRect box, Drawing draw) => pages[^1].Add(canvas =>
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(box);
        canvas.Translate(box.Location);
        draw(canvas, lettering);
    });

    public byte[] ToPdf()
    {
        // A rehearsal finds the glyphs that the fonts must keep.
        using (var nowhere = new SKNoDrawCanvas((int)PaperWidth, (int)PaperHeight))
        {
            for (var page = 0; page < pages.Count; page++)
            {
                Draw(nowhere, page);
            }
        }

        lettering.Subset();
        using var file = new MemoryStream();
        var title = $"{(report.Mark is null ? "" : report.Mark + ": ")}{Report.Kind}: {report.Title}";
        using (var document = SKDocument.CreatePdf(file, SKDocumentPdfMetadata.Default with { Title = title, Subject = report.Edition, Creator = "Heimdall" }))
        {
            for (var page = 0; page < pages.Count; page++)
            {
                Draw(document.BeginPage(PaperWidth, PaperHeight), page);
                document.EndPage();
            }

            document.Close();
        }

        return file.ToArray();
    }

    private void Draw(SKCanvas canvas, int page)
    {
        if (report.Mark is { } mark)
        {
            canvas.Fill(SKRect.Create(Left, 20, Report.Width, 20), Ink.Mark);
            lettering.Draw(canvas, $"{mark}  ·  {mark}  ·  {mark}", PaperWidth / 2, 34, Mark, SKTextAlign.Center);
        }

        pages[page].ForEach(draw => draw(canvas));
        canvas.Fill(SKRect.Create(Left, Bottom + 10, Report.Width, 0.5f), Ink.Rule);
        lettering.Draw(canvas, lettering.Shortened(report.Title, Report.Width - 80, Footer), Left, Bottom + 22, Footer);
        lettering.Draw(canvas, report.Edition, Left, Bottom + 32, Footer);
        lettering.Draw(canvas, $"Page {page + 1} of {pages.Count}", Right, Bottom + 22, Footer, SKTextAlign.Right);
        lettering.Draw(canvas, report.Mark ?? "", Right, Bottom + 32, Footer with { IsBold = true }, SKTextAlign.Right);
    }
}
