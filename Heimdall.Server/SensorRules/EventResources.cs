using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.SensorRules;

/// <summary>Events as JSON:API.</summary>
internal sealed class EventResources(SensorStore store, FeatureStore features)
{
    public async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        var layer = EventRows.Layer.With(await store.ReadAsync(
            request.Caller, reader => Task.FromResult(reader.Seen.Select(audience => new AudienceShare(audience.Key, audience.Value, 0, null)).ToList()), request.Cancellation));
        var asked = new JsonApiQuery(request, layer, name => name);

        // With no filter at all, the layer's own count would be believed.
        var (found, count) = await new LayerCollection(features).FindAsync(asked, new(layer) { Filter = new Filter.Constant(true) }, request.Cancellation);
        var events = (await FindAsync([.. found.Select(feature => feature.Id)], request)).ToDictionary(each => each.Id);
        return asked.Page(found.Where(feature => events.ContainsKey(feature.Id)).Select(feature => Of(events[feature.Id], request)), count, []);
    }

    public async Task<OwsResponse> GetAsync(JsonApiRequest request) => await FindAsync(long.TryParse(request.Segment("event"), out var id) ? [id] : [], request) is [var found]
        ? JsonApiDocument.Of(Of(found, request))
        : throw new NotFoundException($"There is no event {Excerpt.Of(request.Segment("event"))}.");

    private static JsonObject Of(SensorEvent each, JsonApiRequest request) => JsonApiDocument.Resource(
        SensorEvent.Type, $"{each.Id}", each.Attributes(), each.Href(request.Http.Address));

    private Task<List<SensorEvent>> FindAsync(long[] ids, JsonApiRequest request) => store.ReadAsync(
        request.Caller, reader => EventRows.SelectAsync(reader.Connection, "fid = ANY($1) AND audience = ANY($2)", [ids, reader.Seen.Keys.ToArray()], request.Cancellation), request.Cancellation);
}
