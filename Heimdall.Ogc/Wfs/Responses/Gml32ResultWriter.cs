using Heimdall.Data.Layers;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>WFS 2.0's feature collection. With several queries, each has a collection of its own inside it.</summary>
internal sealed class Gml32ResultWriter(Utf8Buffer output, FeatureResult result) : IResultWriter
{
    // A gml:id can occur once, so where two queries are for one layer, a feature's second appearance is a link to its first.
    private readonly Dictionary<string, HashSet<long>> written =
        result.Views.CountBy(view => view.LayerName).Where(layer => layer.Value > 1).ToDictionary(layer => layer.Key, _ => new HashSet<long>());

    private (GmlFeatureWriter Writer, string Layer, HashSet<long>? Written) query;

    public static IResultWriter Begin(Utf8Buffer output, FeatureResult result)
    {
        var writer = new Gml32ResultWriter(output.Add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8), result);
        if (!result.IsSingle)
        {
            writer.Collection(result.Matched, result.Returned).AddAttribute("next", result.Next).AddAttribute("previous", result.Previous).Add(writer.Namespaces()).Add(">\n"u8);
        }

        return writer;
    }

    public void BeginQuery(FeatureView view, long matched, long returned)
    {
        query = (new(output, GmlVersion.V32, view), view.LayerName, written.GetValueOrDefault(view.LayerName));
        if (result.IsGrouped && result.Returned > 0)
        {
            output.Add("<wfs:member>"u8);
            Collection(matched, returned).Add(">\n"u8);
        }
    }

    public void Write(FeatureRow row)
    {
        if (result.IsSingle)
        {
            query.Writer.Write(row, Namespaces());
        }
        else if (query.Written?.Add(row.Id) == false)
        {
            output.Add("<wfs:member"u8).AddAttribute("xlink:href", $"#{query.Layer}.{row.Id}").Add("/>\n"u8);
        }
        else
        {
            output.Add("<wfs:member>"u8);
            query.Writer.Write(row);
            output.Add("</wfs:member>\n"u8);
        }
    }

    public void EndQuery() => output.Add(result.IsGrouped && result.Returned > 0 ? "</wfs:FeatureCollection></wfs:member>\n"u8 : []);

    public void End() => output.Add(result.IsSingle ? "\n"u8 : "</wfs:FeatureCollection>\n"u8);

    private Utf8Buffer Collection(long matched, long returned) =>
        output.Add($"<wfs:FeatureCollection numberMatched=\"{matched}\" numberReturned=\"{returned}\" timeStamp=\"").Add(result.TimeStamp).Add('"');

    private ReadOnlySpan<byte> Namespaces() => new Utf8Buffer()
        .Add(GmlFeatureWriter.Namespaces(GmlVersion.V32))
        .AddAttribute("xmlns:wfs", Wfs20Documents.Wfs.NamespaceName)
        .AddAttribute("xmlns:xlink", Xmlns.Xlink.NamespaceName)
        .AddAttribute("xsi:schemaLocation", $"{Xmlns.Heimdall} {result.Schema} {Wfs20Documents.SchemaLocation} {GmlVersion.V32.Namespace} {GmlVersion.V32.SchemaLocation}")
        .Written.Span;
}
