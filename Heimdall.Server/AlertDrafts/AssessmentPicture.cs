using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Times;
using Heimdall.Server.Configuration;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.AlertDrafts;

/// <summary>Drafts from an assessment's latest run.</summary>
internal sealed class AssessmentPicture(DraftTransaction transaction, Settings settings)
{
    private const int Budget = 2 * Covering.PerOutline;
    private const double LeastMetres = 10;

    private readonly List<string> notes = [];

    public async Task<Picture> ReadAsync(Draft blank, JsonObject asked)
    {
        var (connection, caller, cancellation, name) = (transaction.Connection, transaction.Caller, transaction.Cancellation, (string)asked["assessment"]!);
        var (stored, layers) = await LatestAsync(name);
        var (summary, job, now) = (stored.Summary, ImpactJson.ReadJob(stored.Job), IsoTime.Now);
        var until = Until(summary, (double?)asked["hours"], (string?)asked["from"] == "reference", now);
        var ground = new Run(job, new(settings.Rating, settings.TimeZone), connection, new Unwatched(), cancellation);
        var parts = await new ReachedGround(ground, summary, until).ReadAsync(layers);
        var shapes = parts.SelectMany(part => Polygons.Parts(part.Shape)).ToList();
        if (shapes.Count == 0)
        {
            throw new InputException(summary.Hazard.FirstEta > until
                ? $"Nothing is reached by {IsoTime.Format(until)}. The hazard first arrives at {IsoTime.Format(summary.Hazard.FirstEta.Value)}: give more hours."
                : "The assessment's hazard reaches no ground, so there is no area to alert.");
        }

        var (hazard, buffer) = (Polygons.Collected(shapes), (double?)asked["buffer"] ?? 0);
        var wanted = Covering.Filled(buffer > 0 ? Covering.Grown(hazard, buffer) : Polygons.Collected(shapes.Select(shape => shape is Polygon ? shape : Covering.Grown(shape, LeastMetres))));
        var outline = Covering.Of(wanted, Budget, cancellation);
        var within = summary.Timeline.Where(entry => !(entry.Eta > until)).ToList();
        var (isAll, hectares) = (within.Count == summary.Timeline.Count, Covering.Hectares(outline));
        notes.Add($"The hazard covers {(isAll ? summary.Hazard.AreaHa : within.Sum(entry => entry.AreaHa)):N0} ha. The alert's area holds all of it in {hectares:N0} ha"
            + $"{(buffer > 0 ? $", with a buffer of {buffer:N0} m," : "")} and {outline.NumPoints:N0} positions.");
        notes.AddRange(job.MaxEta is { } limit && summary.ReferenceTime?.AddHours(limit) < until ? [$"The assessment left out what is reached more than {limit} h after its reference time (--max-eta)."] : []);

        var (draft, readers, scenario) = await Picture.InScenariosAsync(
            transaction, blank, Picture.IsFiction(job.Title) || await IsOfFictionAsync(summary),
            "fid = $3::bigint OR fid IN (SELECT scenario FROM heimdall_records.scenario_assessments WHERE assessment = $2)", name, job.Scenario);
        var places = await PlacesAsync(layers, job, wanted, (string?)asked["level"], draft.IsOfExercise);
        var onset = parts.Where(part => !part.Shape.IsEmpty).Min(part => part.Eta ?? now);
        draft = draft with
        {
            Event = Picture.EventOf(summary.Hazard.Type?.Split(',') is [_, _, ..] ? null : summary.Hazard.Type ?? scenario?.HazardType),
            Onset = TimeZoneInfo.ConvertTime(new DateTimeOffset(onset.AddTicks(-(onset.Ticks % TimeSpan.TicksPerSecond))), settings.Alerts.Zone),
            Urgency = onset <= now.AddHours(1) ? Urgency.Immediate : onset <= now.AddHours(6) ? Urgency.Expected : Urgency.Future,
            Severity = parts.Max(part => part.Level) switch { Level.VeryHigh => AlertSeverity.Extreme, Level.High => AlertSeverity.Severe, Level.Medium => AlertSeverity.Moderate, _ => AlertSeverity.Minor },
            Certainty = Certainty.Likely,
            Areas = [places.Naming(AreaShapes.AreaOf("", outline))],
            People = People(summary, isAll ? null : within, parts),
        };
        var caption = isAll ? "Hazard" : $"Reached by {TimeZoneInfo.ConvertTime(new DateTimeOffset(until), settings.Alerts.Zone):yyyy-MM-dd HH:mm 'UTC'zzz}";
        return new(draft, Visibility.MostRestricted([stored.Visibility, readers]), hazard, caption, outline, places) { Notes = notes };
    }

    /// <summary>A followed assessment may be published again between the two readings, which would pair one run's people with another's ground.</summary>
    private async Task<(StoredAssessment, LayerSet)> LatestAsync(string name)
    {
        async Task<StoredAssessment> StoredAsync() => (await AssessmentStore.LatestAsync(transaction.Connection, name, transaction.Cancellation)).Find(each => transaction.Caller.Sees(each.Visibility))
            ?? throw new NotFoundException($"There is no assessment {Excerpt.Of(name)}.");
        while (true)
        {
            var (stored, layers) = (await StoredAsync(), await LayerCatalogue.ReadAsync(transaction.Connection, transaction.Caller, transaction.Cancellation));
            if ((await StoredAsync()).SummaryJson == stored.SummaryJson)
            {
                return (stored, layers);
            }
        }
    }

    /// <summary>Hours count from the later of now and the reference time, since an old forecast counted from its own start would leave out ground that is about to be reached.</summary>
    private DateTime Until(ImpactSummary summary, double? hours, bool isFromReference, DateTime now)
    {
        if (hours is null || summary.Hazard.FirstEta is null)
        {
            notes.Add($"The area is all of the hazard, since {(hours is null ? "no hours were given" : "that has no times")}.");
            return new(DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay, DateTimeKind.Utc);
        }

        var start = summary.ReferenceTime is { } reference && (isFromReference || reference > now) ? reference : now;
        var until = start.AddHours(hours.Value);
        notes.Add($"The area is what is reached by {IsoTime.Format(until)}: {hours} h from {(start == now ? "now" : "the assessment's reference time")}. What has no time counts as reached.");
        notes.AddRange(summary.Hazard.LastEta < until ? [$"The hazard's last time is {IsoTime.Format(summary.Hazard.LastEta.Value)}. Where it spreads after that is not known, and not in the area."] : []);

        // The timeline gathers a grid's times into intervals. People are known for whole ones, so the area goes to the end of one.
        if (summary.Notes.Any(note => note.StartsWith("The timeline gathers", StringComparison.Ordinal)) && summary.Timeline.Any(entry => entry.Eta <= until))
        {
            notes.Add("Arrival times are taken to the end of the timeline's interval that holds that time.");
            return summary.Timeline.FirstOrDefault(entry => entry.Eta > until)?.Eta!.Value.AddSeconds(-1) ?? new[] { until, summary.Hazard.LastEta!.Value }.Max();
        }

        return until;
    }

    /// <summary><paramref name="within"/> is null for the whole timeline.</summary>
    private long? People(ImpactSummary summary, List<TimelineEntry>? within, List<ReachedPart> parts)
    {
        var people = within is null ? summary.PeopleAtRisk : summary.PeopleAtRisk is null ? null : within.Sum(entry => entry.People);
        if (people is null)
        {
            notes.Add("The number of people is not known: the assessment counted none.");
            return null;
        }

        // Where a timeless footprint lies under a later one, the timeline has its people at the later time.
        if (within is not null && parts.Exists(part => part.Eta is null && !part.Shape.IsEmpty))
        {
            notes.Add($"The number of people is left out. Part of the hazard has no time, so it is known only to be from {people:N0} to {summary.PeopleAtRisk:N0}.");
            return null;
        }

        notes.Add($"The assessment has {people:N0} people where the hazard reaches. That leaves out those in the buffer, in holes and in what simplifying added, who are alerted too."
            + (summary.PeopleNotAssessed >= 0.5 ? $" Another {summary.PeopleNotAssessed:N0} were not assessed." : ""));
        return (long)Math.Round(people.Value, MidpointRounding.AwayFromZero);
    }

    private async Task<bool> IsOfFictionAsync(ImpactSummary summary) => await LayerCatalogue.ReadAsync(transaction.Connection, Caller.CommandLine, transaction.Cancellation) is var all
        && summary.Inputs.Any(input => input is { Role: "hazard", Version: not null } && Picture.IsFiction(all.Find(input.Source)?.Title));

    private async Task<TouchedPlaces> PlacesAsync(LayerSet layers, ImpactJob job, Geometry area, string? level, bool isExercise)
    {
        var (connection, cancellation) = (transaction.Connection, transaction.Cancellation);
        var boundaries = new Boundaries(new(connection, cancellation), layers, await BoundaryStore.ReadAsync(connection, layers, cancellation));
        var places = await TouchedPlaces.RegisteredAsync(boundaries, area, level, isExercise);

        // The source is asked first: the result's readers may be narrowed by other inputs, or widened by an operator.
        if (places.All.Count == 0 && level is null && job.Gois is { Buffer: null or 0 } source
            && ((source.Where is null ? layers.Find(source.Source) : null) ?? layers.Find($"{job.Name}_gois")) is { Visibility.GroupSets.Count: 0, Families: [GeometryFamily.Areas] } gois)
        {
            places = await TouchedPlaces.OfGoisAsync(boundaries, area, gois, source.NameField);
            notes.AddRange(places.All.Count > 0 ? [$"The area is named after the assessment's GOIs ({gois.Name}). Check that all who read the alert may know their names."] : []);
        }

        notes.AddRange(places.All.Count == 0 ? ["The area has no name and no geocodes, since it touches no boundaries that can be used. See 'heimdall alert boundaries add'."] : []);
        return places;
    }
}
