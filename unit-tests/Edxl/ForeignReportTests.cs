using System.Text.Json;
using CsCheck;
using Heimdall.Data.Xml;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Edxl;

namespace Heimdall.UnitTests.Edxl;

internal sealed class ForeignReportTests
{
    private static readonly ReceivedReport[] Reports =
    [
        Report(1, "SituationInformationType", Incident("<Size>100</Size><Remarks>acres</Remarks>", "<gml:Point><gml:pos>41.5 2.25</gml:pos></gml:Point>")),
        Report(2, "CasualtyAndIllnessSummaryType", Count("Fatalities", 1, 2) + Count("WithInjuryOrIllness", 0, 7)),
        Report(3, "CasualtyAndIllnessSummaryType", Count("WithInjuryOrIllness", 2, 9)),
        Report(4, "FieldObservationType", "<ObservationText>The bridge is closed.</ObservationText>"),
    ];

    [Test]
    public void The_earlier_edition_is_read_and_a_partial_report_erases_nothing()
    {
        var scenario = new ReportedIncident(Reports).Dossier([]).Scenario;
        Assert.That((scenario.Name, scenario.HazardType, scenario.Casualties, scenario.Injured, scenario.Impact), Is.EqualTo(("River flood", Scenario.Flood, 3, 11, 4)));
        Assert.That((scenario.HazardLocation!.AsText(), Math.Round(scenario.AffectedArea!.Value, 2)), Is.EqualTo(("POINT (2.25 41.5)", 40.47)));
        Assert.That(scenario.Description, Does.Contain("The bridge is closed."));
    }

    [Test]
    public void The_order_of_arrival_does_not_matter() => Gen.Const(() => Reports.ToArray()).SelectMany(reports => Gen.Shuffle(reports)).Sample(
        reports =>
        {
            var present = new ReportedIncident(reports[..1]).Dossier([]);
            for (var count = 2; count <= reports.Length; count++)
            {
                present = ReportedIncident.Updated(present, new ReportedIncident(reports[..(count - 1)]).Dossier([]), new ReportedIncident(reports[..count]).Dossier([]));
            }

            Assert.That(JsonSerializer.Serialize(present, ScenarioJson.Options), Is.EqualTo(JsonSerializer.Serialize(new ReportedIncident(Reports).Dossier([]), ScenarioJson.Options)));
        },
        seed: "0N0XIzNsQ0O2",
        iter: 60,
        threads: 1);

    [TestCase("<Size>100</Size>", "<gml:Point><gml:pos>141.5 2</gml:pos></gml:Point>")]
    [TestCase("<Size>1e999</Size><Remarks>ha</Remarks>", "<gml:Point srsName='EPSG:25831'><gml:pos>41 2</gml:pos></gml:Point>")]
    public void A_size_or_place_that_could_be_misread_is_not_taken(string size, string place)
    {
        var message = Report(1, "SituationInformationType", Incident(size, place));
        Assert.That((message.Messages[0].AreaHa, message.Messages[0].Location is null, message.Warnings.Count), Is.EqualTo(((double?)null, true, 2)));
    }

    [TestCase("<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>41 2 41 4 42 4 42 2 41 2</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>")]
    [TestCase("<gml:Envelope srsName='urn:ogc:def:crs:OGC:1.3:CRS84'><gml:lowerCorner>2 41</gml:lowerCorner><gml:upperCorner>4 42</gml:upperCorner></gml:Envelope>")]
    public void Areas_are_read_in_their_axis_order(string place) =>
        Assert.That(Report(1, "SituationInformationType", Incident("", place)).Messages[0].Location!.EnvelopeInternal, Is.EqualTo(new NetTopologySuite.Geometries.Envelope(2, 4, 41, 42)));

    private static string Incident(string size, string place) =>
        $"<PrimaryIncidentInformation><IncidentName>River flood</IncidentName><GeographicSize>{size}</GeographicSize><IncidentLocation><EDXLGeoLocation>{place}</EDXLGeoLocation></IncidentLocation></PrimaryIncidentInformation>";

    private static string Count(string category, int responders, int others) => $"""
        <SummaryCount><CasualtyAndIllnessCountCategory><ValueListURI>urn:x</ValueListURI><Value>{category}</Value></CasualtyAndIllnessCountCategory>
          <ResponderSummaryCount>{responders}</ResponderSummaryCount><NonResponderSummaryCount>{others}</NonResponderSummaryCount></SummaryCount>
        """;

    private static ReceivedReport Report(int number, string kind, string report) => ReceivedReport.Read(XmlInput.Parse(
        $"""
        <SitRep xmlns="urn:oasis:names:tc:emergency:EDXL:SitRep:1.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:gml="http://www.opengis.net/gml/3.2">
          <MessageID>m{number}</MessageID><PreparedBy><PersonDetails><PersonName><NameElement>Duty officer</NameElement></PersonName></PersonDetails>
          <TimeValue>2026-07-01T1{number}:00:00+02:00</TimeValue></PreparedBy><ReportNumber>{number}</ReportNumber><IncidentID>F-7</IncidentID>
          <Severity><ValueListURI>urn:x</ValueListURI><Value>{(number == 2 ? "Severe" : "Unknown")}</Value></Severity><Report xsi:type="{kind}">{report}</Report>
        </SitRep>
        """,
        "The report"));
}
