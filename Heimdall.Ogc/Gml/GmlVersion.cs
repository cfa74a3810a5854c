using System.Xml.Linq;
using Heimdall.Data.Gml;

namespace Heimdall.Ogc.Gml;

/// <summary>A version of GML that features can be written in.</summary>
internal sealed record GmlVersion(XNamespace Namespace, string SchemaLocation, string MediaType)
{
    public static GmlVersion V2 { get; } = new(GmlGeometryReader.Gml, "http://schemas.opengis.net/gml/2.1.2/feature.xsd", "text/xml; subtype=gml/2.1.2");

    public static GmlVersion V31 { get; } = new(GmlGeometryReader.Gml, "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd", "text/xml; subtype=gml/3.1.1");

    public static GmlVersion V32 { get; } = new(GmlGeometryReader.Gml32, "http://schemas.opengis.net/gml/3.2.1/gml.xsd", "application/gml+xml; version=3.2");
}
