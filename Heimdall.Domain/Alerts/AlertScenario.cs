using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Alerts;

/// <summary>Starts a scenario from an alert.</summary>
internal static class AlertScenario
{
    public static Dossier From(Alert alert, ICollection<string> warnings)
    {
        if (alert.Infos is not [var first, ..])
        {
            throw new InputException($"The alert {Excerpt.Of(alert.Identifier)} has no info block, and so tells of no incident. Send the alert that it refers to.");
        }

        var areas = alert.Infos.SelectMany(info => info.Areas).ToList();
        var circle = areas.All(area => area.Polygons.Count == 0) && areas.SelectMany(area => area.Circles).Distinct().ToList() is [var only] ? only : null;
        var location = circle is null ? AreaShapes.Of(areas) : AreaShapes.PointAt(circle.Centre);
        if (location is null)
        {
            warnings.Add("The alert has no polygon or circle, so the scenario has no location.");
        }
        else if (location.OgcGeometryType == NetTopologySuite.Geometries.OgcGeometryType.GeometryCollection)
        {
            location = Impact.Overlay.Polygons.Of(location) is { IsEmpty: false } ground ? ground : location.InteriorPoint;
            warnings.Add("The alert's area mixes shapes of several kinds. Its points and lines are left out of the scenario's location.");
        }

        var isOver = alert.Type == MessageType.Cancel || alert.Infos.All(info => info.ResponseTypes.Contains(ResponseType.AllClear));
        if (isOver)
        {
            warnings.Add("The alert cancels an earlier one or gives the all-clear, so the scenario is not ongoing.");
        }

        var places = string.Join("; ", first.Areas.Select(area => area.Description).Where(text => text.Length > 0).Distinct());
        var name = new[] { first.Headline, first.Event }.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) ?? alert.Identifier;
        return new(new Scenario(MessageText.Name(name), alert.Status == AlertStatus.Actual ? Scenario.Real : Scenario.Simulated, HazardOf(alert, warnings))
        {
            Description = MessageText.Prose(MessageText.Paragraphs(first.Description, first.Instruction, places.Length > 0 ? $"Area: {places}" : null)),
            Ongoing = isOver ? false : null,
            Status = $"{alert.Status}",
            Urgency = $"{alert.Infos.Min(info => info.Urgency)}",
            HazardTime = alert.Infos.Min(info => info.Onset ?? info.Effective ?? alert.Sent).UtcDateTime,
            HazardLocation = location,
            HazardBuffer = circle?.RadiusKm > 0 ? circle.RadiusKm * 1000 : null,
            Impact = ScenarioCodes.ImpactOf(alert.Infos.Min(info => info.Severity)),
            Origin = MessageText.Name($"{alert.Sender}, CAP alert {alert.Identifier}"),
        });
    }

    private static string HazardOf(Alert alert, ICollection<string> warnings)
    {
        var words = alert.Infos.Select(info => info.Event)
            .Concat(alert.Infos.SelectMany(info => info.EventCodes).Select(code => code.Value))
            .Concat(alert.Infos.SelectMany(info => info.Parameters).Where(value => value.Name is "awareness_type" or "IncidentType").Select(value => value.Value))
            .Concat(alert.Infos.Select(info => info.Headline ?? "")).ToList();
        if (words.Select(HazardWords.TypeIn).FirstOrDefault(type => type is not null) is { } named)
        {
            return named;
        }

        var isFire = alert.Infos.Any(info => info.Categories.Contains(AlertCategory.Fire)) && HazardWords.MayBeForestFire(string.Join('\n', words));
        var type = isFire ? Scenario.ForestFire : Scenario.OtherHazard;
        warnings.Add($"The event {Excerpt.Of(alert.Infos[0].Event)} {(isFire ? "does not say what burns" : "names none of the hazard types")}, and is taken as '{type}'.");
        return type;
    }
}
