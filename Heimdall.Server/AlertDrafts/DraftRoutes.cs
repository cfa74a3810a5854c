using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Domain.Access;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Alerts;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.AlertDrafts;

/// <summary>Drafts from the picture, and the search for boundaries.</summary>
internal sealed class DraftRoutes(AlertDrafter drafter, AlertResources alerts, AlertAreas areas) : IJsonApi
{
    private const int UsualLimit = 50;

    private static readonly TextShape Word = new(200);
    private static readonly NumberShape Limit = new(1, 10_000) { IsWhole = true };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(AlertResources.Root + "/from-assessment", "Draft an alert from an assessment. Any of an alert's attributes may be added")
        {
            Post = request => DraftAsync(AlertDrafter.OfAssessment, request),
            Holds = new("assessment-drafts", AlertDrafter.OfAssessment.Schema),
        },
        new(AlertResources.Root + "/from-sensor-event", "Draft an alert from a sensor event. Any of an alert's attributes may be added")
        {
            Post = request => DraftAsync(AlertDrafter.OfEvent, request),
            Holds = new("sensor-event-drafts", AlertDrafter.OfEvent.Schema),
        },
        new("/api/alert-areas", "Boundaries by their codes and names. Each one's id can be given as a geocode")
        {
            Get = SearchAsync,
            Parameters = [("q", "Part of a name or code"), ("level", "Only the boundaries of this level"), ("limit", $"How many to give; {UsualLimit} unless it is given")],
        },
    ];

    private Task<OwsResponse> DraftAsync(ObjectShape shape, JsonApiRequest request) => drafter.DraftAsync(
        shape, JsonApiRequest.ObjectIn(request.ResourceOrAttributes(Permission.SendAlerts), "attributes") ?? [], request.Caller,
        async (transaction, alert) => (await alerts.AnswerAsync(transaction, alert, request)).Created($"{request.Http.Address}{AlertResources.Root}/{alert.Id}"), request.Cancellation);

    private Task<OwsResponse> SearchAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.SendAlerts);
        JsonNode? Asked(string name, Shape shape) => shape.Read(request.Http.Kvp[name], name, Reading.InUtc());
        var (text, level, limit) = ((string?)Asked("q", Word) ?? "", (string?)Asked("level", Word), (int?)Asked("limit", Limit) ?? UsualLimit);
        return areas.WithBoundariesAsync(request.Caller, async boundaries =>
        {
            var found = await boundaries.SearchAsync(text, level);
            var resources = found.Take(limit).Select(each => JsonApiDocument.Resource("alert-areas", each.Key, new()
            {
                ["name"] = each.Called,
                ["code"] = each.Code == "" ? null : each.Code,
                ["scheme"] = each.Registered?.Scheme ?? each.Layer.Name,
                ["level"] = each.Registered?.Level,
                ["layer"] = each.Layer.Name,
            }));
            var levels = boundaries.Registered.Select(each => each.Level).Distinct().Select(name => JsonValue.Create(name));
            return JsonApiDocument.Of(new JsonArray([.. resources]), meta: new() { ["count"] = found.Count, ["levels"] = new JsonArray([.. levels]) });
        }, request.Cancellation);
    }
}
