using Heimdall.Data.Layers;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The feature collection of the WFS that goes with a version of GML. In WFS 2.0, each of several queries has a collection of its own inside it.</summary>
internal sealed class GmlResultWriter(Utf8Buffer output, FeatureResult result, GmlVersion gml) : IResultWriter
{
    // An id can occur once, so where two queries are for one layer, a feature's second appearance is a link to its first.
    private readonly Dictionary<string, HashSet<long>> written =
        result.Views.CountBy(view => view.LayerName).Where(layer => layer.Value > 1).ToDictionary(layer => layer.Key, _ => new HashSet<long>());

    private readonly bool isWfs2 = gml == GmlVersion.V32;
    private (GmlFeatureWriter Writer, string Layer, HashSet<long>? Written) query;

    private bool IsNested => isWfs2 && result.IsGrouped && result.Returned > 0;

    private ReadOnlySpan<byte> Member => isWfs2 ? "wfs:member"u8 : "gml:featureMember"u8;

    public static IResultWriter Begin(Utf8Buffer output, FeatureResult result, GmlVersion gml)
    {
        output.Add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8);
        if (!result.IsSingle)
        {
            output.Add("<wfs:FeatureCollection"u8);
            _ = gml == GmlVersion.V32 ? Counts(output, result, result.Matched, result.Returned).AddAttribute("next", result.Next).AddAttribute("previous", result.Previous)
                : gml == GmlVersion.V31 || result.IsHits ? output.Add($" numberOfFeatures=\"{(result.IsHits ? result.Matched : result.Returned)}\" timeStamp=\"").Add(result.TimeStamp).Add('"')
                : output;
            output.AddAttribute("lockId", result.LockId).Add(Namespaces(result, gml)).Add(">\n"u8);

            // GML 2 demands the bounds, which a stream does not know in advance.
            output.Add(gml == GmlVersion.V2 ? "<gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy>\n"u8 : []);
        }

        return new GmlResultWriter(output, result, gml);
    }

    /// <summary>The attributes of a collection in WFS 2.0.</summary>
    public static Utf8Buffer Counts(Utf8Buffer output, FeatureResult result, long matched, long returned) =>
        output.Add($" numberMatched=\"{matched}\" numberReturned=\"{returned}\" timeStamp=\"").Add(result.TimeStamp).Add('"');

    public static ReadOnlySpan<byte> Namespaces(FeatureResult result, GmlVersion gml)
    {
        var schemas = gml == GmlVersion.V32 ? $"{Wfs20Documents.SchemaLocation} {gml.Namespace} {gml.SchemaLocation}" : gml == GmlVersion.V31 ? Wfs11Documents.SchemaLocation : Wfs10Documents.SchemaLocation("WFS-basic");
        return new Utf8Buffer()
            .Add(GmlFeatureWriter.Namespaces(gml))
            .AddAttribute("xmlns:wfs", (gml == GmlVersion.V32 ? Wfs20Documents.Wfs : Wfs11Documents.Wfs).NamespaceName)
            .AddAttribute("xmlns:xlink", Xmlns.Xlink.NamespaceName)
            .AddAttribute("xsi:schemaLocation", $"{Xmlns.Heimdall} {result.Schema} {schemas}")
            .Written.Span;
    }

    public void BeginQuery(FeatureView view, long matched, long returned, Expression? value)
    {
        query = (new(output, gml, view), view.LayerName, written.GetValueOrDefault(view.LayerName));
        if (IsNested)
        {
            Counts(output.Add("<wfs:member><wfs:FeatureCollection"u8), result, matched, returned).Add(">\n"u8);
        }
    }

    public void Write(FeatureRow row)
    {
        if (result.IsSingle)
        {
            query.Writer.Write(row, Namespaces(result, gml));
        }
        else if (query.Written?.Add(row.Id) == false)
        {
            output.Add('<').Add(Member).AddAttribute("xlink:href", $"#{query.Layer}.{row.Id}").Add("/>\n"u8);
        }
        else
        {
            output.Add('<').Add(Member).Add('>');
            query.Writer.Write(row);
            output.Add("</"u8).Add(Member).Add(">\n"u8);
        }
    }

    public void EndQuery() => output.Add(IsNested ? "</wfs:FeatureCollection></wfs:member>\n"u8 : []);

    public void End() => output.Add(result.IsSingle ? "\n"u8 : "</wfs:FeatureCollection>\n"u8);
}
