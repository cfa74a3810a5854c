namespace Heimdall.Data.Layers;

/// <summary>Where a page ended, and what was counted on the way, so that the next need neither skip rows nor count again.</summary>
/// <param name="Query">The index of the query that gave its last feature.</param>
/// <param name="Key">That feature's.</param>
/// <param name="Counts">One for each query.</param>
internal sealed record Bookmark(int Query, FeatureKey Key, IReadOnlyList<MatchCount> Counts);

/// <summary>How many features a query matches, and in which version of its layer, where that can be known.</summary>
internal sealed record MatchCount(long Matched, long? Version);

/// <summary>A stretch of the results of several queries laid end to end, measured before any of it is read.</summary>
/// <param name="Slices">For each query, how many it matches, and the query narrowed to this page: its limit is exactly what it gives.</param>
/// <param name="HasMore">Whether features follow the page.</param>
/// <param name="End">Set when they do and the page is not empty.</param>
internal sealed record FeaturePage(IReadOnlyList<(FeatureQuery Query, long Matched)> Slices, bool HasMore, Bookmark? End)
{
    public long Matched => Slices.Sum(slice => slice.Matched);

    public long Returned => Slices.Sum(slice => slice.Query.Limit!.Value);

    /// <summary><paramref name="from"/> is the end of the page before, when that is known; it then speaks instead of <paramref name="start"/> if the layers have changed.</summary>
    public static async Task<FeaturePage> MeasureAsync(
        FeatureSnapshot snapshot, IReadOnlyList<FeatureQuery> queries, long start, long? size, Bookmark? from, CancellationToken cancellation)
    {
        from = Fits(from, queries) ? from : null;
        List<MatchCount> counts = [];
        foreach (var (i, query) in queries.Index())
        {
            var state = await snapshot.StateAsync(query.Layer, cancellation);
            var matched = state is { } whole && query is { Filter: null, Layer.Part: null } ? whole.Count
                : state is { } same && from?.Counts[i] is { } earlier && earlier.Version == same.Version ? earlier.Matched
                : await snapshot.CountAsync(query, cancellation);
            counts.Add(new(matched, state?.Version));
        }

        var isUnchanged = from is not null && counts.SequenceEqual(from.Counts) && counts.TrueForAll(count => count.Version is not null);
        var (room, hasMore) = (size ?? long.MaxValue, false);
        List<(FeatureQuery Query, long Matched)> slices = [];
        foreach (var (i, query) in queries.Index())
        {
            var matched = counts[i].Matched;
            var skipped = from is null || isUnchanged ? Math.Min(start, matched) : i < from.Query ? matched : 0;
            var rest = i == from?.Query ? query with { After = from.Key } : query with { Offset = skipped };
            var left = rest.After is null || isUnchanged ? matched - skipped : await snapshot.CountAsync(rest, cancellation);
            var taken = Math.Min(left, room);
            slices.Add((rest with { Limit = taken }, matched));
            (start, room, hasMore) = (start - skipped, room - taken, hasMore || left > taken);
        }

        var last = hasMore ? slices.FindLastIndex(slice => slice.Query.Limit > 0) : -1;
        return new(slices, hasMore, last >= 0 && await snapshot.LastKeyAsync(slices[last].Query, cancellation) is { } key ? new(last, key, counts) : null);
    }

    private static bool Fits(Bookmark? bookmark, IReadOnlyList<FeatureQuery> queries) =>
        bookmark is { Query: >= 0 } && bookmark.Query < queries.Count && bookmark.Counts.Count == queries.Count
        && bookmark.Key.Values.Count == queries[bookmark.Query].Order?.Count && bookmark.Counts.All(count => count.Matched is >= 0 and < 1L << 48);
}
