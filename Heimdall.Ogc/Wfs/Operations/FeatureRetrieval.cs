using System.IO.Pipelines;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using Heimdall.Ogc.Wfs.Responses;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>GetFeature. Nothing is sent until the first rows have come, so a query that fails at once is still reported cleanly.</summary>
internal sealed class FeatureRetrieval(QueryResolver resolver, FeatureStore store)
{
    public async Task<OwsResponse> GetAsync(GetFeature request, FeatureTypes types, WfsLinks links, CancellationToken cancellation)
    {
        var queries = await resolver.ResolveAsync(request.Selection, types, cancellation);
        return new(request.Format.MediaType, (pipe, deadline) => WriteAsync(request, queries, links, pipe, deadline));
    }

    private async Task WriteAsync(GetFeature request, IReadOnlyList<ResolvedQuery> queries, WfsLinks links, PipeWriter pipe, CancellationToken cancellation)
    {
        await using var snapshot = await store.SnapshotAsync(cancellation);
        var isSingle = request.Selection.IsSingle && !request.IsHits;
        var (start, size) = isSingle ? (0, null) : (request.StartIndex, request.IsHits ? 0 : request.Count);
        var page = await FeaturePage.MeasureAsync(snapshot, [.. queries.Select(query => query.Query)], start, size, PageToken.Read(request), cancellation);
        if (isSingle && page.Returned == 0)
        {
            var id = request.Selection.ResourceIds![0];
            throw new OwsException("NotFound", $"There is no feature {Excerpt.Of(id)}.", "id", StatusCodes.Status404NotFound);
        }

        var views = queries.Select(query => query.View).ToList();
        var output = new Utf8Buffer();
        var writer = request.Format.Begin(output, new FeatureResult(views, page.Matched, page.Returned, links.Schema(views.Select(view => view.LayerName)))
        {
            Next = links.Next(request, page),
            Previous = links.Previous(request),
            IsSingle = isSingle,
            IsGrouped = request.Selection.Queries.Count > 1,
        });
        foreach (var (view, (query, matched)) in views.Zip(page.Slices))
        {
            writer.BeginQuery(view, matched, query.Limit!.Value);
            if (query.Limit > 0)
            {
                await using var cursor = await snapshot.OpenAsync(query, cancellation);
                while (await cursor.NextAsync(cancellation))
                {
                    writer.Write(cursor);
                    if (output.IsWorthSending)
                    {
                        await output.SendAsync(pipe, cancellation);
                    }
                }
            }

            writer.EndQuery();
        }

        writer.End();
        await output.SendAsync(pipe, cancellation);
    }
}
