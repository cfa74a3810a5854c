using System.Globalization;
using Heimdall.Data.Layers;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The links in an answer. They hold all that they need, so any server of an installation can follow them at any time.</summary>
internal sealed record WfsLinks(string Endpoint, WfsVersion Version)
{
    // The server would refuse a longer address.
    private const int MaxLength = 500_000;

    public string Schema(IEnumerable<string> typeNames, GmlVersion? gml) => Link(
        "DescribeFeatureType",
        [
            (Version.IsWfs1 ? "TYPENAME" : "TYPENAMES", string.Join(',', typeNames.Distinct().Select(name => $"{Xmlns.HeimdallPrefix}:{name}"))),
            ("OUTPUTFORMAT", gml == Version.Gml ? null : gml?.MediaType),
        ]);

    /// <summary>After hits, the next page is the first one.</summary>
    public string? Next(GetFeature request, FeaturePage page)
    {
        if (!page.HasMore || request.Count == 0 || request.Selection.IsSingle)
        {
            return null;
        }

        var next = request with { StartIndex = request.StartIndex + page.Returned };
        return Page(next with { Page = page.End is null ? null : PageToken.Write(next, page.End) });
    }

    public string? Previous(GetFeature request)
    {
        var count = Math.Min(request.Count ?? long.MaxValue, request.StartIndex);
        return count == 0 || request.IsHits || request.Selection.IsSingle ? null : Page(request with { StartIndex = request.StartIndex - count, Count = count, Page = null });
    }

    private string? Page(GetFeature request) => Link(
        request.ValueReference is null ? "GetFeature" : "GetPropertyValue",
        [
            .. KvpSelection.Write(request.Selection),
            ("VALUEREFERENCE", request.ValueReference),
            ("OUTPUTFORMAT", request.Format.Gml == Version.Gml ? null : request.Format.Names[0]),
            ("COUNT", request.Count?.ToString(CultureInfo.InvariantCulture)),
            ("STARTINDEX", request.StartIndex.ToString(CultureInfo.InvariantCulture)),
            (PageToken.Key, request.Page),
        ]) is { Length: <= MaxLength } link ? link : null;

    private string Link(string operation, IEnumerable<(string Key, string? Value)> pairs) =>
        $"{Endpoint}?SERVICE=WFS&VERSION={Version.Number}&REQUEST={operation}"
        + string.Concat(pairs.Where(pair => pair.Value is not null).Select(pair => $"&{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value!)}"));
}
