using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

/// <summary>Styles as GeoServer and QGIS wrote them. The layer is in Web Mercator, with a metre to a pixel: about 1:3,600.</summary>
internal sealed class ReferenceStyleTests
{
    private const string View = "CRS=EPSG:3857&BBOX=8000,8000,8100,8100&TRANSPARENT=FALSE";

    [OneTimeSetUp]
    public Task Load() => Task.WhenAll(
        LoadAsync(
            "wms_cookbook",
            "shape;name;pop;PERSONS;STATE_ABBR;depth_class;total_vulnerability;type",
            [
                "POINT(8020 8050);point;;10;;;;;", "POINT(8070 8050);point;;200000;;;;;", $"{Square(8010, 8010, 8090, 8090)};area;Hall;;3000000;CA;7;;", $"{Square(8010, 8010, 8090, 8090)};unclassed;;;;;;;",
                "LINESTRING(8000 8050,8100 8050);line;;;;;;;motorway", "LINESTRING(8000 8049.5,8100 8049.5);exposed;;;;;2;0.5;", "LINESTRING(8000 8050,8100 8050);named;High Street;;;;;;primary",
            ],
            "--crs", "EPSG:3857"),
        ImportAsync(Scratch.Write("wms_heights.asc", "ncols 4\nnrows 1\nxllcorner 8000\nyllcorner 8035\ncellsize 25\n100 200 1200 2500\n"), "--crs", "EPSG:3857"));

    [TestCase("geoserver-point-by-attribute", "point", "22,50=0033cc 25,50=ffffff 76,50=0033cc 79,50=ffffff")]
    [TestCase("geoserver-point-scale-ranges", "point", "24,50=cc3300 27,50=ffffff")]
    [TestCase("geoserver-line-dash-dot", "line", "5,50=8080ff 11,50=ffffff 15,50=ffffff 15,47=303060 25,49=8080ff 35,52=303060")]
    [TestCase("geoserver-polygon-hatch", "area", "20,24=a010a0 24,20=ffffff 27,24=a010a0 4,8=ffffff")]
    [TestCase("geoserver-polygon-label-halo", "area", "20,20=40ff40 10,50=ffffff 39,50=ffffff")]
    [TestCase("geoserver-population-classes", "area", "20,20=ff8282")]
    [TestCase("qgis-exposed-roads", "exposed", "50,50=f8ca34 50,47=ffffff")]
    [TestCase("qgis-flood-depth-classes", "area", "50,50=a8d9ec")]
    [TestCase("qgis-flood-depth-classes", "unclassed", "50,50=7f99b5")]
    [TestCase("qgis-roads-scales-labels", "line", "50,50=5e9294 50,41=ffffff")]
    [TestCase("geoserver-raster-intervals", null, "10,50=008000 35,50=663333 60,50=ffffff")]
    [TestCase("geoserver-raster-dem", null, "10,50=99ff99 60,50=ffff00 90,50=000000")]
    public async Task A_style_gives_its_colours(string style, string? shape, string expected)
    {
        using var map = await DrawAsync(Request(style, shape));
        foreach (var probe in expected.Split(' ').Select(probe => probe.Split(',', '=')))
        {
            var (found, wanted) = (map.GetPixel(int.Parse(probe[0], null), int.Parse(probe[1], null)), SKColor.Parse(probe[2]));
            Assert.That(new[] { found.Red, found.Green, found.Blue }, Is.EqualTo(new[] { wanted.Red, wanted.Green, wanted.Blue }).Within(24), $"{probe[0]},{probe[1]} is {found}");
        }

        Assert.That(await WarningAsync(GetMap + Request(style, shape)), Is.Empty.Or.Match("^199 - \"Line [0-9]+ of the style: The font [^\"]*\"$"));
    }

    [TestCase("geoserver-polygon-label-halo", "area")]
    [TestCase("geoserver-population-classes", "area")]
    [TestCase("qgis-roads-scales-labels", "named")]
    public async Task A_style_writes_its_label(string style, string shape) => Assert.That(
        (await DrawAsync(Request(style, shape))).Pixels.Index().Count(pixel => pixel.Index / 100 is > 44 and < 56 && pixel.Item is { Red: < 128, Green: < 128 }), Is.GreaterThan(10));

    private static string Request(string style, string? shape) =>
        $"{View}&{(shape is null ? "LAYERS=wms_heights" : $"LAYERS=wms_cookbook&CQL_FILTER=shape='{shape}'")}&SLD_BODY={Uri.EscapeDataString(File.ReadAllText(Checkout.Reference($"messages/sld/{style}.sld")))}";
}
