using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Gml;

namespace Heimdall.Ogc.GeoJson;

/// <summary>Writes one layer's features as GeoJSON, always east first. JSON has no NaN or infinity, so a value or a geometry that holds one is null.</summary>
internal sealed class GeoJsonFeatureWriter(Utf8Buffer output, FeatureView view)
{
    public const string MediaType = "application/geo+json";

    private static readonly byte[][] GeometryStarts = [.. Enum.GetValues<GeometryType>().Select(type =>
        Encoding.UTF8.GetBytes($"{{\"type\":\"{type}\",\"{(type == GeometryType.GeometryCollection ? "geometries" : "coordinates")}\":"))];

    private readonly byte[] start = new Utf8Buffer().Add("{\"type\":\"Feature\",\"id\":"u8).AddJson(view.LayerName + ".").Written[..^1].ToArray();
    private readonly (byte[] Key, FieldType Type)[] fields =
        [.. view.Fields.Select((field, i) => (new Utf8Buffer().Add(i == 0 ? "" : ",").AddJson(field.Name).Add(':').Written.ToArray(), field.Type))];

    private bool isFinite;

    /// <summary>The member, with its leading comma, that names any CRS but GeoJSON's own. RFC 7946 dropped it, but GDAL and OpenLayers read it.</summary>
    public static string CrsMember(int srid) =>
        srid is Crs.LonLat or 0 ? "" : $",\"crs\":{{\"type\":\"name\",\"properties\":{{\"name\":\"{CrsName.Urn(srid).Text}\"}}}}";

    /// <summary>A whole document of features that are at hand, all in one CRS.</summary>
    public static ReadOnlyMemory<byte> Collection(IReadOnlyList<(FeatureView View, IReadOnlyList<Feature> Features)> layers)
    {
        var output = new Utf8Buffer().Add("{\"type\":\"FeatureCollection\"").Add(layers.Count == 0 ? "" : CrsMember(layers[0].View.Crs.Srid)).Add(",\"features\":[");
        var separator = "\n";
        foreach (var (view, features) in layers)
        {
            var writer = new GeoJsonFeatureWriter(output, view);
            foreach (var feature in features)
            {
                output.Add(separator);
                writer.Write(FeatureRow.Of(feature));
                separator = ",\n";
            }
        }

        return output.Add("\n]}\n").Written;
    }

    /// <param name="row">The feature.</param>
    /// <param name="members">For one that is a whole document; each starts with a comma.</param>
    public void Write(FeatureRow row, ReadOnlySpan<byte> members = default)
    {
        var beforeGeometry = output.Add(start).Add(row.Id).Add('"').Add(members).Add(",\"geometry\":"u8).Length;
        var wkb = row.Wkb();
        var cursor = new WkbCursor(wkb);
        isFinite = true;
        if (wkb.IsEmpty || !Geometry(ref cursor, isTagged: true) || !isFinite)
        {
            output.Length = beforeGeometry;
            output.Add("null"u8);
        }

        output.Add(",\"properties\":{"u8);
        for (var i = 0; i < fields.Length; i++)
        {
            output.Add(fields[i].Key);
            _ = row.IsNull(i) ? output.Add("null"u8) : fields[i].Type switch
            {
                FieldType.Text => output.AddJson(row.Utf8(i)),
                FieldType.Real => Real(row.Value<double>(i)),
                FieldType.Date or FieldType.DateTime => output.Add('"').Add(row, i, fields[i].Type).Add('"'),
                var type => output.Add(row, i, type),
            };
        }

        output.Add("}}"u8);
    }

    /// <summary>A whole value keeps its point, since clients take a field's type from its values.</summary>
    private Utf8Buffer Real(double number) => !double.IsFinite(number) ? output.Add("null"u8)
        : double.IsInteger(number) && Math.Abs(number) < 1e15 ? output.Add(number).Add(".0"u8)
        : output.Add(number);

    /// <returns>False for an empty geometry, which the caller takes back.</returns>
    private bool Geometry(ref WkbCursor cursor, bool isTagged)
    {
        var type = cursor.ReadType();
        output.Add(isTagged ? GeometryStarts[(int)type] : []);
        var hasContent = type switch
        {
            GeometryType.Point => cursor.ReadPosition() is [var x, var y] && !double.IsNaN(x) && Position(x, y),
            GeometryType.LineString => Positions(cursor.ReadPositions()),
            _ => Members(ref cursor, type),
        };
        output.Add(isTagged ? "}"u8 : []);
        return hasContent;
    }

    private bool Members(ref WkbCursor cursor, GeometryType type)
    {
        var first = output.Add('[').Length;
        for (var members = cursor.ReadCount(); members > 0; members--)
        {
            var before = output.Length;
            output.Add(before > first ? ","u8 : []);
            var hasContent = type == GeometryType.Polygon ? Positions(cursor.ReadPositions()) : Geometry(ref cursor, type == GeometryType.GeometryCollection);
            output.Length = hasContent ? output.Length : before;
        }

        return output.Add(']').Length > first + 1;
    }

    private bool Positions(ReadOnlySpan<double> ordinates)
    {
        for (var i = 0; i < ordinates.Length; i += 2)
        {
            output.Add(i == 0 ? '[' : ',');
            Position(ordinates[i], ordinates[i + 1]);
        }

        output.Add(']');
        return !ordinates.IsEmpty;
    }

    private bool Position(double x, double y)
    {
        isFinite &= double.IsFinite(x) && double.IsFinite(y);
        output.Add('[').Add(x).Add(',').Add(y).Add(']');
        return true;
    }
}
