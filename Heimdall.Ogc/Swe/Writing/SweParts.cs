using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Data.Xml;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Swe.Writing;

/// <summary>The namespaces and the small parts that the documents of Sensor Web Enablement share. Places are written latitude first.</summary>
internal static partial class SweParts
{
    public const string Unknown = "http://www.opengis.net/def/nil/OGC/0/unknown", ObservationTypes = "http://www.opengis.net/def/observationType/OGC-OM/2.0/OM_";

    public const string FeatureTypes = "http://www.opengis.net/def/samplingFeatureType/OGC-OM/2.0/SF_Sampling";

    public const string SamplingGeometry = "http://www.opengis.net/def/param-name/OGC-OM/2.0/samplingGeometry";

    public static XNamespace Gml32 => GmlGeometryReader.Gml32;

    public static XNamespace Swe2 { get; } = "http://www.opengis.net/swe/2.0";

    public static XNamespace Om { get; } = "http://www.opengis.net/om/2.0";

    public static XNamespace Sf { get; } = "http://www.opengis.net/sampling/2.0";

    public static XNamespace Sams { get; } = "http://www.opengis.net/samplingSpatial/2.0";

    public static CrsName LatLon { get; } = new("http://www.opengis.net/def/crs/EPSG/0/4326", Crs.LonLat, FollowsRegister: true);

    public static string Uri(this ResultType type) => type == ResultType.Measurement ? $"{ObservationTypes}{type}" : $"{ObservationTypes}{type}Observation";

    public static XAttribute Prefix(string prefix, XNamespace space) => new(XNamespace.Xmlns + prefix, space);

    public static XElement Link(XName name, string href, string? title = null) =>
        new(name, new XAttribute(Xmlns.Xlink + "href", href), title is null ? null : new XAttribute(Xmlns.Xlink + "title", title));

    public static XElement? Optional(XName name, object? content) => content is null ? null : new(name, content);

    /// <summary>One without an end is still going on.</summary>
    public static XElement Period(string id, DateTime begin, DateTime? end) => new(
        Gml32 + "TimePeriod",
        new XAttribute(Gml32 + "id", id),
        new XElement(Gml32 + "beginPosition", IsoTime.Format(begin)),
        new XElement(Gml32 + "endPosition", end is { } known ? IsoTime.Format(known) : new XAttribute("indeterminatePosition", "unknown")));

    /// <summary>The name is the start of its gml:ids.</summary>
    public static XElement? Shape(Geometry? shape, string name, GmlVersion? version = null)
    {
        version ??= GmlVersion.V32;
        var text = new Utf8Buffer().Add($"<shape xmlns:gml=\"{version.Namespace}\">");
        return shape is not null && new GmlGeometryWriter(text, version, name, LatLon, isNorthFirst: true).Write(Wkb.Write(shape), 0)
            ? XmlInput.Parse(Encoding.UTF8.GetString(text.Add("</shape>").Written.Span), "A geometry").Elements().Single()
            : null;
    }

    public static XElement Envelope(XNamespace gml, Envelope box) => new(
        gml + "Envelope", new XAttribute("srsName", LatLon.Text), new XElement(gml + "lowerCorner", $"{box.MinY} {box.MinX}"), new XElement(gml + "upperCorner", $"{box.MaxY} {box.MaxX}"));

    /// <summary>A property that holds the feature or, since a sampling feature must have a shape, refers to one that has none.</summary>
    public static XElement Feature(XName property, FeatureOfInterest feature, string id) => Shape(feature.Shape, id) is not { } shape
        ? Link(property, feature.Identifier, feature.Name)
        : new(property, new XElement(
            Sams + "SF_SpatialSamplingFeature",
            new XAttribute(Gml32 + "id", id),
            new XElement(Gml32 + "identifier", new XAttribute("codeSpace", Unknown), feature.Identifier),
            Optional(Gml32 + "name", feature.Name),
            Link(Sf + "type", FeatureTypes + feature.Shape!.Dimension switch { Dimension.Point => "Point", Dimension.Curve => "Curve", _ => "Surface" }),
            Link(Sf + "sampledFeature", feature.Sampled ?? Unknown),
            new XElement(Sams + "shape", shape)));

    /// <summary>The schemas allow a URI, or a symbol with no space or colon.</summary>
    public static string Unit(string? unit) => unit is null ? Unknown : IsUri(unit) ? unit : NoSymbol().Replace(unit, "_");

    public static XElement Uom(XNamespace swe, string? unit) => Unit(unit) is var written && IsUri(written) ? Link(swe + "uom", written) : new(swe + "uom", new XAttribute("code", written));

    /// <summary>The component that describes results of a type, in either version of SWE Common. A geometry is a text.</summary>
    public static XElement Component(XNamespace swe, ResultType type, string definition, string? unit) => new(
        swe + type switch { ResultType.Measurement => "Quantity", ResultType.Truth => "Boolean", ResultType.Geometry => "Text", _ => $"{type}" },
        new XAttribute("definition", definition),
        type == ResultType.Measurement ? Uom(swe, unit) : null);

    /// <summary>The nearest to a text that can be the name of a field.</summary>
    public static string FieldName(string text) => NoName().Replace(text[(text.TrimEnd('/').LastIndexOfAny(['/', ':', '#']) + 1)..], "_") is var name && name is [>= 'A', ..] ? name : "_" + name;

    private static bool IsUri(string text) => Scheme().IsMatch(text);

    [GeneratedRegex(@"^[a-zA-Z][a-zA-Z0-9+.-]*:\S+$")]
    private static partial Regex Scheme();

    [GeneratedRegex(@"[\s:]")]
    private static partial Regex NoSymbol();

    [GeneratedRegex("[^A-Za-z0-9_.-]")]
    private static partial Regex NoName();
}
