using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>The image that a client asks to get in place of an exception report: blank, or with the message written on it.</summary>
internal sealed record ExceptionImage(int Width, int Height, MapImage Image, bool IsBlank)
{
    private const float FontSize = 12;
    private const int Margin = 4;
    private const int MaxCharacters = 1000;

    public async Task<OwsResponse> AnswerAsync(OwsException failure, CancellationToken cancellation) => OwsResponse.Bytes(Image.Format.MediaType, await Image.DrawAsync(
        Width,
        Height,
        canvas =>
        {
            if (!IsBlank)
            {
                Write(canvas, $"{failure.Code}: {failure.Message[..Math.Min(MaxCharacters, failure.Message.Length)]}");
            }

            return Task.CompletedTask;
        },
        cancellation));

    /// <summary>On a white strip, so that it can be read over any map.</summary>
    private void Write(SKCanvas canvas, string message)
    {
        using var font = new SKFont(Typefaces.Default, FontSize);
        using var paper = new SKPaint { Color = SKColors.White };
        using var ink = new SKPaint { IsAntialias = true, Color = new SKColor(0xa0, 0, 0) };
        var lines = LabelLayout.Wrapped(message, font, Width - (2 * Margin));
        canvas.DrawRect(0, 0, Width, (lines.Count * font.Spacing) + (2 * Margin), paper);
        foreach (var (i, line) in lines.Index())
        {
            canvas.DrawText(line, Margin, Margin + (i * font.Spacing) - font.Metrics.Ascent, SKTextAlign.Left, font, ink);
        }
    }
}
