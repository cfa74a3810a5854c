using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using static Heimdall.Ogc.Edxl.DistributionReader;

namespace Heimdall.Ogc.Edxl;

/// <summary>Reads one EDXL-SitRep message of either edition. Elements are sought at any depth, since the editions nest them differently.</summary>
internal sealed partial class SitRepReader(ICollection<string> warnings)
{
    public const string PrimaryHazards = "Primary hazards", Strategy = "Strategic discussion", PlannedActions = "Planned actions";

    // Each is its element's name, with spaces.
    private static readonly string[] Headings =
    [
        "Incident cause", "Significant events", "Damage assessment information", PrimaryHazards, "General population status", "Human life and safety threat",
        "Life and safety threat", "Incident threat summary and risk", "Infrastructure affected", "Property damage", "Percent contained", "Weather effects",
        "Projected incident activity", "Critical resource needs", "Immediate needs", "Action plan", Strategy, PlannedActions,
    ];

    private static readonly string[] Kinds = ["SituationInformation", "FieldObservation", "CasualtyAndIllnessSummary", "ResponseResourcesTotals", "ManagementReportingSummary"];

    /// <summary>The envelope's incident and time stand in for those that the message lacks.</summary>
    public SitRepMessage Read(XElement message, string? incidentId, DateTime? sent)
    {
        var (report, author) = (message.Child("report"), message.Child("preparedBy") ?? message.Child("authorizedBy"));
        var incident = message.Within("primaryIncidentInformation").FirstOrDefault() ?? message.Within("incidentInformation").FirstOrDefault() ?? report;
        var (title, purpose, name) = (message.Text("reportTitle"), message.Text("reportPurpose"), Words(incident.Within("incidentName")));
        var kind = Kinds.FirstOrDefault(known => (report?.AttributeText("type") ?? report?.Elements().FirstOrDefault()?.Name.LocalName)?.Contains(known, StringComparison.OrdinalIgnoreCase) == true);
        if (kind is null)
        {
            warnings.Add("A message has no report of one of SitRep's five kinds. It is read for what elements are known.");
        }

        var time = Time(author.Within("timeValue")) ?? Time(message.Child("forTimePeriod").Within("toDateTime")) ?? sent
            ?? throw new InputException("The sitRep has no time, so it cannot be put in order with others. Give preparedBy a timeValue.");
        return new(message.Text("messageID") ?? "", message.Text("incidentID") ?? incidentId ?? throw new InputException("The sitRep has no incidentID."), time)
        {
            Number = Whole(message.Child("reportNumber")),
            Kind = kind,
            Title = title,
            Author = Words(author.Within("personName")),
            Organisation = Words(author.Within("organisationName").Concat(author.Within("organizationName"))),
            IsExercise = new[] { title, purpose, name }.Any(text => text is not null && ExerciseMark().IsMatch(text)),
            IsFinal = Listed(message.Child("reportVersion"))?.Equals("Final", StringComparison.OrdinalIgnoreCase),
            Urgency = AlertCodes.Named<Urgency>(Listed(message.Child("urgency"))) is { } urgency and not Urgency.Unknown ? urgency : null,
            Severity = AlertCodes.Named<AlertSeverity>(Listed(message.Child("severity"))) is { } severity and not AlertSeverity.Unknown ? severity : null,
            IncidentName = name,
            IncidentKind = Words(incident.Within("incidentKind")),
            Disaster = Words(incident.Within("disasterInformation")),
            Start = Time(incident.Within("incidentStartDateTime")),
            AreaHa = Hectares(incident.Child("geographicSize")),
            Location = SitRepPlaces.In(incident.Within("incidentLocation").FirstOrDefault(), warnings),
            ObservedAt = SitRepPlaces.In(report.Within("observationLocation").FirstOrDefault(), warnings),
            Observation = Words(report.Within("observationText")),
            Texts =
            [
                .. Headings.Select(heading => new NamedValue(heading, Words(message.Within(heading.Replace(" ", "", StringComparison.Ordinal))) ?? ""))
                    .Append(new("Size as reported", Words(incident.Children("geographicSize")) ?? "")).Where(text => text.Value is not ("" or SitRepWriter.NotStated)),
            ],
            Counts = [.. report.Within("summaryCount").SelectMany(Counts)],
            Resources = [.. report.Within("resource").Select(Resource).OfType<CommittedResource>()],
        };
    }

    /// <summary>All the text inside, but for the names of lists.</summary>
    private static string? Words(IEnumerable<XElement> elements) => MessageText.Joined("; ", elements.Select(element => MessageText.Joined(
        " ", element.DescendantsAndSelf().Where(leaf => !leaf.HasElements && !leaf.Name.LocalName.StartsWith("valueList", StringComparison.OrdinalIgnoreCase) && !leaf.Is("isEstimate"))
            .Select(leaf => leaf.Value.Trim()))));

    private IEnumerable<CasualtyCount> Counts(XElement summary)
    {
        var category = Listed(summary.Descendants().FirstOrDefault(element => element.Name.LocalName.EndsWith("category", StringComparison.OrdinalIgnoreCase)));
        if (category is null)
        {
            warnings.Add("A count of casualties has no category, and is left out.");
            yield break;
        }

        foreach (var (name, ofResponders) in new[] { ("responderSummaryCount", true), ("nonResponderSummaryCount", false) })
        {
            if (Whole(summary.Child(name + "ToDate") ?? summary.Child(name) ?? summary.Child(name.Replace("non", "non-", StringComparison.Ordinal))) is { } count)
            {
                yield return new(category, ofResponders, count);
            }
        }
    }

    private CommittedResource? Resource(XElement resource) => Words(resource.Children("resourceName")) is { } name
        ? new(
            MessageText.Name(Words(resource.Children("agencyOrganization")) ?? "Agency not stated"),
            resource.Parent.Text("branchDivisionGroup"),
            new(MessageText.Name(name), Whole(resource.Within("resourceCommittedCount").Concat(resource.Within("resourceOnHandCount")).FirstOrDefault())))
        : null;

    /// <summary>A size is taken only with its unit, for which SitRep has no element: acres read as hectares would be silently wrong.</summary>
    private double? Hectares(XElement? size)
    {
        if (Words(size is null ? [] : [size]) is not { } words)
        {
            return null;
        }

        var text = string.Join(' ', size!.DescendantsAndSelf().Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).Select(attribute => attribute.Value).Append(words));
        var units = Unit().Matches(text).Select(unit => unit.Groups["ha"].Success ? 1 : unit.Groups["acre"].Success ? 0.40468564224 : 100).Distinct().ToList();
        var figure = CapValues.Number(size.Text("size"));

        // Our own remarks hold the figure that size rounds up.
        var exact = CapValues.Number(size.Text("remarks")?.Split(' ')[0]) is { } remarked && Math.Ceiling(remarked) == figure ? remarked : figure;
        if (units is [var hectares] && exact * hectares is >= 0 and <= 1e9)
        {
            return exact * hectares;
        }

        warnings.Add($"The size {Excerpt.Of(words)} is not a number with one unit (hectares, acres or km2, in its remarks), and is kept only as text.");
        return null;
    }

    private int? Whole(XElement? element)
    {
        const int Most = 100_000_000;
        if (element?.Value.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number is >= 0 and <= Most)
        {
            return number;
        }

        warnings.Add($"The {element.Name.LocalName} {Excerpt.Of(text)} is not a whole number from 0 to {Most:N0}, and is left out.");
        return null;
    }

    private DateTime? Time(IEnumerable<XElement> elements)
    {
        if (elements.FirstOrDefault() is not { } element || element.Value.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        var time = CapValues.Time(text);
        if (time is null || !CapValues.HasOffset(text))
        {
            warnings.Add($"The {element.Name.LocalName} {Excerpt.Of(text)} {(time is null ? "is not an ISO 8601 time, and is left out" : "has no offset, and is read as UTC")}.");
        }

        return time?.UtcDateTime;
    }

    // In capitals anywhere, or in any case as a label at the start: "Fire in the exercise yard" is no exercise.
    [GeneratedRegex(@"\b(EXERCISE|EXERCICE|EXERCICI|EJERCICIO|SIMULACR[OE]|ESERCITAZIONE|ÜBUNG)\b|^(TEST|DRAFT|SYSTEM):|^\W*(?i:exercise|exercice|exercici|ejercicio|simulacr[oe]|esercitazione|übung)\s*([-–:.!\])]|$)", RegexOptions.NonBacktracking)]
    private static partial Regex ExerciseMark();

    [GeneratedRegex(@"\b((?<ha>ha|he[ck]t[aáà]r\w*)|(?<acre>acres?)|km2|km²|sq\.? ?km|square kilomet\w+)(\W|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
