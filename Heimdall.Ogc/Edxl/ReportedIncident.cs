using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Ogc.Edxl;

/// <summary>
/// What another agency's reports on one incident come to. Each fact is that of the latest message which states it, so
/// a partial report erases nothing and the order of arrival does not matter.
/// </summary>
internal sealed class ReportedIncident(IReadOnlyList<ReceivedReport> reports)
{
    private readonly List<SitRepMessage> latestFirst =
    [
        .. reports.SelectMany(report => report.Messages).OrderBy(message => message.Time).ThenBy(message => message.Number).ThenBy(message => message.Id, StringComparer.Ordinal).Reverse(),
    ];

    public Dossier Dossier(ICollection<string> warnings)
    {
        var last = reports.MaxBy(report => report.Time)!;
        var counts = Latest(message => message.Counts, count => (count.Category.ToLowerInvariant(), count.OfResponders)).ToLookup(count => count.Category, StringComparer.OrdinalIgnoreCase);
        var texts = Latest(message => message.Texts, text => text.Name).ToDictionary(text => text.Name, text => text.Value);
        int? Total(string category) => counts.Contains(category) ? (int)Math.Min(counts[category].Sum(count => (long)count.Count), int.MaxValue) : null;

        var name = Stated(message => message.IncidentName) ?? Stated(message => message.Title) ?? $"Incident {last.IncidentId}";
        var description = MessageText.Paragraphs([
            .. counts.Select(category => $"{category.Key}: {Total(category.Key)}"),
            .. texts.Where(text => text.Key is not (SitRepReader.Strategy or SitRepReader.PlannedActions)).Select(text => $"{text.Key}: {text.Value}"),
            .. latestFirst.Select(message => SnapshotWords.Headed($"Observed at {SnapshotWords.Time(message.Time)}", message.Observation)).Distinct()]);
        if (description?.Length > MessageText.MaxProse)
        {
            warnings.Add($"The scenario's description holds only the first {MessageText.MaxProse:N0} characters of what the reports say.");
        }

        var scenario = new Scenario(MessageText.Name(name), last.Status == AlertStatus.Actual ? Scenario.Real : Scenario.Simulated, Hazard(name, texts.GetValueOrDefault(SitRepReader.PrimaryHazards), warnings))
        {
            Uid = last.ScenarioUid,
            Description = MessageText.Prose(description),
            Ongoing = !Stated(message => message.IsFinal),
            Status = $"{last.Status}",
            Urgency = Stated(message => message.Urgency)?.ToString(),
            HazardTime = Stated(message => message.Start),
            HazardLocation = Stated(message => message.Location) ?? Stated(message => message.ObservedAt),
            Impact = ScenarioCodes.ImpactOf(Stated(message => message.Severity)),
            Casualties = Total("Fatalities"),
            Injured = Total("WithInjuryOrIllness"),
            AffectedArea = Stated(message => message.AreaHa),
            Origin = MessageText.Name($"{last.Sender}, incident {last.IncidentId}"),
        };
        var plan = new ResponsePlan
        {
            Uid = ReceivedReport.UidOf($"{scenario.Uid}\nplan"),
            Name = MessageText.Name($"As reported by {last.Sender}"),
            Strategy = MessageText.Prose(MessageText.Paragraphs(texts.GetValueOrDefault(SitRepReader.Strategy), SnapshotWords.Headed(SitRepReader.PlannedActions, texts.GetValueOrDefault(SitRepReader.PlannedActions)))),
            Agencies =
            [
                .. Latest(message => message.Resources, item => (item.Agency, item.Division, item.Resource.Name)).GroupBy(item => item.Agency).OrderBy(agency => agency.Key, StringComparer.Ordinal)
                    .Select(agency => new AgencyPart(agency.Key) { Resources = [.. agency.Select(item => item.Resource).OrderBy(resource => resource.Name, StringComparer.Ordinal)] }),
            ],
        };
        return new(scenario) { ResponsePlans = plan.Strategy is null && plan.Agencies.Count == 0 ? [] : [plan] };
    }

    /// <summary>Changes in the <paramref name="present"/> dossier only what a new report changed, so that operators' own work stays. Their own plans, decisions and measures are not given back.</summary>
    public static Dossier Updated(Dossier present, Dossier? before, Dossier after)
    {
        var scenario = Updated(present.Scenario, before?.Scenario, after.Scenario);
        if (scenario.HazardType != present.Scenario.HazardType && present.Scenario.HazardBehaviour is not null)
        {
            // The behaviour that an operator entered belongs to the type that it was entered for.
            scenario = scenario with { HazardType = present.Scenario.HazardType };
        }

        var plans = after.ResponsePlans.Select(reported =>
            present.ResponsePlans.FirstOrDefault(plan => plan.Uid == reported.Uid) is { } own ? Updated(own, before?.ResponsePlans.SingleOrDefault(), reported) : reported);
        return new(scenario) { ResponsePlans = [.. plans], LessonsLearnt = present.LessonsLearnt };
    }

    private static T Updated<T>(T present, T? before, T after)
        where T : ScenarioRecord
    {
        var (result, old) = (ScenarioJson.Node(present)!, ScenarioJson.Node(before));
        foreach (var (name, value) in ScenarioJson.Node(after)!.AsObject().Where(member => member.Key != "id" && member.Value is not JsonArray { Count: 0 }))
        {
            if (!JsonNode.DeepEquals(value, old?[name]))
            {
                result[name] = value?.DeepClone();
            }
        }

        return result.Deserialize<T>(ScenarioJson.Options)!;
    }

    private string Hazard(string name, string? hazards, ICollection<string> warnings)
    {
        var (kind, disaster) = (Stated(message => message.IncidentKind), Stated(message => message.Disaster));
        var isFire = kind?.Contains("Fire", StringComparison.OrdinalIgnoreCase) == true;
        string?[] words = [kind, disaster, name, hazards, Stated(message => message.Title)];
        if (words.Select(HazardWords.TypeIn).FirstOrDefault(type => type is not null && (!isFire || type == Scenario.ForestFire)) is { } named)
        {
            return named;
        }

        var type = HazardWords.MayBeForestFire($"{kind}\n{disaster}\n{name}") ? Scenario.ForestFire : Scenario.OtherHazard;
        warnings.Add($"The reports name none of the hazard types, and the incident is taken as '{type}'.");
        return type;
    }

    private T? Stated<T>(Func<SitRepMessage, T?> fact) => latestFirst.Select(fact).FirstOrDefault(value => value is not null);

    /// <summary>One message may list a thing twice, and then both count.</summary>
    private IEnumerable<T> Latest<T, TKey>(Func<SitRepMessage, IEnumerable<T>> items, Func<T, TKey> key) =>
        latestFirst.SelectMany(message => items(message).GroupBy(key)).DistinctBy(group => group.Key).SelectMany(group => group);
}
