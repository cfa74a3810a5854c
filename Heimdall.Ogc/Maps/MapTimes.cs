using System.Collections.Concurrent;
using Heimdall.Data.Maps;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Ogc.Maps;

/// <summary>Knows the times of layers, and which features a time selects. A feature that has no time shows at every time.</summary>
internal sealed class MapTimes(LayerTimes store)
{
    private readonly ConcurrentDictionary<string, (string Version, Lazy<Task<KnownTimes>> Times)> known = new();

    public async Task<TimeDimension?> OfAsync(Drawable drawable, CancellationToken cancellation)
    {
        if (drawable.Layers is [{ IsOfTheMoment: true } only])
        {
            return await (only.IsOfAlerts ? store.FirstAlertedAsync(only, cancellation) : store.FirstObservedAsync(only, cancellation)) is { } first ? TimeDimension.UpToNow(first) : null;
        }

        var all = await Task.WhenAll(drawable.Layers.Where(layer => layer.TimeField is not null).Select(layer => AnnouncedAsync(layer, cancellation)));
        return TimeDimension.Of(all.SelectMany(layer => layer.Times)) is { } dimension
            ? dimension with { IsOfSnapshots = all.Any(layer => layer.Meaning == TimeMeaning.Snapshot) }
            : null;
    }

    public async Task<StyledLayer> AtAsync(StyledLayer styled, TimeChoice? time, CancellationToken cancellation)
    {
        var layer = styled.Layer;
        if (layer.TimeField is null || time is null)
        {
            return styled;
        }

        if (layer.IsOfTheMoment)
        {
            return styled with { Layer = layer.At(time.Last) };
        }

        var field = new Expression.FieldValue(layer.GetField(layer.TimeField));
        Filter Is(ComparisonOperator relation, DateTime limit) => new Filter.Comparison(relation, field, new Expression.Literal(limit));
        var (meaning, times) = await KnownAsync(layer, cancellation);
        if (meaning == TimeMeaning.Reached)
        {
            return styled with { Filter = new Filter.Or([new Filter.IsNull(field), Is(ComparisonOperator.LessOrEqual, time.Last)]) };
        }

        DateTime[] instants = [.. time.Periods.Where(period => period.IsInstant).Select(period => Period.SecondOf(period.First).First)];
        var nearest = times.Count == 0 || instants.Length == 0 ? []
            : times.Count > TimeDimension.MaxValues ? await store.NearestAsync(layer, instants, cancellation)
            : [.. instants.Select(instant => times.MinBy(other => (other - instant).Duration()))];
        List<DateTime> instead = [.. nearest.Where((found, i) => found != instants[i]).Distinct()];
        var periods = time.Periods.Where(period => !period.IsInstant).Concat(nearest.Select(Period.SecondOf));
        return styled with
        {
            Filter = new Filter.Or([new Filter.IsNull(field), .. periods.Select(period => new Filter.And([Is(ComparisonOperator.GreaterOrEqual, period.First), Is(ComparisonOperator.LessOrEqual, period.Last)]))]),
            NearestTimes = instead,
        };
    }

    /// <summary>One of the agency's tables being away must not take with it the documents that list every layer.</summary>
    private async Task<KnownTimes> AnnouncedAsync(Layer layer, CancellationToken cancellation)
    {
        try
        {
            return await KnownAsync(layer, cancellation);
        }
        catch (NpgsqlException) when (layer.IsLive)
        {
            return new(TimeMeaning.Reached, []);
        }
    }

    /// <summary>The tiles of one view arrive together, and share one reading.</summary>
    private Task<KnownTimes> KnownAsync(Layer layer, CancellationToken cancellation)
    {
        var fresh = (Version: Drawable.VersionOf(layer), Times: new Lazy<Task<KnownTimes>>(() => store.ReadAsync(layer, TimeDimension.MaxValues, CancellationToken.None)));
        var (_, times) = known.AddOrUpdate(
            layer.Name, fresh, (_, kept) => kept.Version == fresh.Version && kept.Times is not { IsValueCreated: true, Value.IsFaulted: true } ? kept : fresh);
        return times.Value.WaitAsync(cancellation);
    }
}
