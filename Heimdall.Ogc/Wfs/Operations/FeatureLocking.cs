using Heimdall.Data.Editing;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>A lock, with the ids of the features that it holds and of those that were asked for and are in others.</summary>
internal sealed record LockResult(string Id, IReadOnlyList<string> Locked, IReadOnlyList<string> NotLocked);

/// <summary>LockFeature and GetFeatureWithLock.</summary>
internal sealed class FeatureLocking(LayerEditor editor, QueryResolver resolver, StoredQueryLibrary library, FeatureRetrieval retrieval)
{
    // The answer names each, and is built in memory.
    private const int MaxFeatures = 200_000;

    public Task<LockResult> LockAsync(LockFeature request, FeatureTypes types, CancellationToken cancellation) => editor.RunEditsAsync(types, async edits =>
    {
        if (request is { Selection: null, LockId: { } renewed })
        {
            await edits.Locks.RenewAsync(renewed, request.Terms.Duration, cancellation);
            var held = await edits.Locks.FeaturesAsync(renewed, cancellation);
            return new LockResult(renewed, [.. held.Where(feature => types.Find(feature.Layer) is not null).Select(feature => $"{feature.Layer}.{feature.Feature}")], []);
        }

        var selection = request.LockId is null
            ? request.Selection ?? throw OwsException.Missing("typeNames")
            : throw new OwsException("OperationParsingFailed", "Give queries to make a lock, or a lockId to renew one, not both.", "lockId");
        var (id, grants) = await AcquireAsync(edits, new GetFeature(request.Version, selection, FeatureFormat.Named(null, request.Version)), request.Terms, types, cancellation);
        List<string> Ids(Func<Grant, IEnumerable<long>> chosen) => [.. grants.SelectMany(grant => chosen(grant).Select(feature => $"{grant.Query.View.LayerName}.{feature}")).Distinct()];
        return new LockResult(id, Ids(grant => grant.Locked), Ids(grant => grant.Wanted.Except(grant.Locked)));
    }, cancellation);

    /// <summary>The features are read once they are locked, so nobody can have changed them in between.</summary>
    public async Task<OwsResponse> GetAsync(GetFeatureWithLock request, FeatureTypes types, WfsLinks links, CancellationToken cancellation)
    {
        var read = request.Read.IsHits ? throw OwsException.Invalid("resultType", "Hits cannot be locked. Use GetFeature to count.")
            : request.Read.Format.Gml is null ? throw OwsException.Invalid("outputFormat", "Only GML has a place for the lock's id. Use LockFeature, and then GetFeature.")
            : request.Read;
        var (id, grants) = await editor.RunEditsAsync(types, edits => AcquireAsync(edits, read, request.Terms, types, cancellation), cancellation);
        var queries = grants.ConvertAll(grant => grant.Query with { Query = grant.Query.Query with { Filter = new Filter.Ids(grant.Locked) } });
        return retrieval.Answer(read with { Selection = read.Selection with { IsSingle = false }, StartIndex = 0, Count = null, Page = null }, queries, links, id);
    }

    private async Task<(string Id, List<Grant> Grants)> AcquireAsync(EditTransaction edits, GetFeature read, LockTerms terms, FeatureTypes types, CancellationToken cancellation)
    {
        var selection = await library.ExpandAsync(read.Selection, types, cancellation);
        await edits.HoldAsync((await resolver.ResolveAsync(selection, read.Version, types, cancellation)).Select(query => query.Query.Layer), cancellation);

        // A layer may have got another table before it was held.
        var queries = await resolver.ResolveAsync(selection, read.Version, types with { Held = edits }, cancellation);
        var id = await edits.Locks.CreateAsync(terms.Duration, cancellation);
        var (start, room, allowed) = (read.StartIndex, read.Count ?? long.MaxValue, (long)MaxFeatures);
        List<Grant> grants = [];
        foreach (var query in queries)
        {
            var skipped = start == 0 ? 0 : Math.Min(start, await edits.CountAsync(query.Query, cancellation));
            var wanted = await edits.MatchAsync(query.Query with { Offset = skipped, Limit = Math.Min(room, allowed + 1) }, cancellation);
            (start, room, allowed) = (start - skipped, room - wanted.Length, allowed - wanted.Length);
            grants.Add(allowed >= 0
                ? new(query, wanted, await edits.Locks.AddAsync(id, query.Query.Layer, wanted, terms.NeedsAll, cancellation))
                : throw OwsException.Invalid("filter", $"A lock holds at most {MaxFeatures:N0} features. Narrow the query."));
        }

        await edits.Locks.SweepAsync(cancellation);
        return (id, grants);
    }

    private sealed record Grant(ResolvedQuery Query, long[] Wanted, long[] Locked);
}
