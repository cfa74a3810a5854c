using System.Collections.Concurrent;
using Heimdall.Data.Maps;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Maps;

/// <summary>Knows the times of layers, and which features a time selects.</summary>
internal sealed class MapTimes(LayerTimes store)
{
    private readonly ConcurrentDictionary<string, (string Version, List<DateTime> Times)> known = new();

    public async Task<TimeDimension?> OfAsync(Drawable drawable, CancellationToken cancellation)
    {
        List<DateTime> all = [];
        foreach (var layer in drawable.Layers.Where(layer => layer.TimeField is not null))
        {
            var version = Drawable.VersionOf(layer);
            if (!known.TryGetValue(layer.Name, out var read) || read.Version != version)
            {
                known[layer.Name] = read = (version, await store.ReadAsync(layer, TimeDimension.MaxValues, cancellation));
            }

            all.AddRange(read.Times);
        }

        return TimeDimension.Of(all);
    }

    public Task<Filter?> FilterAsync(Layer layer, TimeChoice? time, CancellationToken cancellation)
    {
        if (layer.TimeField is null || time is null)
        {
            return Task.FromResult<Filter?>(null);
        }

        var field = new Expression.FieldValue(layer.GetField(layer.TimeField));
        return Task.FromResult<Filter?>(new Filter.Or([new Filter.IsNull(field), new Filter.Comparison(ComparisonOperator.LessOrEqual, field, new Expression.Literal(time.Last))]));
    }
}
