using System.Globalization;
using System.IO.Pipelines;
using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi;

/// <summary>A collection's features, by the page and one by one. A web page is made from the GeoJSON, so the two cannot differ.</summary>
internal sealed class Items(Collections collections, ItemsReader reader, FeatureStore store)
{
    /// <summary>A web page is put together in memory.</summary>
    private const int MaxOnWebPage = 100;

    public async Task<OwsResponse> PageAsync(ApiRequest request, CancellationToken cancellation)
    {
        var layer = await collections.FeaturesAsync(request, cancellation);
        var (query, crs) = await reader.ReadAsync(layer, request.Kvp, null, cancellation);
        var isHtml = request.Format == ApiFormat.Html;
        var offset = request.Kvp.Whole(ApiParameter.Offset.Name, greatest: 1L << 48) ?? 0;
        var limit = Math.Min(request.Kvp.Whole(ApiParameter.Limit.Name, least: 1) ?? ApiParameter.DefaultLimit, isHtml ? MaxOnWebPage : ApiParameter.MaxLimit);
        var from = PageCursor.Read(request, offset);
        var output = new Utf8Buffer();

        // Nothing is sent until the first rows have come, so a query that fails at once is still reported cleanly.
        async Task WriteAsync(PipeWriter? pipe, CancellationToken deadline)
        {
            await using var snapshot = await store.SnapshotAsync(deadline);
            var page = await FeaturePage.MeasureAsync(snapshot, [query], offset, limit, from, deadline);
            var links = request.Links(
                page.HasMore ? Turning(request, "next", offset + page.Returned, page.End) : null,
                offset > 0 ? Turning(request, "prev", Math.Max(0, offset - limit), null) : null,
                CollectionLink(request));
            output.Add($"{{\"type\":\"FeatureCollection\",\"numberMatched\":{page.Matched},\"numberReturned\":{page.Returned},\"timeStamp\":\"").Add(DateTime.UtcNow).Add('"');
            output.Add(Members(crs, links)).Add(",\"features\":["u8);
            await using var cursor = await snapshot.OpenAsync(page.Slices[0].Query, deadline);
            var (writer, row) = (WriterFor(output, query), InAxisOrder(cursor, crs));
            for (var isFirst = true; await cursor.NextAsync(deadline); isFirst = false)
            {
                output.Add(isFirst ? "\n"u8 : ",\n"u8);
                writer.Write(row);
                if (pipe is not null && output.IsWorthSending)
                {
                    await output.SendAsync(pipe, deadline);
                }
            }

            output.Add("\n]}\n"u8);
            await (pipe is null ? ValueTask.CompletedTask : output.SendAsync(pipe, deadline));
        }

        if (!isHtml)
        {
            return Stamped(new(request.Format.MediaType, WriteAsync), crs);
        }

        await WriteAsync(null, cancellation);
        return Stamped(FeaturePages.Many(request, layer, JsonNode.Parse(output.Written.Span)!, offset, crs), crs);
    }

    public async Task<OwsResponse> OneAsync(ApiRequest request, CancellationToken cancellation)
    {
        var (layer, id) = (await collections.FeaturesAsync(request, cancellation), request.Http.Segment("featureId")!);
        var (query, crs) = await reader.ReadAsync(layer, request.Kvp, new Filter.ResourceIds([ResourceId.Parse(id)]), cancellation);
        var feature = await store.ReadAsync(query, cancellation).FirstOrDefaultAsync(cancellation)
            ?? throw new NotFoundException($"{layer.Name} has no feature {Excerpt.Of(id)}.");
        var output = new Utf8Buffer();
        WriterFor(output, query).Write(InAxisOrder(FeatureRow.Of(feature), crs), Members(crs, request.Links(CollectionLink(request))));
        return Stamped(
            request.Format == ApiFormat.Html ? FeaturePages.One(request, JsonNode.Parse(output.Written.Span)!, crs) : OwsResponse.Bytes(request.Format.MediaType, output.Written),
            crs);
    }

    private static GeoJsonFeatureWriter WriterFor(Utf8Buffer output, FeatureQuery query) =>
        new(output, new FeatureView(query.Layer.Name, query.Fields, CrsName.Urn(query.Srid), IsNorthFirst: false));

    private static FeatureRow InAxisOrder(FeatureRow row, ApiCrs crs) => crs.IsNorthFirst ? new NorthFirstRow(row) : row;

    /// <summary>The member that names the CRS keeps a saved file usable, but its readers take it to mean east first.</summary>
    private static ReadOnlySpan<byte> Members(ApiCrs crs, JsonArray links) =>
        new Utf8Buffer().Add(crs.IsNorthFirst ? "" : GeoJsonFeatureWriter.CrsMember(crs.Srid)).Add(",\"links\":"u8).Add(ApiRequest.Utf8(links)).Written.Span;

    private static OwsResponse Stamped(OwsResponse response, ApiCrs crs) => response with { Headers = [.. response.Headers, ("Content-Crs", $"<{crs.Uri}>")] };

    private static JsonObject CollectionLink(ApiRequest request) => ApiRequest.Link("collection", ApiFormat.Json, "The collection", request.AddressOf("collections", request.CollectionId));

    private static JsonObject Turning(ApiRequest request, string relation, long offset, Bookmark? end) => ApiRequest.Link(
        relation,
        request.Format,
        relation == "next" ? "Next page" : "Previous page",
        request.Address + request.Query((ApiParameter.Offset.Name, offset.ToString(CultureInfo.InvariantCulture)), (ApiParameter.Cursor.Name, PageCursor.Write(request, offset, end))));
}
