using System.Xml.Linq;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Sos;

/// <summary>The namespaces of SOS 2.0, and the root of its answers.</summary>
internal static class SosXml
{
    public const string Version = "2.0.0";

    private const string Schemas = "http://www.opengis.net/sos/2.0 http://schemas.opengis.net/sos/2.0/sos.xsd"
        + " http://www.opengis.net/samplingSpatial/2.0 http://schemas.opengis.net/samplingSpatial/2.0/spatialSamplingFeature.xsd";

    public static XNamespace Sos2 { get; } = "http://www.opengis.net/sos/2.0";

    public static XNamespace Swes { get; } = "http://www.opengis.net/swes/2.0";

    public static XNamespace Gda1 { get; } = "http://www.opengis.net/sosgda/1.0";

    public static XNamespace Gda2 { get; } = "http://www.opengis.net/sosgda/2.0";

    public static bool IsOwn(XNamespace? space) => space == Sos2 || space == Swes || space == Gda1 || space == Gda2;

    public static XElement Root(XName name, params object?[] content) => new(
        name,
        Prefix("sos", Sos2), Prefix("swes", Swes), Prefix("swe", Swe2), Prefix("om", Om), Prefix("gml", Gml32), Prefix("sf", Sf), Prefix("sams", Sams),
        Prefix("xlink", Xmlns.Xlink), Prefix("xs", Xmlns.Xsd), Prefix("xsi", Xmlns.Xsi),
        new XAttribute(Xmlns.Xsi + "schemaLocation", name.Namespace == Swes ? $"{Swes} http://schemas.opengis.net/swes/2.0/swes.xsd" : Schemas),
        content);
}
