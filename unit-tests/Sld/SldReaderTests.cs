using System.Text;
using System.Xml.Linq;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.UnitTests.Sld;

internal sealed class SldReaderTests
{
    private static readonly Layer Places = new("places", LayerKind.Vector)
    {
        Fields =
        [
            new("name", FieldType.Text), new("eta_hours", FieldType.Real), new("hazard_level", FieldType.Text),
            new("risk_level", FieldType.Text), new("at_risk", FieldType.Boolean), new("change", FieldType.Text),
            new("hazardtype", FieldType.Text), new("type", FieldType.Text),
            new("health", FieldType.Text), new("flags", FieldType.Text), new("label", FieldType.Text), new("label_line", FieldType.Integer),
            new("status", FieldType.Text), new("severity", FieldType.Text), new("state", FieldType.Text),
        ],
    };

    private static readonly Layer Depths = new("depths", LayerKind.Raster) { Grid = new Grid(1, 1, 0, 0, 1, 1, true) { Minimum = -2, Maximum = 6 } };

    private static readonly string[] Incidents = ["Forest fire,real", "Flood,simulated", "Flash flood,real", "Landslide,simulated", "Other,real", "Forest fire,simulated"];

    private static readonly object?[][] Sensors =
        [["ok", null, "a", 1], ["flagged", "late", "a", 1], ["silent", null, "a", 3], ["inactive", null, "a", 1], ["expired", "expired", "a", 1], ["ok", null, "a", 40]];

    private static readonly string[] AlertsAndEvents =
        ["Actual,Extreme,active", "Actual,Severe,unconfirmed", "Actual,Moderate,cleared", "Actual,Minor,closed", "Actual,Unknown,active", "Exercise,Extreme,active"];

    private static readonly object?[][] Rows =
    [
        ["a", null, null, null, null, EvolutionLayer.NotAssessed], ["a", null, null, null, true, EvolutionLayer.NewlyHit], ["a", null, null, null, false, EvolutionLayer.NoLongerHit],
        ["a", -3.5, "very low", "very low", true, EvolutionLayer.Better], ["a", 12.01, "medium", "medium", true, EvolutionLayer.Worse],
        ["a", 9999.0, "very high", "very high", true, EvolutionLayer.NewlyHit],
    ];

    [Test]
    public void Built_in_styles_have_no_warnings_and_draw_every_feature_of_every_family()
    {
        string[] shapes = ["POINT(0 0)", "LINESTRING(0 0,1 1)", "POLYGON((0 0,1 0,1 1,0 0))"];
        foreach (var (name, sld) in StyleLibrary.BuiltIn)
        {
            var style = SldReader.Read(sld, name, LayerFor(name));
            Assert.That(style.Warnings, Is.Empty, name);

            // No scenario is a line.
            var rows = Rows.Zip(Incidents, (row, incident) => (object?[])[.. row, .. incident.Split(',')]).Zip(Sensors, (row, sensor) => (object?[])[.. row, .. sensor])
                .Zip(AlertsAndEvents, (row, alert) => (object?[])[.. row, .. alert.Split(',')]);
            foreach (var (wkt, row) in shapes.Where(wkt => name != "scenarios" || wkt != shapes[1]).SelectMany(wkt => rows.Select(row => (wkt, row))))
            {
                var feature = new Feature(1, new NetTopologySuite.IO.WKTReader().Read(wkt).AsBinary(), [.. style.Fields.Select(field => row[Places.IndexOf(field.Name)])]);
                var classes = style.FeatureTypeStyles.SelectMany(pass => pass.Rules).Count(rule => rule.Test(feature) == true && (rule.Title is not null || rule.Filter is null));
                Assert.That(classes, Is.EqualTo(1), $"{name}, {wkt}, {string.Join(' ', row)}");
            }
        }
    }

    [Test]
    public void A_legend_shows_only_the_families_that_the_layer_has() => Assert.That(
        SldReader.Read(StyleLibrary.BuiltIn["plain"], "plain", Places with { Families = [GeometryFamily.Lines] }).FeatureTypeStyles.Single().Rules.Single().Title, Is.EqualTo("Lines"));

    [TestCase("<PointSymbolizer><Graphic><ExternalGraphic/></Graphic></PointSymbolizer>", "nothing is fetched")]
    [TestCase("<PointSymbolizer><Graphic><Mark><WellKnownName>heart</WellKnownName></Mark></Graphic></PointSymbolizer>", "'heart' is not known")]
    [TestCase("<PointSymbolizer><Geometry><Function name='centroid'/></Geometry></PointSymbolizer>", "Function 'centroid' is ignored")]
    [TestCase("<PolygonSymbolizer><Fill/><Displacement/></PolygonSymbolizer>", "Displacement is ignored")]
    [TestCase("<LineSymbolizer><Stroke><SvgParameter name='stroke-colour'>#000</SvgParameter></Stroke></LineSymbolizer>", "'stroke-colour' is ignored")]
    [TestCase("<TextSymbolizer><Label>x</Label><Font><SvgParameter name='font-family'>Nonesuch</SvgParameter></Font></TextSymbolizer>", "'Nonesuch' is not installed")]
    [TestCase("<PointSymbolizer/><RasterSymbolizer/>", "RasterSymbolizer is ignored")]
    public void What_is_not_drawn_is_reported(string rule, string warning) => Assert.That(Read(rule, Places).Warnings.Single(), Does.Contain(warning));

    [TestCase("<Filter><PropertyIsNull><PropertyName>nom</PropertyName></PropertyIsNull></Filter><PointSymbolizer/>", "has no field 'nom'")]
    [TestCase("<Filter><BBOX/></Filter><PointSymbolizer/>", "spatial operator")]
    [TestCase("<filter/><PointSymbolizer/>", "inside one Filter")]
    [TestCase("<PointSymbolizer><Graphic><Size>big</Size></Graphic></PointSymbolizer>", "'big' is not a number")]
    [TestCase("<RasterSymbolizer/>", "draws nothing")]
    [TestCase("<PointSymbolizer>", "not well-formed")]
    public void A_mistake_is_named(string rule, string message) => Assert.That(() => Read(rule, Places), Throws.InstanceOf<InputException>().With.Message.Contains(message));

    [Test]
    public void A_parameter_may_come_from_the_feature()
    {
        var style = Read("<PointSymbolizer><Graphic><Size><Mul><PropertyName>eta_hours</PropertyName><Literal>2</Literal></Mul></Size></Graphic></PointSymbolizer>", Places);
        var size = ((PointSymbolizer)style.FeatureTypeStyles[0].Symbolizers.Single()).Graphic.Size;
        Assert.That((style.Fields.Single().Name, size.For(new Feature(1, null, [4.5])), size.For(new Feature(1, null, [null]))), Is.EqualTo(("eta_hours", 9f, 6f)));
    }

    [TestCase("", -2, "#ff000000")]
    [TestCase("", 2, "#ff808080")]
    [TestCase("<ColorMap><Categorize><Value>#00f</Value><Threshold>0.7</Threshold><Value>#f00</Value></Categorize></ColorMap>", 0.7f, "#ffff0000")]
    [TestCase("<ColorMap><Categorize threshholdsBelongTo='preceding'><Value>#00f</Value><Threshold>0.7</Threshold><Value>#f00</Value></Categorize></ColorMap>", 0.7f, "#ff0000ff")]
    [TestCase("<ColorMap type='values'><ColorMapEntry color='#f00' quantity='0.1'/></ColorMap>", 0.1f, "#ffff0000")]
    [TestCase("<ColorMap type='values'><ColorMapEntry color='#f00' quantity='0.1'/></ColorMap>", 0.2f, "#00000000")]
    [TestCase("<ColorMap type='intervals'><ColorMapEntry color='#f00' quantity='inf'/></ColorMap>", 5, "#ffff0000")]
    public void A_cell_gets_its_colour(string map, float cell, string colour) => Assert.That(
        ((RasterSymbolizer)Read($"<RasterSymbolizer>{map}</RasterSymbolizer>", Depths).FeatureTypeStyles[0].Symbolizers.Single()).ColourMap.ColourOf(cell).ToString(), Is.EqualTo(colour));

    [Test]
    public void A_damaged_style_is_refused_cleanly_or_can_be_drawn()
    {
        string[] values = ["", "-1", "0", "1e9", "1e39", "NaN", "Infinity", "#12", "name", "<"];
        var (random, styles, drawn) = (new Random(5), StyleLibrary.BuiltIn.ToList(), 0);
        using var surface = SKSurface.Create(new SKImageInfo(64, 64));
        for (var n = 0; n < 600; n++)
        {
            var (name, sld) = styles[n % styles.Count];
            var root = XElement.Load(new MemoryStream(sld));
            var elements = root.Descendants().ToList();
            var (victim, other, value) = (elements[random.Next(elements.Count)], elements[random.Next(elements.Count)], values[random.Next(values.Length)]);
            Action[] damages = [victim.Remove, () => victim.Value = value, () => victim.Name = other.Name, () => victim.Add(other), () => victim.LastAttribute?.SetValue(value)];
            damages[random.Next(damages.Length)]();
            try
            {
                Legend.Of([new StyledLayer(LayerFor(name), SldReader.Read(root, name, LayerFor(name)))], Legend.DefaultSwatch).Draw(surface.Canvas);
                drawn++;
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.Contain("style"));
            }
        }

        Assert.That(drawn, Is.InRange(100, 550));
    }

    private static Layer LayerFor(string style) => style is "depth" or "grid" or "arrival" ? Depths : Places;

    private static Style Read(string rule, Layer layer) => SldReader.Read(Encoding.UTF8.GetBytes($"<FeatureTypeStyle><Rule>{rule}</Rule></FeatureTypeStyle>"), "test", layer);
}
