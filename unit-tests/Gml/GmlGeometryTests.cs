using System.Globalization;
using System.Text;
using System.Text.Json;
using Heimdall.Data.Gml;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.UnitTests.Gml;

internal sealed class GmlGeometryTests
{
    private const string Ring = "<LinearRing><posList>0 0 4 0 4 4 0 0</posList></LinearRing>";

    [TestCase("<Point><coord><X>1</X><Y>2</Y></coord></Point>", "POINT (1 2)")]
    [TestCase("<LineString><coordinates>1, 2\n 3 ,4</coordinates></LineString>", "LINESTRING (1 2, 3 4)")]
    [TestCase("<LineString><coordinates decimal=',' cs=' ' ts=';'>1,5 2; 3 4</coordinates></LineString>", "LINESTRING (1.5 2, 3 4)")]
    [TestCase("<LineString srsDimension='3'><name>x</name><posList>1 2 9 3 4 9</posList></LineString>", "LINESTRING (1 2, 3 4)")]
    [TestCase("<Curve><segments><LineStringSegment><pos>0 0</pos><pos>1 1</pos></LineStringSegment><LineStringSegment><posList>1 1 2 0</posList></LineStringSegment></segments></Curve>", "LINESTRING (0 0, 1 1, 2 0)")]
    [TestCase("<OrientableCurve orientation='-'><baseCurve><LineString><posList>0 0 1 1</posList></LineString></baseCurve></OrientableCurve>", "LINESTRING (1 1, 0 0)")]
    [TestCase($"<Surface><patches><PolygonPatch><exterior>{Ring}</exterior></PolygonPatch></patches></Surface>", "POLYGON ((0 0, 4 0, 4 4, 0 0))")]
    [TestCase($"<MultiSurface><surfaceMembers><Polygon><exterior>{Ring}</exterior></Polygon></surfaceMembers></MultiSurface>", "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0)))")]
    [TestCase("<Box><coordinates>0,0 2,1</coordinates></Box>", "POLYGON ((0 0, 0 1, 2 1, 2 0, 0 0))")]
    public void Reads(string gml, string wkt) => Assert.That(Read(gml).EqualsExact(new WKTReader().Read(wkt)), Read(gml).AsText());

    [TestCase("<Curve><segments><Arc><posList>0 0 1 1 2 0</posList></Arc></segments></Curve>", "straight edges")]
    [TestCase("<LineString><posList>1 2 3</posList></LineString>", "srsDimension")]
    [TestCase("<LineString><posList>1 2</posList></LineString>", "two positions")]
    [TestCase("<Point><pos>1 NaN</pos></Point>", "not a number")]
    [TestCase("<Polygon><exterior><LinearRing><posList>0 0 4 0 4 4 0 4</posList></LinearRing></exterior></Polygon>", "repeats the first")]
    [TestCase("<MultiPoint><pointMember href='#a'/></MultiPoint>", "not as a link")]
    [TestCase("<MultiPoint srsName='EPSG:4326'><pointMember><Point srsName='EPSG:3857'><pos>1 2</pos></Point></pointMember></MultiPoint>", "one srsName")]
    public void Refuses(string gml, string reason) => Assert.That(() => Read(gml), Throws.TypeOf<InputException>().With.Message.Contains(reason));

    [Test]
    public void Any_geometry_comes_back_exactly_from_every_version_and_is_json_too()
    {
        var random = new Random(1);
        for (var i = 0; i < 600; i++)
        {
            var (geometry, isNorthFirst) = (Shape(random, random.Next(7)), i % 2 == 0);
            List<(FeatureView, IReadOnlyList<Feature>)> layers = [(new("a", [], CrsName.Urn(4326), isNorthFirst), [new(1, Wkb.Write(geometry), [])])];
            var text = Encoding.UTF8.GetString(GmlFeatureWriter.Collection(new[] { GmlVersion.V2, GmlVersion.V31, GmlVersion.V32 }[i % 3], layers).Span);
            var written = GmlGeometryReader.Read(XmlInput.Parse(text, "GML").Descendants().First(GmlGeometryReader.IsGeometry));
            Assert.That(written.EastFirst(isNorthFirst).EqualsExact(geometry), text);

            using var json = JsonDocument.Parse(GeoJsonFeatureWriter.Collection(layers));
            Assert.That(Numbers(json.RootElement), Is.EqualTo(geometry.Coordinates.SelectMany(position => new[] { position.X, position.Y })));
        }
    }

    [Test]
    public void Any_number_reads_back_as_itself()
    {
        var random = new Random(2);
        var numbers = Enumerable.Range(0, 100_000).Select(_ => Number(random)).Concat([0, 1e-9, 999_999.9999999999, 1e6, 1e9, double.MaxValue, double.Epsilon]);
        Assert.That(numbers.Where(number => double.Parse(new Utf8Buffer().Add(number).Written.Span, CultureInfo.InvariantCulture) != number), Is.Empty);
    }

    private static Geometry Read(string gml) => GmlGeometryReader.Read(XmlInput.Parse($"<a xmlns='{GmlGeometryReader.Gml}'>{gml}</a>", "GML").Elements().Single()).Geometry;

    private static IEnumerable<double> Numbers(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => [json.GetDouble()],
        JsonValueKind.Array => json.EnumerateArray().SelectMany(Numbers),
        JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Numbers(member.Value)),
        _ => [],
    };

    private static double Number(Random random) =>
        (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-8, 18)) is var number && random.Next(3) == 0 ? number : Math.Round(number, random.Next(11));

    private static Geometry Shape(Random random, int type)
    {
        T[] Some<T>(int least, Func<T> make) => [.. Enumerable.Range(0, least + random.Next(3)).Select(_ => make())];
        Coordinate[] Path() => Some(3, () => new Coordinate(Number(random), Number(random)));
        LinearRing Closed() => Path() is var path ? new LinearRing([.. path, path[0].Copy()]) : null!;
        return type switch
        {
            0 => new Point(Path()[0]),
            1 => new LineString(Path()),
            2 => new Polygon(Closed(), Some(0, Closed)),
            3 => new MultiPoint(Some(1, () => (Point)Shape(random, 0))),
            4 => new MultiLineString(Some(1, () => (LineString)Shape(random, 1))),
            5 => new MultiPolygon(Some(1, () => (Polygon)Shape(random, 2))),
            _ => new GeometryCollection(Some(1, () => Shape(random, random.Next(7)))),
        };
    }
}
