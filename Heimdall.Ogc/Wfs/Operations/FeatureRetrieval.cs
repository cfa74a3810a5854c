using System.IO.Pipelines;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Export;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using Heimdall.Ogc.Wfs.Responses;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>GetFeature and GetPropertyValue. Nothing is sent until the first rows have come, so a query that fails at once is still reported cleanly.</summary>
internal sealed class FeatureRetrieval(QueryResolver resolver, StoredQueryLibrary library, FeatureStore store, CrsRegister register, FileDownloads files)
{
    // This close to its area of use, a CRS has a place for everything.
    private const double SafeDegrees = 3;

    public async Task<OwsResponse> GetAsync(GetFeature request, FeatureTypes types, WfsLinks links, CancellationToken cancellation)
    {
        var selection = await library.ExpandAsync(request.Selection, types, cancellation);
        request = request with
        {
            Selection = selection with { IsSingle = selection.IsSingle && request.ValueReference is null },

            // A file has no place for a count.
            Format = request is { IsHits: true, Format.File: not null } ? FeatureFormat.Named(null, request.Version) : request.Format,
        };
        var queries = await resolver.ResolveAsync(selection, request.Version, types, cancellation);
        return Answer(request, request.ValueReference is { } property ? [.. queries.Select(query => ValuesOf(property, query))] : queries, links, null);
    }

    public OwsResponse Answer(GetFeature request, IReadOnlyList<ResolvedQuery> queries, WfsLinks links, string? lockId) =>
        new(request.Format.MediaType, (pipe, deadline) => WriteAsync(request, queries, links, lockId, pipe, deadline))
        {
            Headers = request.Format.File is { } kind ? [FileDownloads.Attachment(kind, queries.Select(query => query.View.LayerName))] : [],
        };

    /// <summary>A feature without the value gives no member, and so is not counted.</summary>
    private static ResolvedQuery ValuesOf(string path, ResolvedQuery resolved)
    {
        var property = OwsException.Blaming("valueReference", () => RequestNames.Bound(path, resolved.Query.Layer));
        var query = resolved.Query with
        {
            Filter = Filter.Both(resolved.Query.Filter, new Filter.Not(new Filter.IsNull(property))),
            Fields = property is Expression.FieldValue value ? [value.Field] : [],
            WithGeometry = property is Expression.FeatureGeometry,
        };
        return new(query, resolved.View with { Fields = query.Fields }) { Value = property, WantsGmlProperties = property is Expression.GmlProperty };
    }

    private async Task WriteAsync(GetFeature request, IReadOnlyList<ResolvedQuery> queries, WfsLinks links, string? lockId, PipeWriter pipe, CancellationToken cancellation)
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

        foreach (var (query, _) in page.Slices)
        {
            await CheckPlacesAsync(snapshot, query, cancellation);
        }

        if (request.Format.File is { } kind)
        {
            var sheets = page.Slices.Select(slice => slice.Query).Select(query => new FeatureSheet(
                query.Layer with { Fields = query.Fields, Srid = query.WithGeometry ? query.Srid : 0, Kind = query.WithGeometry ? query.Layer.Kind : Domain.Layers.LayerKind.Table },
                snapshot.ReadAsync(query, cancellation)));
            await files.WriteAsync(kind, [.. sheets], pipe.AsStream(leaveOpen: true), cancellation);
            return;
        }

        var views = queries.Select(query => query.View).ToList();
        var output = new Utf8Buffer();
        var writer = request.Format.Begin!(output, new FeatureResult(views, page.Matched, page.Returned, links.Schema(views.Select(view => view.LayerName), request.Format.Gml))
        {
            Next = links.Next(request, page),
            Previous = links.Previous(request),
            IsSingle = isSingle,
            IsGrouped = request.Selection.Queries.Count > 1,
            IsHits = request.IsHits,
            LockId = lockId,
        });
        foreach (var (resolved, (query, matched)) in queries.Zip(page.Slices))
        {
            var withGml = query.Limit > 0 && resolved.WantsGmlProperties && request.Format.Gml is not null && await snapshot.HasGmlPropertiesAsync(query.Layer, cancellation);
            writer.BeginQuery(resolved.View with { HasGmlProperties = withGml }, matched, query.Limit!.Value, resolved.Value);
            if (query.Limit > 0)
            {
                await using var cursor = await snapshot.OpenAsync(query with { WithGmlProperties = withGml }, cancellation);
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

    /// <summary>Found in the middle of the answer, a feature with no place in its CRS could only cut the connection.</summary>
    private async Task CheckPlacesAsync(FeatureSnapshot snapshot, FeatureQuery query, CancellationToken cancellation)
    {
        var layer = query.Layer;
        if (query is { WithGeometry: true, Limit: > 0 } && query.Srid != layer.Srid
            && !((await register.GetAsync(query.Srid, cancellation)).AreaOfUse is { } area && layer.LonLatExtent is { } extent && area.Grown(SafeDegrees, SafeDegrees).Covers(extent))
            && await snapshot.UnplaceableAsync(query, cancellation) is { } feature)
        {
            throw OwsException.Invalid("srsName", $"{layer.Name}.{feature} has no place in EPSG:{query.Srid}. Ask for another CRS, or for a box that this one can hold.");
        }
    }
}
