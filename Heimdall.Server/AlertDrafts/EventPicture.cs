using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Data.Layers;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Domain.Times;

namespace Heimdall.Server.AlertDrafts;

/// <summary>Drafts from a sensor event: a circle around where it was raised. A reading says nothing of the severity or of people.</summary>
internal static class EventPicture
{
    public static async Task<Picture> ReadAsync(DraftTransaction transaction, Draft blank, JsonObject asked, TimeZoneInfo zone)
    {
        var (connection, cancellation, notes) = (transaction.Connection, transaction.Cancellation, new List<string>());
        var (audiences, id) = (await Audiences.AllAsync(connection, cancellation), long.TryParse((string?)asked["sensorEvent"], out var number) ? number : 0);
        var raised = (await EventRows.SelectAsync(connection, "fid = $1", [id], cancellation)).Find(each => transaction.Caller.Sees(audiences[each.Audience]))
            ?? throw new NotFoundException($"There is no event {Excerpt.Of((string?)asked["sensorEvent"])}.");
        var centre = raised.Place is { IsEmpty: false } place ? place.Centroid : throw new InputException($"The sensor of event {id} has no position. Post an alert with an area of your own.");
        var circle = AreaShapes.AreaOf("", centre, WrittenShapes.Radius((string)asked["radius"]!, notes));
        var outline = AreaShapes.Of([circle])!;

        // A scenario keeps an event among its products when the rule is gone.
        var (draft, readers, scenario) = await Picture.InScenariosAsync(
            transaction, blank, Picture.IsFiction(raised.RuleName) || Picture.IsFiction(raised.SensorName),
            $"fid IN (SELECT scenario FROM {RuleRows.Table} WHERE id = $2) OR strpos(products::text, $3) > 0", raised.Rule, $"{raised.Href("")}\"");
        var layers = await LayerCatalogue.ReadAsync(connection, transaction.Caller, cancellation);
        var boundaries = new Boundaries(new(connection, cancellation), layers, await BoundaryStore.ReadAsync(connection, layers, cancellation));
        var places = await TouchedPlaces.RegisteredAsync(boundaries, outline, (string?)asked["level"], draft.IsOfExercise);
        transaction.Warnings.AddRange(raised.State == SensorEvent.Active && raised.IsLive ? []
            : [$"The event of {IsoTime.Format(raised.Raised)} is {(raised.State == SensorEvent.Active ? "known only from an archive" : raised.State)}. Check that the danger stands."]);
        draft = draft with
        {
            Event = Picture.EventOf(scenario?.HazardType) ?? Picture.EventOf(raised.RuleName),
            Onset = TimeZoneInfo.ConvertTime(new DateTimeOffset(raised.Raised.AddTicks(-(raised.Raised.Ticks % TimeSpan.TicksPerSecond))), zone),
            Urgency = raised.State == SensorEvent.Over ? Urgency.Past : Urgency.Immediate,
            Certainty = raised.State is SensorEvent.Active or SensorEvent.Over ? Certainty.Observed : Certainty.Possible,
            Areas = [places.Naming(circle)],
        };
        return new(draft, Visibility.MostRestricted([audiences[raised.Audience], readers]), centre, "Where it was measured", outline, places) { Notes = [.. notes, "The number of people is not known."] };
    }
}
