using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Ows;
using static Heimdall.Domain.Scenarios.SnapshotWords;

namespace Heimdall.Ogc.Edxl;

/// <summary>Writes a snapshot as EDXL-SitRep 1.0 (CS02), in the profile of schemas/sitrep. A kind of report with nothing to say is not written.</summary>
internal sealed class SitRepWriter(Snapshot snapshot, string sender)
{
    /// <summary>For an element that must be there, and for which a scenario has nothing.</summary>
    public const string NotStated = "Not stated";

    private const int MaxShortText = 1023;

    private static readonly XNamespace SitRep = "urn:oasis:names:tc:emergency:EDXL:SitRep:1.0";
    private static readonly XNamespace Common = "urn:oasis:names:tc:emergency:edxl:ct:1.0";
    private static readonly XNamespace Names = "urn:oasis:names:tc:emergency:edxl:ciq:1.0:xnl";
    private static readonly XNamespace Gml = "http://www.opengis.net/gml/3.2";

    private readonly Scenario scenario = snapshot.Dossier.Scenario;
    private readonly SnapshotWords words = new(snapshot);

    public IEnumerable<(string Title, XElement Xml)> Messages()
    {
        (string Kind, string Title, IEnumerable<XElement?> Content)[] reports =
        [
            ("SituationInformation", "Situation information", [Incident()]),
            ("FieldObservation", "Field observation", Observation()),
            ("CasualtyAndIllnessSummary", "Casualties", [Count("Fatalities", scenario.Casualties), Count("WithInjuryOrIllness", scenario.Injured)]),
            ("ResponseResourcesTotals", "Response resources", snapshot.Dossier.ResponsePlans.Select(Resources)),
            ("ManagementReportingSummary", "Management summary", [Situation(), DecisionSupport()]),
        ];
        return reports.Where(report => report.Content.Any(part => part is not null)).Select(report => (report.Title, Message(report.Kind, report.Title, report.Content)));
    }

    private static XElement? Text(string name, string? text) => string.IsNullOrWhiteSpace(text) ? null : new(SitRep + name, XmlText.Carriable(text));

    private static XElement? Short(string name, string? text) => Text(name, text is null ? null : MessageText.Cut(text, MaxShortText));

    private static XElement? Group(string name, params IEnumerable<XElement?> members) => members.Any(member => member is not null) ? new(SitRep + name, members) : null;

    private static XElement? Count(string category, int? count) => count is null ? null : Group(
        "summaryCount", Text("casualtyAndIllnessCountCategory", category), Text("nonResponderSummaryCount", $"{count}"), Text("remarks", "The total so far. Responders are not counted apart."));

    private static XElement? Resources(ResponsePlan plan) => plan.Agencies.Any(part => part.Resources.Count > 0)
        ? Group("resourceTotal", [
            Short("branchDivisionGroup", string.IsNullOrWhiteSpace(plan.Name) ? "Response plan" : plan.Name),
            .. plan.Agencies.SelectMany(part => part.Resources.Select(resource => Group(
                "resource", Short("agencyOrganization", part.Agency), Short("resourceName", resource.Name), Group("resourceDetail", Text("resourceCommittedCount", $"{resource.Count}")))))])
        : null;

    private XElement Message(string kind, string title, IEnumerable<XElement?> report) => new(
        SitRep + "sitRep",
        new XAttribute("xmlns", SitRep),
        new XAttribute(XNamespace.Xmlns + "ct", Common),
        new XAttribute(XNamespace.Xmlns + "xnl", Names),
        new XAttribute(XNamespace.Xmlns + "gml", Gml),
        new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
        Text("messageID", $"{SnapshotAlert.Identifier(scenario, snapshot.Number)}.{kind}"),
        Person("preparedBy"),
        Person("authorizedBy"),
        Short("reportPurpose", ScenarioCodes.Marked(scenario, title)),
        Text("reportNumber", $"{snapshot.Number}"),
        Text("reportVersion", scenario.Ongoing == false ? "Final" : snapshot.Number == 0 ? "Initial" : "Update"),
        new XElement(
            SitRep + "forTimePeriod",
            new XElement(Common + "fromDateTime", CapValues.Format((snapshot.Evolution?.SinceTime ?? scenario.HazardTime) is { } start && start < snapshot.Time ? start : snapshot.Time)),
            new XElement(Common + "toDateTime", CapValues.Format(snapshot.Time))),
        Short("reportTitle", ScenarioCodes.Marked(scenario, scenario.Name)),
        Text("incidentID", $"{scenario.Uid}"),
        Text("incidentLifecyclePhase", scenario.Ongoing == true ? "Response" : null),
        Text("urgency", scenario.Urgency is null ? null : $"{ScenarioCodes.UrgencyOf(scenario)}"),
        Text("reportConfidence", scenario.Credibility switch { >= 80 => "HighlyConfident", >= 50 => "SomewhatConfident", < 20 => "NoConfidence", _ => "Unsure" }),
        Text("severity", $"{ScenarioCodes.SeverityOf(scenario)}"),
        new XElement(SitRep + "report", new XAttribute(Xmlns.Xsi + "type", kind + "Type"), report));

    private XElement Person(string name) => new(
        SitRep + name,
        new XElement(Common + "personDetails", new XElement(Names + "personName", new XElement(Names + "nameElement", XmlText.Carriable(snapshot.Author ?? sender)))),
        new XElement(Common + "timeValue", CapValues.Format(snapshot.Time)));

    /// <summary>SitRep has GML's namespace, and spellings of its own.</summary>
    private XElement? Location(string name) => words.Place is { } place
        ? new(SitRep + name, new XElement(Common + "EDXLGeoLocation", new XElement(
            Gml + "point",
            new XAttribute(Gml + "Id", name),
            new XAttribute("SrsName", "http://www.opengis.net/def/crs/EPSG/0/4326"),
            new XElement(Gml + "pos", $"{CapValues.Format(place.Latitude)} {CapValues.Format(place.Longitude)}"))))
        : null;

    private XElement? Incident() => Group(
        "primaryIncidentInformation",
        Short("incidentName", ScenarioCodes.Marked(scenario, scenario.Name)),
        Text("incidentKind", scenario.HazardType switch { Scenario.ForestFire => "Fire", Scenario.Flood or Scenario.FlashFlood => "Meteorological", Scenario.Landslide => "Geophysical", _ => null }),
        Text("incidentStartDateTime", scenario.HazardTime is { } start ? CapValues.Format(start) : null),
        scenario.AffectedArea is { } area ? Group("geographicSize", Text("size", CapValues.Format(Math.Ceiling(area))), Text("remarks", $"{CapValues.Format(area)} hectares")) : null,
        Location("incidentLocation"));

    private IEnumerable<XElement?> Observation() =>
        MessageText.Paragraphs(snapshot.Description, scenario.Description, Headed("Behaviour", words.Behaviour), words.Weather) is { } text && Location("observationLocation") is { } place
            ? [place, Text("immediateNeeds", NotStated), Text("observationText", ScenarioCodes.Marked(scenario, text))]
            : [];

    private XElement? Situation() => Group(
        "situationSummary",
        Text("significantEvents", MessageText.Paragraphs(snapshot.Description, scenario.Description, words.Changes)),
        Text("damageAssessmentInformation", MessageText.Paragraphs(words.Assets, Headed("Caveats", words.Caveats))),
        Text("primaryHazards", Headed(scenario.HazardType, words.Behaviour) ?? (scenario.HazardType == Scenario.OtherHazard ? null : scenario.HazardType)),
        Text("humanLifeAndSafetyThreat", words.People),
        Text("incidentThreatSummaryAndRisk", MessageText.Paragraphs(Headed("Risk level", scenario.RiskLevel), Headed("Critical places", words.CriticalPlaces))),
        Text("weatherEffects", words.Weather));

    private XElement? DecisionSupport() => Group(
        "decisionSupportInformation", Text("projectedIncidentActivity", words.Outlook), Text("strategicDiscussion", words.Strategy), Text("plannedActions", words.Actions));
}
