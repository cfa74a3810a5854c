using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>One GeoJSON collection for all queries, with the counts and links that OGC API Features gives it.</summary>
internal sealed class GeoJsonResultWriter(Utf8Buffer output, bool isSingle, string crs) : IResultWriter
{
    private GeoJsonFeatureWriter? features;
    private bool isFirst = true;

    public static IResultWriter Begin(Utf8Buffer output, FeatureResult result)
    {
        var srids = result.Views.Select(view => view.Crs.Srid).Where(srid => srid != 0).Distinct().ToList();
        if (srids.Count > 1)
        {
            throw OwsException.Invalid("srsName", "A GeoJSON document has one CRS, and these queries have several. Give them one srsName.");
        }

        var crs = GeoJsonFeatureWriter.CrsMember(srids.FirstOrDefault());
        if (!result.IsSingle)
        {
            output.Add($"{{\"type\":\"FeatureCollection\",\"numberMatched\":{result.Matched},\"numberReturned\":{result.Returned},\"timeStamp\":\"").Add(result.TimeStamp).Add($"\"{crs},\"links\":[");
            (string Rel, string? Address)[] links = [("next", result.Next), ("previous", result.Previous)];
            foreach (var (i, (rel, address)) in links.Where(link => link.Address is not null).Index())
            {
                output.Add($"{(i > 0 ? "," : "")}{{\"rel\":\"{rel}\",\"type\":\"{GeoJsonFeatureWriter.MediaType}\",\"href\":").AddJson(address!).Add('}');
            }

            output.Add("],\"features\":["u8);
        }

        return new GeoJsonResultWriter(output, result.IsSingle, crs);
    }

    public void BeginQuery(FeatureView view, long matched, long returned, Expression? value) => features = new(output, view);

    public void Write(FeatureRow row)
    {
        output.Add(isSingle ? [] : isFirst ? "\n"u8 : ",\n"u8);
        features!.Write(row, isSingle ? Encoding.UTF8.GetBytes(crs) : []);
        isFirst = false;
    }

    public void EndQuery() => features = null;

    public void End() => output.Add(isSingle ? "\n"u8 : "\n]}\n"u8);
}
