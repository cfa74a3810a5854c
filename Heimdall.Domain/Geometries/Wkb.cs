using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.Domain.Geometries;

/// <summary>Converts between features' bytes and NetTopologySuite's objects.</summary>
internal static class Wkb
{
    // The library's default overlay is the old one, which throws on nearly coincident edges.
    private static readonly NtsGeometryServices Services = new(GeometryOverlay.NG);

    public static GeometryFactory Factory { get; } = Services.CreateGeometryFactory();

    public static Geometry Read(byte[] wkb) => new WKBReader(Services) { IsStrict = false }.Read(wkb);

    public static byte[] Write(Geometry geometry, bool withHeights = false) =>
        new WKBWriter(ByteOrder.LittleEndian, handleSRID: false, emitZ: withHeights).Write(geometry);
}
