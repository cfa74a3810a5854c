using System.Text.Json.Nodes;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi.Pages;

internal static class CollectionPages
{
    private const int PreviewWidth = 540;
    private const int PreviewHeight = 400;
    private const double LeastPreviewMetres = 500;

    public static OwsResponse List(ApiRequest request, IReadOnlyList<Layer> layers, IReadOnlyList<Drawable> others)
    {
        Markup Named(string name) => Markup.Of($"""<a href="{request.AddressOf("collections", name)}">{name}</a>""");
        Markup Text(string? text) => Markup.Of($"{text}");

        // A part has only the count of its whole, and a live layer only the one last seen.
        Markup Items(Layer layer) => Markup.Of($"""
            <a href="{request.AddressOf("collections", layer.Name, "items")}">{(layer.ChangesUnannounced || layer.Part is not null ? "Browse" : $"{layer.FeatureCount:N0}")}</a>
            """);
        var features = Outline.Table(["Name", "Title", "Geometry", "Features"], layers.Select(layer => new[]
        {
            Named(layer.Name), Text(layer.Title), Text(layer.Kind == LayerKind.Table ? "none" : string.Join(", ", layer.Families).ToLowerInvariant()), Items(layer),
        }));
        var maps = Outline.Table(["Name", "Title", "Kind"], others.Select(map => new[] { Named(map.Name), Text(map.Title), Text(map.IsGroup ? "group" : "grid") }));
        return Page.Of(request, "Collections", Markup.Of($"""
            {(layers.Count > 0 ? features : Markup.Of($"<p>There are no layers with features here.</p>"))}
            {(others.Count > 0 ? Markup.Of($"<h2>Only as tiles</h2>{maps}") : null)}
            {(request.Caller.IsSignedIn ? null : Markup.Of($"""<p><a href="{request.Http.Address}{OwsDispatcher.PrivatePath}{ApiResource.Root}/collections">Sign in</a> to see the layers that are not public.</p>"""))}
            """));
    }

    public static Markup One(ApiRequest request, Drawable map, JsonObject description)
    {
        var onward = description["links"]!.AsArray().Where(link => (string?)link!["rel"] is not ("self" or "alternate") && (string?)link["type"] != ApiFormat.Html.MediaType);
        (string Name, JsonNode? Value)[] facts =
        [
            ("Name", description["id"]), ("Bounds", description["extent"]?["spatial"]?["bbox"]), ("Times", description["extent"]?["temporal"]?["interval"]),
            ("Stored in", description["storageCrs"]), ("Offered in", description["crs"]),
        ];
        return Markup.Of($"""
            <p>{map.Abstract}</p>
            <div class="cards">{onward.Select(Outline.Anchor)}</div><br>
            <div class="beside">{Preview(request, map)}<dl>{facts.Where(fact => fact.Value is not null).Select(fact => Markup.Of($"<dt>{fact.Name}</dt><dd>{Outline.Of(fact.Value)}</dd>"))}</dl></div>
            """);
    }

    private static Markup? Preview(ApiRequest request, Drawable map)
    {
        if (map.LonLatExtent is not { } extent)
        {
            return null;
        }

        var ((west, south), (east, north)) = (WebMercator.FromLonLat(extent.MinX, Math.Max(extent.MinY, -85)), WebMercator.FromLonLat(extent.MaxX, Math.Min(extent.MaxY, 85)));
        var (x, y) = ((west + east) / 2, (south + north) / 2);
        var half = 0.55 * Math.Max(Math.Max(east - west, LeastPreviewMetres) / PreviewWidth, (north - south) / PreviewHeight);
        var address = $"{request.Http.Address}/wms?VERSION=1.3.0&REQUEST=GetMap&FORMAT=image%2Fpng&TRANSPARENT=TRUE&CRS=EPSG:3857&WIDTH={PreviewWidth}&HEIGHT={PreviewHeight}"
            + $"&BBOX={x - (half * PreviewWidth)},{y - (half * PreviewHeight)},{x + (half * PreviewWidth)},{y + (half * PreviewHeight)}&LAYERS={Uri.EscapeDataString(map.Name)}";
        return Markup.Of($"""<img src="{address}" width="{PreviewWidth}" alt="A map of {map.Title}">""");
    }
}
