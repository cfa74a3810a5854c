using System.Net;
using System.Net.Sockets;
using System.Text;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.UnitTests.Sld;

internal sealed class GraphicTests
{
    private const string Square = "<rect id='a' width='10' height='10' fill='#00f'/>";

    [TestCase("<image href='PLACE.svg' width='10' height='10'/>")]
    [TestCase("<use href='PLACE.svg#red'/>")]
    [TestCase("<use xmlns:x='http://www.w3.org/1999/xlink' x:href='PLACE.svg#red'/>")]
    [TestCase("<style>@import url(PLACE.css);</style>")]
    [TestCase("<style>@imp\\6f rt 'PLACE.css';</style>")]
    [TestCase("<rect style='fill:URL(PLACE.svg#red)'/>")]
    [TestCase("<filter><feImage href='PLACE.svg'/></filter>")]
    [TestCase("<script href='PLACE.js'/>")]
    public void An_SVG_reaches_no_file_and_no_address_and_is_told_so(string content)
    {
        var folder = Directory.CreateTempSubdirectory("heimdall-");
        File.WriteAllText(Path.Combine(folder.FullName, "red.svg"), Svg("<rect id='red' width='10' height='10' fill='#f00'/>"));
        File.WriteAllText(Path.Combine(folder.FullName, "red.css"), "rect { fill: #f00 }");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        foreach (var place in new[] { $"{folder.FullName}/red", $"file://{folder.FullName}/red", $"http://{listener.LocalEndpoint}/red" })
        {
            var style = Read(Svg(Square + content.Replace("PLACE", place, StringComparison.Ordinal)));
            Assert.That((Centre(style), listener.Pending()), Is.EqualTo((SKColors.Blue, false)));
            Assert.That(style.Warnings.Single(), Does.Contain("The SVG is drawn without its"));
        }

        folder.Delete(recursive: true);
    }

    [TestCase("<style>/* Illustrator */ .st0 { fill: #00f }</style><rect class='st0' width='10' height='10'/>")]
    [TestCase($"<defs>{Square}</defs><use href='#a'/><metadata>any</metadata>")]
    [TestCase("<linearGradient id='g'><stop stop-color='#00f'/></linearGradient><rect width='10' height='10' style='fill:url(#g)'/>")]
    [TestCase($"<clipPath id='c'><circle cx='5' cy='5' r='4'/></clipPath><g clip-path='url(#c)'>{Square}</g>")]
    public void What_drawing_programs_write_is_drawn(string content)
    {
        var style = Read(Svg(content));
        Assert.That((Centre(style), style.Warnings.Count), Is.EqualTo((SKColors.Blue, 0)));
    }

    [TestCase("<svg><g id='a'><use href='#a'/></g></svg>", "refers to itself")]
    [TestCase("<svg><clipPath id='c' clip-path='url(#c)'/></svg>", "refers to itself")]
    [TestCase("<!DOCTYPE svg [<!ENTITY e 'x'>]><svg/>", "DOCTYPE")]
    [TestCase("<html/>", "not SVG")]
    [TestCase("<svg width='1' height='9999'/>", "one side")]
    [TestCase("GIF89a", "damaged")]
    public void A_bad_graphic_is_refused_with_its_line(string graphic, string message) =>
        Assert.That(() => Read(graphic), Throws.InstanceOf<InputException>().With.Message.Contains(message).And.Message.StartsWith("Line 1"));

    [Test]
    public void Uses_that_multiply_are_counted_before_they_are_drawn()
    {
        var levels = Enumerable.Range(1, 9).Select(n => $"<g id='n{n}'>{string.Concat(Enumerable.Repeat($"<use href='#n{n - 1}'/>", 10))}</g>");
        Assert.That(() => Read(Svg($"<rect id='n0'/>{string.Concat(levels)}")), Throws.InstanceOf<InputException>().With.Message.Contains("20,000 elements"));
    }

    private static string Svg(string content) => $"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 10'>{content}</svg>";

    private static SKColor Centre(Style style) => SKBitmap.FromImage(((PointSymbolizer)style.FeatureTypeStyles[0].Symbolizers.Single()).Graphic.Picture!.Render(10)).GetPixel(5, 5);

    private static Style Read(string graphic) => SldReader.Read(
        Encoding.UTF8.GetBytes("<FeatureTypeStyle><Rule><PointSymbolizer><Graphic><ExternalGraphic>"
            + $"<InlineContent>{Convert.ToBase64String(Encoding.UTF8.GetBytes(graphic))}</InlineContent></ExternalGraphic></Graphic></PointSymbolizer></Rule></FeatureTypeStyle>"),
        "test",
        new Layer("places", LayerKind.Vector));
}
