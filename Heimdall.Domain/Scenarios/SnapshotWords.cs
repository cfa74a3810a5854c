using System.Globalization;
using Heimdall.Domain.Alerts;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Scenarios;

/// <summary>A snapshot in plain English, for the text fields of standard messages. Each is null when nothing is known. Assessments may overlap, and are never added up.</summary>
internal sealed class SnapshotWords(Snapshot snapshot)
{
    private readonly Scenario scenario = snapshot.Dossier.Scenario;

    public string? Behaviour => scenario.HazardBehaviour is { } hazard
        ? List(
            hazard.FireType,
            Figure("intensity", hazard.Intensity, " kW/m"),
            Figure("rate of spread", hazard.RateOfSpread, " km/h"),
            hazard.Spotting switch { true => "spotting", false => "no spotting", null => null },
            Figure("spotting distance", hazard.SpottingDistance, " m"),
            Figure("depth", hazard.Depth, " m"),
            Figure("velocity", hazard.Velocity, " m/s"),
            Figure("volume", hazard.Volume, " m³"))
        : null;

    public string? Weather => Lines(scenario.Conditions.Select(weather => Headed(
        weather.Horizon == 0 ? "Weather now" : $"Forecast for +{Number(weather.Horizon)} h",
        List(
            Figure("temperature", weather.Temperature, " °C"),
            Figure("humidity", weather.Humidity, " %"),
            Figure("wind", weather.WindSpeed, " km/h"),
            Figure("wind from", weather.WindDirection, "°"),
            Figure("precipitation", weather.Precipitation, " mm/h")))));

    public string? Casualties => List(Figure("casualties", scenario.Casualties), Figure("injured", scenario.Injured));

    public string? People => Assessed(state => List(Figure("people at risk", Whole(state.Summary.PeopleAtRisk)), Figure("people not assessed", Whole(state.Summary.PeopleNotAssessed > 0 ? state.Summary.PeopleNotAssessed : null))));

    public string? Assets => Assessed(state => List([
        Figure("hazard area", state.Summary.Hazard.AreaHa, " ha"),
        .. state.Summary.Assets.Select(layer => $"{layer.Key} at risk {layer.Value.AtRisk} of {layer.Value.Total}{(layer.Value.NotAssessed > 0 ? $" ({layer.Value.NotAssessed} not assessed)" : "")}")]));

    public string? CriticalPlaces => Assessed(state => MessageText.Joined("; ", [
        .. state.CriticalPlaces.Select(place => $"{place.Name ?? $"{place.Assets} {place.Id}"}{(place.Eta is { } eta ? $" at {Time(eta)}" : "")}"),
        state.CriticalPlaceCount > state.CriticalPlaces.Count ? $"and {state.CriticalPlaceCount - state.CriticalPlaces.Count} more" : null]));

    /// <summary>What the hazard is yet to reach.</summary>
    public string? Outlook => Assessed(state => MessageText.Joined("; ", state.Summary.Timeline.Where(entry => entry.Eta > snapshot.Time).Select(entry =>
        $"by {Time(entry.Eta!.Value)} a further {List(Figure("", entry.AreaHa, " ha"), Figure("", Whole(entry.People), " people"))}")));

    public string? Caveats => Assessed(state => MessageText.Joined(" ", state.Summary.Warnings.Select(PlainWords.Of)));

    public string? Changes => Lines(snapshot.Evolution?.Sentences ?? []);

    public string? Strategy => Lines(snapshot.Dossier.ResponsePlans.Select(plan => Headed(
        plan.Name ?? "Plan", MessageText.Joined("\n", plan.Strategy, Headed("Objectives", MessageText.Joined("; ", plan.Objectives))))));

    public string? Actions => Lines([
        .. snapshot.Dossier.Decisions.Select(decision => Headed(Dated("Decision", decision.Time), decision.Description)),
        .. snapshot.Dossier.Measures.Select(measure => Headed(Dated("Measure", measure.Time), List(measure.Type, measure.Description, Figure("length", measure.Length, " m")))),
        .. snapshot.Dossier.ResponsePlans.SelectMany(plan => plan.Agencies).Select(part => Headed(part.Agency, MessageText.Joined("; ", [.. part.Objectives, part.Tactics])))]);

    /// <summary>A point of the scenario's location, or without one of what was assessed.</summary>
    public LatLon? Place => snapshot.Assessments.SelectMany(state => state.Outlines).Select(outline => outline.Area).Prepend(scenario.HazardLocation)
        .OfType<Geometry>().Select(shape => shape.InteriorPoint).FirstOrDefault(point => !point.IsEmpty) is { } inside ? AreaShapes.PositionOf(inside.Coordinate) : null;

    public static string? Headed(string heading, string? text) => string.IsNullOrWhiteSpace(text) ? null : $"{heading}: {text}";

    public static string Time(DateTime utc) => utc.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    private static string Dated(string what, DateTime? time) => time is { } known ? $"{what} at {Time(known)}" : what;

    private static double? Whole(double? people) => people is { } known ? Math.Round(known) : null;

    private static string Number(double value) => value.ToString("0.###", CultureInfo.InvariantCulture);

    private static string? Figure(string name, double? value, string unit = "") => value is { } known ? $"{name} {Number(known)}{unit}".TrimStart() : null;

    private static string? List(params IEnumerable<string?> items) => MessageText.Joined(", ", items);

    private static string? Lines(IEnumerable<string?> lines) => MessageText.Joined("\n", lines);

    private string? Assessed(Func<AssessmentState, string?> say) => Lines(snapshot.Assessments.Select(state => Headed(state.Title ?? state.Summary.Name, say(state))));
}
