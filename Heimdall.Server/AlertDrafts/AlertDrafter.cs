using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Server.Configuration;

namespace Heimdall.Server.AlertDrafts;

/// <summary>Makes a draft from the picture in one step. It never sends one.</summary>
internal sealed class AlertDrafter(AlertDesk desk, Settings settings)
{
    private static readonly TextShape Id = new(DraftTransaction.MaxId);
    private static readonly Member[] Common =
        [new("level", Id), new("areaDesc", TextShape.Line), new("incidentId", Id, "incident"), new("messageId", Id, "message"), new("language", new TextShape(40)), new("dispatch", new TruthShape(), "send")];

    public static ObjectShape OfAssessment { get; } = new(
    [
        new("assessment", Id) { IsRequired = true }, new("hours", new NumberShape(0, 10_000, "h")), new("from", new ChoiceShape("now", "reference|reference time")),
        new("buffer", new NumberShape(0, 100_000, "m")), .. Common,
    ]);

    public static ObjectShape OfEvent { get; } = new([new("sensorEvent", Id) { IsRequired = true }, new("radius", new TextShape(40)) { IsRequired = true }, .. Common]);

    /// <summary>Attributes that are not the <paramref name="shape"/>'s are the alert's own items, and take the place of what the picture gives.</summary>
    public Task<T> DraftAsync<T>(ObjectShape shape, JsonObject attributes, Caller caller, Func<DraftTransaction, OwnAlert, Task<T>> answer, CancellationToken cancellation)
    {
        // "event" is the alert's own item too, but a number there can only be the sensor event.
        var members = attributes.Select(member => shape == OfEvent && Shape.Letters(member.Key) == "event" && long.TryParse($"{member.Value}", out _) ? new("sensorEvent", member.Value) : member)
            .ToLookup(member => shape.Find(member.Key) is not null && (member.Value is JsonValue or null || Shape.Letters(member.Key) != "language"));
        var asked = shape.Changed(null, shape.ReadChanges(new(members[true].DistinctBy(member => member.Key).Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))), "", Reading.InUtc()));
        var items = members[false].Select(member => (Name: (string?)DraftItems.NameOf(member.Key), member.Value)).ToList();
        if ((bool?)asked["dispatch"] == true || items.Exists(item => item.Name == DraftItems.Area))
        {
            throw new InputException((bool?)asked["dispatch"] == true ? "This makes only a draft. A person reads it, and then sends it." : "The area comes from the picture. Name it with areaDesc, or change it in the draft.");
        }

        var (incident, language) = (DraftTransaction.CheckedId((string?)(asked["incidentId"] ?? asked["assessment"]) ?? $"sensor-event-{asked["sensorEvent"]}", "incidentId"), (string?)asked["language"]);
        return desk.ChangeAsync(caller, incident, async transaction =>
        {
            var message = (string?)asked["messageId"] is { } given ? DraftTransaction.CheckedId(given, "messageId") : await transaction.NextMessageAsync();
            var blank = desk.Blank(incident, message, language) with { Purpose = Purpose.Alert };
            var picture = shape == OfEvent ? await EventPicture.ReadAsync(transaction, blank, asked, settings.Alerts.Zone) : await new AssessmentPicture(transaction, settings).ReadAsync(blank, asked);
            transaction.Warnings.AddRange(picture.Notes);
            var draft = picture.Draft with { Areas = [.. picture.Draft.Areas.Select(area => area with { Description = (string?)asked["areaDesc"] ?? area.Description })] };
            var alert = await desk.SetAsync(transaction, await transaction.AddAsync(draft, picture.Visibility), items, language);
            var map = AlertMap.Draw(picture, alert.Draft.Status, alert.Draft.Event is AlertEvent.Flood or AlertEvent.FlashFlood or AlertEvent.HeavyRain or AlertEvent.DamFailure);
            return await answer(transaction, await transaction.AttachAsync(alert, Attachments.Of(Attachments.MapName, map)));
        }, cancellation);
    }
}
