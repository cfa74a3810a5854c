using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Gml;

/// <summary>Writes one layer's features as flat GML. A property without a value is left out.</summary>
internal sealed class GmlFeatureWriter(Utf8Buffer output, GmlVersion version, FeatureView view)
{
    private readonly GmlGeometryWriter geometries = new(output, version, view.LayerName, view.Crs, view.IsNorthFirst);
    private readonly byte[] start = Encoding.UTF8.GetBytes($"<{Xmlns.HeimdallPrefix}:{view.LayerName} {(version == GmlVersion.V2 ? "fid" : "gml:id")}=\"{view.LayerName}.");
    private readonly byte[] end = Tags(view.LayerName).End;
    private readonly (byte[] Start, byte[] End) geometry = Tags(Layer.GeometryName);
    private readonly ((byte[] Start, byte[] End) Tags, FieldType Type)[] fields = [.. view.Fields.Select(field => (Tags(field.Name), field.Type))];

    /// <summary>The declarations that some element around the features must have.</summary>
    public static string Namespaces(GmlVersion version) =>
        $" xmlns:gml=\"{version.Namespace}\" xmlns:{Xmlns.HeimdallPrefix}=\"{Xmlns.Heimdall}\" xmlns:xsi=\"{Xmlns.Xsi}\"";

    /// <summary>A whole document of features that are at hand, in the collection of the WFS that goes with the version.</summary>
    public static ReadOnlyMemory<byte> Collection(GmlVersion version, IReadOnlyList<(FeatureView View, IReadOnlyList<Feature> Features)> layers)
    {
        var output = new Utf8Buffer().Add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<wfs:FeatureCollection").Add(Namespaces(version));
        var count = layers.Sum(layer => layer.Features.Count);
        var member = version == GmlVersion.V32 ? "wfs:member" : "gml:featureMember";
        _ = version == GmlVersion.V32
            ? output.Add($" xmlns:wfs=\"http://www.opengis.net/wfs/2.0\" numberMatched=\"{count}\" numberReturned=\"{count}\" timeStamp=\"").Add(DateTime.UtcNow).Add("\">\n")
            : output.Add(" xmlns:wfs=\"http://www.opengis.net/wfs\">\n").Add(version == GmlVersion.V2 ? "<gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy>\n" : "");
        foreach (var (view, features) in layers)
        {
            var writer = new GmlFeatureWriter(output, version, view);
            foreach (var feature in features)
            {
                output.Add($"<{member}>");
                writer.Write(FeatureRow.Of(feature));
                output.Add($"</{member}>\n");
            }
        }

        return output.Add("</wfs:FeatureCollection>\n").Written;
    }

    public static IEnumerable<(string Name, string Text, string? CodeSpace)> GmlPropertiesOf(FeatureRow row, FeatureView view) =>
        !row.IsNull(view.Fields.Count) && row.Value<string?[,]>(view.Fields.Count) is var all ? Enumerable.Range(0, all.GetLength(0)).Select(i => (all[i, 0]!, all[i, 1]!, all[i, 2])) : [];

    /// <param name="row">The feature.</param>
    /// <param name="attributes">For one that is a document's root.</param>
    public void Write(FeatureRow row, ReadOnlySpan<byte> attributes = default)
    {
        var id = row.Id;
        output.Add(start).Add(id).Add('"').Add(attributes).Add('>');
        if (view.HasGmlProperties)
        {
            WriteGmlProperties(row);
        }

        var beforeGeometry = output.Length;
        output.Add(geometry.Start);
        output.Length = geometries.Write(row.Wkb(), id) ? output.Add(geometry.End).Length : beforeGeometry;
        for (var i = 0; i < fields.Length; i++)
        {
            if (!row.IsNull(i))
            {
                var (tags, type) = fields[i];
                output.Add(tags.Start);
                (type == FieldType.Text ? output.AddXml(row.Utf8(i)) : output.Add(row, i, type)).Add(tags.End);
            }
        }

        output.Add(end);
    }

    /// <summary>Identifiers came with GML 3.2, which demands their code space, and GML 2 has none for names.</summary>
    private void WriteGmlProperties(FeatureRow row)
    {
        foreach (var (name, text, codeSpace) in GmlPropertiesOf(row, view).Where(property => property.Name != "identifier" || version == GmlVersion.V32))
        {
            output.Add($"<gml:{name}").AddAttribute("codeSpace", version == GmlVersion.V2 ? null : codeSpace ?? (name == "identifier" ? "" : null))
                .Add('>').AddXml(Encoding.UTF8.GetBytes(text)).Add($"</gml:{name}>");
        }
    }

    private static (byte[] Start, byte[] End) Tags(string name) =>
        (Encoding.UTF8.GetBytes($"<{Xmlns.HeimdallPrefix}:{name}>"), Encoding.UTF8.GetBytes($"</{Xmlns.HeimdallPrefix}:{name}>"));
}
