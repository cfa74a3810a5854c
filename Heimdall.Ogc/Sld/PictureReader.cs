using System.Text;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads the external graphics that one style carries inside it. Nothing is ever fetched or opened.</summary>
internal sealed class PictureReader(SldDocument document)
{
    public const int MaxBytes = 1 << 20;
    public const int MaxPixels = 1 << 22;
    public const int MaxSvgElements = 20_000;

    private const int MaxAspect = 100;

    private readonly Dictionary<string, Picture> read = [];
    private long pixels;
    private long elements;

    public static XAttribute? AddressOf(XElement graphic) => SldDocument.Named(graphic, "OnlineResource").Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "href");

    /// <summary>QGIS marks an embedded file with <c>base64:</c>.</summary>
    public static bool IsCarried(string address) => address.StartsWith("data:", StringComparison.OrdinalIgnoreCase) || address.StartsWith("base64:", StringComparison.Ordinal);

    /// <summary>Null when the graphic is somewhere else.</summary>
    public Picture? Read(XElement graphic)
    {
        var inline = SldDocument.Named(graphic, "InlineContent").FirstOrDefault();
        var source = inline is null ? AddressOf(graphic)?.Value.Trim() ?? ""
            : inline.Elements().FirstOrDefault() is { } svg ? "data:;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(svg.ToString(SaveOptions.DisableFormatting)))
            : inline.Value.Trim() is ['<', ..] text ? "data:;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(text))
            : "base64:" + inline.Value;
        if (!IsCarried(source))
        {
            return null;
        }

        document.Enter(graphic);
        Array.ForEach(["InlineContent", "OnlineResource", "Format"], name => document.Take(graphic, name));
        try
        {
            return read[source] = read.GetValueOrDefault(source) ?? Decode(source, graphic);
        }
        catch (Exception mistake) when (mistake is InputException or FormatException)
        {
            throw SldDocument.Mistake(graphic, mistake is FormatException ? "The graphic is not well-formed base64." : mistake.Message);
        }
    }

    private Picture Decode(string source, XElement graphic)
    {
        // After a question mark come the colours for an SVG's parameters.
        var start = source.IndexOf(source.StartsWith('b') ? ':' : ',', StringComparison.Ordinal) + 1;
        var (data, query) = !source[..start].Contains("base64", StringComparison.OrdinalIgnoreCase) ? (Encoding.UTF8.GetBytes(Uri.UnescapeDataString(source[start..])), null)
            : source[start..].Split('?', 2) is var halves ? (Convert.FromBase64String(halves[0]), halves.ElementAtOrDefault(1)) : default;
        if (data.Length > MaxBytes)
        {
            throw new InputException($"The graphic is larger than {MaxBytes >> 20} MB.");
        }

        var picture = data is [0x89, (byte)'P', ..] or [0xFF, 0xD8, ..] or [(byte)'G', (byte)'I', (byte)'F', ..] ? Bitmap(data) : Svg(data, new Kvp(query), graphic);
        return picture.Aspect is >= 1f / MaxAspect and <= MaxAspect ? picture : throw new InputException($"The graphic has no size, or one side over {MaxAspect} times the other.");
    }

    private Picture Bitmap(byte[] data)
    {
        using var encoded = SKData.CreateCopy(data);
        using var codec = SKCodec.Create(encoded) ?? throw new InputException("The graphic is damaged.");
        if ((pixels += (long)codec.Info.Width * codec.Info.Height) > MaxPixels)
        {
            throw new InputException($"The graphics of a style can have {MaxPixels:N0} pixels in all.");
        }

        // It is decoded here only to be checked, and again when it is drawn, so that a style stays as small as its document.
        using var bitmap = new SKBitmap(new SKImageInfo(codec.Info.Width, codec.Info.Height));
        var image = codec.GetPixels(bitmap.Info, bitmap.GetPixels()) == SKCodecResult.Success ? SKImage.FromEncodedData(encoded) : throw new InputException("The graphic is damaged.");
        return new(new(image.Width, image.Height), canvas => canvas.DrawImage(image, 0, 0, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear)));
    }

    private Picture Svg(byte[] data, Kvp parameters, XElement graphic)
    {
        var drawing = new SvgDrawing(data, parameters);
        if ((elements += drawing.Elements) > MaxSvgElements)
        {
            throw new InputException($"The SVG graphics of a style can draw {MaxSvgElements:N0} elements in all.");
        }

        if (drawing.Omitted.Count > 0)
        {
            document.Warn(graphic, $"The SVG is drawn without its {string.Join(", ", drawing.Omitted.Take(10).Select(Excerpt.Of))}.");
        }

        return drawing.ToPicture();
    }
}
