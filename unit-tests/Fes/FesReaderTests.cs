using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;

namespace Heimdall.UnitTests.Fes;

internal sealed class FesReaderTests
{
    private const string NameIsNull = "<PropertyIsNull><PropertyName>name</PropertyName></PropertyIsNull>";

    private static readonly FesContext Context = new(new Dictionary<int, Crs> { [4326] = new(4326, "WGS 84", true, true, Crs.MetresPerDegree, Box.World) });

    [TestCase("wildCard='*' singleChar='.' escape='!'", "a*b.!*!!", "a%b_*!")]
    [TestCase("wildCard='*' singleChar='?' escapeChar='!'", @"50%_\", @"50\%\_\\")]
    [TestCase(@"wildCard='%' singleChar='_' escapeChar='\'", @"%\%_", @"%\%_")]
    public void A_pattern_takes_the_clients_own_wildcards(string signs, string written, string pattern) => Assert.That(
        ((Filter.Like)Read($"<PropertyIsLike {signs}><PropertyName>a</PropertyName><Literal>{written}</Literal></PropertyIsLike>", Context)).Pattern, Is.EqualTo(pattern));

    [TestCase("EPSG:4326", false, 1)]
    [TestCase("urn:ogc:def:crs:EPSG::4326", false, 2)]
    [TestCase("urn:ogc:def:crs:EPSG::4326", true, 1)]
    public void A_box_of_filter_1_0_is_turned_east_first(string crs, bool isAlwaysEastFirst, double west)
    {
        var box = $"<BBOX><PropertyName>geometry</PropertyName><Box xmlns='http://www.opengis.net/gml' srsName='{crs}'><coordinates>1,2 3,4</coordinates></Box></BBOX>";
        var filter = (Filter.Spatial)Read(box, Context with { IsAlwaysEastFirst = isAlwaysEastFirst });
        Assert.That(((Expression.Shape)filter.Right).Geometry.EnvelopeInternal.MinX, Is.EqualTo(west));
    }

    [TestCase(NameIsNull + NameIsNull)]
    [TestCase($"<Not>{NameIsNull}{NameIsNull}</Not>")]
    [TestCase($"<And>{NameIsNull}<Other/></And>")]
    [TestCase($"<And xmlns='urn:other'>{NameIsNull}</And>")]
    [TestCase($"<FeatureId fid='a.1'/>{NameIsNull}")]
    [TestCase("name = 'a'")]
    public void No_part_of_a_filter_is_passed_over(string inside) => Assert.That(() => Read(inside, Context), Throws.TypeOf<InputException>());

    [Test]
    public void Nesting_is_bounded() => Assert.That(
        () => Read(string.Concat([.. Enumerable.Repeat("<Not>", 150), NameIsNull, .. Enumerable.Repeat("</Not>", 150)]), Context),
        Throws.TypeOf<InputException>().With.Message.Contains("nested"));

    private static Filter Read(string inside, FesContext context) =>
        new FesReader(context).Read(XmlInput.Parse($"<Filter xmlns='http://www.opengis.net/ogc'>{inside}</Filter>", "The filter"));
}
