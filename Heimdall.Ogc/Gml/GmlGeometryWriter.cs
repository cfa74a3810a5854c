using System.Text;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Ogc.Gml;

/// <summary>Writes WKB as GML, without making objects of it. GML has no empty geometries, so those are left out.</summary>
internal sealed class GmlGeometryWriter(Utf8Buffer output, GmlVersion version, string layerName, CrsName crs, bool isNorthFirst)
{
    // By geometry type: its element, and the property around each member.
    private static readonly Tags[] Gml2Tags = TagsOf("MultiLineString", "lineStringMember", "MultiPolygon", "polygonMember");
    private static readonly Tags[] Gml3Tags = TagsOf("MultiCurve", "curveMember", "MultiSurface", "surfaceMember");

    private readonly bool isGml2 = version == GmlVersion.V2;
    private readonly byte[]? idStart = version == GmlVersion.V32 ? Encoding.UTF8.GetBytes($" gml:id=\"{layerName}.") : null;
    private readonly byte[] srsName = new Utf8Buffer().AddAttribute("srsName", crs.Text).AddAttribute("srsDimension", version == GmlVersion.V2 ? null : "2").Written.ToArray();
    private long featureId;
    private long parts;

    /// <returns>Whether there was anything to write.</returns>
    public bool Write(ReadOnlySpan<byte> wkb, long id)
    {
        (featureId, parts) = (id, 0);
        var cursor = new WkbCursor(wkb);
        return !wkb.IsEmpty && Geometry(ref cursor, [], []);
    }

    private static Tags[] TagsOf(string lines, string line, string areas, string area) =>
    [
        new("", ""), new("Point", ""), new("LineString", ""), new("Polygon", ""),
        new("MultiPoint", "pointMember"), new(lines, line), new(areas, area), new("MultiGeometry", "geometryMember"),
    ];

    private bool Geometry(ref WkbCursor cursor, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        var (start, type) = (output.Length, cursor.ReadType());
        var tags = (isGml2 ? Gml2Tags : Gml3Tags)[(int)type];
        output.Add(before).Add(tags.Start);
        if (idStart is not null)
        {
            output.Add(idStart).Add(featureId).Add(".g"u8).Add(parts).Add('"');
        }

        output.Add(parts++ == 0 ? srsName : []).Add('>');
        var hasContent = false;
        switch (type)
        {
            case GeometryType.Point:
                hasContent = Positions(cursor.ReadPosition(), "<gml:pos>"u8, "</gml:pos>"u8);
                break;
            case GeometryType.LineString:
                hasContent = List(ref cursor);
                break;
            case GeometryType.Polygon:
                for (int ring = 0, rings = cursor.ReadCount(); ring < rings; ring++)
                {
                    var boundary = isGml2 ? (ring == 0 ? "gml:outerBoundaryIs>"u8 : "gml:innerBoundaryIs>"u8) : ring == 0 ? "gml:exterior>"u8 : "gml:interior>"u8;
                    output.Add('<').Add(boundary).Add("<gml:LinearRing>"u8);
                    hasContent |= List(ref cursor);
                    output.Add("</gml:LinearRing></"u8).Add(boundary);
                }

                break;
            default:
                for (var members = cursor.ReadCount(); members > 0; members--)
                {
                    hasContent |= Geometry(ref cursor, tags.MemberStart, tags.MemberEnd);
                }

                break;
        }

        output.Add(tags.End).Add(after);
        output.Length = hasContent ? output.Length : start;
        return hasContent;
    }

    private bool List(ref WkbCursor cursor) => Positions(cursor.ReadPositions(), "<gml:posList>"u8, "</gml:posList>"u8);

    private bool Positions(ReadOnlySpan<double> ordinates, ReadOnlySpan<byte> start, ReadOnlySpan<byte> end)
    {
        if (ordinates.IsEmpty || double.IsNaN(ordinates[0]))
        {
            return false;
        }

        var (first, separator) = (isNorthFirst ? 1 : 0, isGml2 ? ',' : ' ');
        output.Add(isGml2 ? "<gml:coordinates>"u8 : start);
        for (var i = 0; i < ordinates.Length; i += 2)
        {
            output.Add(ordinates[i + first]).Add(separator).Add(ordinates[i + 1 - first]).Add(' ');
        }

        output.Length--;
        output.Add(isGml2 ? "</gml:coordinates>"u8 : end);
        return true;
    }

    private sealed class Tags(string element, string member)
    {
        public byte[] Start { get; } = Encoding.UTF8.GetBytes($"<gml:{element}");

        public byte[] End { get; } = Encoding.UTF8.GetBytes($"</gml:{element}>");

        public byte[] MemberStart { get; } = Encoding.UTF8.GetBytes($"<gml:{member}>");

        public byte[] MemberEnd { get; } = Encoding.UTF8.GetBytes($"</gml:{member}>");
    }
}
