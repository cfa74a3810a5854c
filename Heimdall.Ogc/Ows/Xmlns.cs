using System.Xml.Linq;

namespace Heimdall.Ogc.Ows;

/// <summary>The namespaces that several standards share. Each standard's own are in its folder.</summary>
internal static class Xmlns
{
    public const string HeimdallPrefix = "heimdall";

    /// <summary>Of the feature types. It is not an address, so that it stays the same when a server moves.</summary>
    public static XNamespace Heimdall { get; } = "urn:heimdall:features";

    public static XNamespace Ows10 { get; } = "http://www.opengis.net/ows";

    public static XNamespace Ows11 { get; } = "http://www.opengis.net/ows/1.1";

    public static XNamespace Ows20 { get; } = "http://www.opengis.net/ows/2.0";

    public static XNamespace Ogc { get; } = "http://www.opengis.net/ogc";

    public static XNamespace Xlink { get; } = "http://www.w3.org/1999/xlink";

    public static XNamespace Xsd { get; } = "http://www.w3.org/2001/XMLSchema";

    public static XNamespace Xsi { get; } = "http://www.w3.org/2001/XMLSchema-instance";
}
