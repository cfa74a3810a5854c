using System.Globalization;
using System.Net;
using System.Text;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>A format of GetFeatureInfo. Clients know the same formats by different names, so several are aliases.</summary>
internal sealed record InfoFormat(string MediaType, bool HasGeometry, Func<IReadOnlyList<Finding>, GetFeatureInfo, ReadOnlyMemory<byte>> Write)
{
    private const string NothingFound = "Nothing was found here.";

    /// <summary>The default first.</summary>
    public static IReadOnlyList<InfoFormat> All { get; } =
    [
        new("text/plain", false, (findings, _) => Encoding.UTF8.GetBytes(Text(findings))),
        new("text/html", false, (findings, _) => Encoding.UTF8.GetBytes(Html(findings))),
        new("application/json", true, Json),
        new(GeoJsonFeatureWriter.MediaType, true, Json),
        new("application/geojson", true, Json),
        new("application/vnd.ogc.gml", true, Gml2),
        new("text/xml", true, Gml2),
        new(GmlVersion.V32.MediaType, true, (findings, request) => GmlFeatureWriter.Collection(GmlVersion.V32, Viewed(findings, request.Crs, request.View.Crs.IsNorthFirst))),
    ];

    /// <summary>A plus that was not escaped arrives as a space.</summary>
    public static InfoFormat? Find(string mediaType)
    {
        static string Bare(string text) => text.Trim().Replace("; ", ";", StringComparison.Ordinal).Replace(' ', '+');
        return All.FirstOrDefault(format => Bare(format.MediaType).Equals(Bare(mediaType), StringComparison.OrdinalIgnoreCase));
    }

    public OwsResponse Answer(IReadOnlyList<Finding> findings, GetFeatureInfo request) =>
        OwsResponse.Bytes(MediaType + (MediaType.StartsWith("text/", StringComparison.Ordinal) ? "; charset=UTF-8" : ""), Write(findings, request)) with
        {
            Headers = [("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")],
        };

    private static ReadOnlyMemory<byte> Json(IReadOnlyList<Finding> findings, GetFeatureInfo request) => GeoJsonFeatureWriter.Collection(Viewed(findings, request.Crs, false));

    private static ReadOnlyMemory<byte> Gml2(IReadOnlyList<Finding> findings, GetFeatureInfo request) =>
        GmlFeatureWriter.Collection(GmlVersion.V2, Viewed(findings, CrsName.Short(request.Crs.Srid), false));

    private static List<(FeatureView, IReadOnlyList<Feature>)> Viewed(IReadOnlyList<Finding> findings, CrsName crs, bool isNorthFirst) =>
        [.. findings.Select(finding => (new FeatureView(finding.Layer.Name, finding.Fields, crs, isNorthFirst), finding.Features))];

    private static string Text(IReadOnlyList<Finding> findings) => Entries(findings, (heading, values) =>
        $"{heading}\n{string.Concat(values.Select(value => $"  {value.Name} = {value.Text}\n"))}\n", Excerpt.Printable) ?? NothingFound + "\n";

    private static string Html(IReadOnlyList<Finding> findings) => $$"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="UTF-8"><title>Features here</title>
        <style>body{font:13px sans-serif}table{border-collapse:collapse;margin-bottom:1em}caption{font-weight:bold;text-align:left}th,td{border:1px solid #ccc;padding:2px 6px;text-align:left}</style>
        </head><body>
        {{Entries(findings, Table, text => WebUtility.HtmlEncode(XmlText.Carriable(text))) ?? $"<p>{NothingFound}</p>"}}
        </body></html>

        """;

    private static string Table(string heading, IEnumerable<(string Name, string Text)> values) =>
        $"<table><caption>{heading}</caption>\n{string.Concat(values.Select(value => $"<tr><th>{value.Name}</th><td>{value.Text}</td></tr>\n"))}</table>\n";

    /// <summary>Null when there are no features. Every piece of users' text goes through <paramref name="escape"/>.</summary>
    private static string? Entries(IReadOnlyList<Finding> findings, Func<string, IEnumerable<(string Name, string Text)>, string> entry, Func<string, string> escape) =>
        string.Concat(findings.SelectMany(finding => finding.Features.Select(feature => entry(
            escape($"{finding.Layer.Name}.{feature.Id}"),
            finding.Fields.Zip(feature.Values, (field, value) => (escape(field.Name), escape(Shown(value)))))))) is { Length: > 0 } all ? all : null;

    private static string Shown(object? value) => value switch
    {
        DateTime time => IsoTime.Format(time),
        DateOnly date => IsoTime.Format(date),
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
