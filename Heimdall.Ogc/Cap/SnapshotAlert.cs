using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Scenarios;
using static Heimdall.Domain.Scenarios.SnapshotWords;

namespace Heimdall.Ogc.Cap;

/// <summary>A snapshot as CAP. It reports to other agencies and warns nobody, so it is restricted and gives no instruction.</summary>
internal static class SnapshotAlert
{
    /// <param name="snapshot">As its reader may see it.</param>
    /// <param name="sender">The server's identity, such as its public host.</param>
    /// <param name="address">The snapshot's URL.</param>
    public static XDocument Write(Snapshot snapshot, string sender, string address)
    {
        var (scenario, words) = (snapshot.Dossier.Scenario, new SnapshotWords(snapshot));
        var certainty = scenario.Credibility switch { null => Certainty.Unknown, > 50 => Certainty.Likely, > 0 => Certainty.Possible, _ => Certainty.Unlikely };
        var info = new AlertInfo(scenario.HazardType, ScenarioCodes.UrgencyOf(scenario), ScenarioCodes.SeverityOf(scenario), certainty)
        {
            Language = "en",
            Categories = [CategoryOf(scenario.HazardType)],
            Onset = scenario.HazardTime is { } start ? Utc(start) : null,
            Headline = MessageText.Cut(ScenarioCodes.Marked(scenario, scenario.Name), 160),
            Description = ScenarioCodes.Marked(scenario, MessageText.Paragraphs(
                $"Situation report {snapshot.Number}.", snapshot.Description, scenario.Description, Headed("Behaviour", words.Behaviour), Headed("Reported", words.Casualties), words.People, words.Assets,
                Headed("Critical places", words.CriticalPlaces), Headed("Expected", words.Outlook), words.Weather, Headed("What changed", words.Changes), Headed("Caveats", words.Caveats))!),
            Web = address,
            Parameters = [.. Figures(snapshot).Where(figure => figure.Value is not null).Select(figure => new NamedValue(figure.Name, CapValues.Format(figure.Value!.Value)))],
            Areas = [.. Areas(snapshot).Where(area => area.Polygons.Count + area.Circles.Count > 0)],
        };
        var type = snapshot.Evolution is null ? MessageType.Alert : MessageType.Update;
        return new(CapWriter.Write(new Alert(Identifier(scenario, snapshot.Number), sender, Utc(snapshot.Time), ScenarioCodes.StatusOf(scenario), type, AlertScope.Restricted)
        {
            Restriction = "A situation report for emergency agencies. It is not a public warning.",
            Note = ScenarioCodes.Marked(scenario, "") is { Length: > 0 } mark ? $"{mark}this is not an actual report." : null,
            References = Earlier(snapshot, sender),
            Incidents = [$"{scenario.Uid}"],
            Infos = [info],
        }));
    }

    /// <summary>Made of what the next snapshot knows of this one, so that it can refer to it.</summary>
    public static string Identifier(Scenario scenario, int number) => $"{scenario.Uid}.{number}";

    public static IReadOnlyList<AlertReference> Earlier(Snapshot snapshot, string sender) =>
        snapshot.Evolution is { } change ? [new(sender, Identifier(snapshot.Dossier.Scenario, change.Since), Utc(change.SinceTime))] : [];

    public static DateTimeOffset Utc(DateTime time) => new(time.Ticks, TimeSpan.Zero);

    private static AlertCategory CategoryOf(string hazardType) => hazardType switch
    {
        Scenario.ForestFire => AlertCategory.Fire,
        Scenario.Flood or Scenario.FlashFlood => AlertCategory.Met,
        Scenario.Landslide => AlertCategory.Geo,
        _ => AlertCategory.Other,
    };

    private static IEnumerable<(string Name, double? Value)> Figures(Snapshot snapshot) =>
    [
        ("snapshot", snapshot.Number),
        ("casualties", snapshot.Dossier.Scenario.Casualties),
        ("injured", snapshot.Dossier.Scenario.Injured),
        ("affected_area_ha", snapshot.Dossier.Scenario.AffectedArea),
        .. snapshot.Assessments.Select(state => ($"{state.Summary.Name}.people_at_risk", state.Summary.PeopleAtRisk)),
        .. snapshot.Assessments.Select(state => ($"{state.Summary.Name}.area_ha", (double?)state.Summary.Hazard.AreaHa)),
    ];

    private static IEnumerable<AlertArea> Areas(Snapshot snapshot)
    {
        var scenario = snapshot.Dossier.Scenario;
        if (scenario.HazardLocation is { } location)
        {
            var area = AreaShapes.AreaOf(scenario.Name, location, Math.Min((scenario.HazardBuffer ?? 0) / 1000, AreaShapes.MaxRadiusKm));
            yield return area.Polygons.Count > 0 && scenario.HazardBuffer is > 0 and { } metres
                ? area with { Description = $"{area.Description}, and {CapValues.Format(metres)} m around it, which the polygon does not include" }
                : area;
        }

        foreach (var (state, outline) in snapshot.Assessments.SelectMany(state => state.Outlines.Select(outline => (state, outline))))
        {
            yield return AreaShapes.AreaOf($"{state.Title ?? state.Summary.Name}: simplified outline{(outline.Eta is { } eta ? $" at {Time(eta)}" : "")}", Polygons.Of(outline.Area));
        }
    }
}
