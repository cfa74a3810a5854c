using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The answer to GetPropertyValue. A member is the value alone: text, or a geometry's element.</summary>
internal sealed class ValueResultWriter(Utf8Buffer output) : IResultWriter
{
    private Action<FeatureRow>? write;

    public static IResultWriter Begin(Utf8Buffer output, FeatureResult result)
    {
        if (result.IsGrouped)
        {
            throw OwsException.Invalid("typeNames", "GetPropertyValue takes one query.");
        }

        GmlResultWriter.Counts(output.Add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<wfs:ValueCollection"u8), result, result.Matched, result.Returned)
            .AddAttribute("next", result.Next).AddAttribute("previous", result.Previous).Add(GmlResultWriter.Namespaces(result, GmlVersion.V32)).Add(">\n"u8);
        return new ValueResultWriter(output);
    }

    public void BeginQuery(FeatureView view, long matched, long returned, Expression? value)
    {
        var geometries = new GmlGeometryWriter(output, GmlVersion.V32, view.LayerName, view.Crs, view.IsNorthFirst);
        write = value switch
        {
            Expression.FeatureGeometry => row => geometries.Write(row.Wkb(), row.Id),
            Expression.FieldValue { Field.Type: FieldType.Text } => row => output.AddXml(row.Utf8(0)),
            Expression.FieldValue { Field.Type: var type } => row => output.Add(row, 0, type),
            Expression.GmlProperty gml => row => output.AddXml(Encoding.UTF8.GetBytes(GmlFeatureWriter.GmlPropertiesOf(row, view).First(own => own.Name == gml.Name).Text)),
            _ => row => output.Add(view.LayerName).Add('.').Add(row.Id),
        };
    }

    public void Write(FeatureRow row)
    {
        output.Add("<wfs:member>"u8);
        write!(row);
        output.Add("</wfs:member>\n"u8);
    }

    public void EndQuery() => write = null;

    public void End() => output.Add("</wfs:ValueCollection>\n"u8);
}
