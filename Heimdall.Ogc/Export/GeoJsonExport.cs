using Heimdall.Data.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;

namespace Heimdall.Ogc.Export;

internal static class GeoJsonExport
{
    public static async Task WriteAsync(FeatureSheet sheet, Stream stream, CancellationToken cancellation)
    {
        var layer = sheet.Layer;
        var output = new Utf8Buffer().Add("{\"type\":\"FeatureCollection\"").Add(GeoJsonFeatureWriter.CrsMember(layer.Srid)).Add(",\"features\":[");
        var writer = new GeoJsonFeatureWriter(output, new FeatureView(layer.Name, layer.Fields, CrsName.Short(layer.Srid), IsNorthFirst: false));
        var separator = "\n";
        await foreach (var feature in sheet.Features.WithCancellation(cancellation))
        {
            output.Add(separator);
            writer.Write(FeatureRow.Of(feature));
            separator = ",\n";
            if (output.IsWorthSending)
            {
                await stream.WriteAsync(output.Written, cancellation);
                output.Length = 0;
            }
        }

        await stream.WriteAsync(output.Add("\n]}\n").Written, cancellation);
    }
}
