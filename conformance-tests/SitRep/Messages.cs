using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.SitRep;

/// <summary>Another agency's messages.</summary>
internal static class Messages
{
    public const string Envelope = "application/vnd.api+xml";

    public static string Related(this Reply reply, string name) => $"{reply.Data["relationships"]![name]!["links"]!["related"]}";

    public static string Report(string incident, int hour, string kind, string content) => $"""
        <sitRep xmlns="urn:oasis:names:tc:emergency:EDXL:SitRep:1.0" xmlns:ct="urn:oasis:names:tc:emergency:edxl:ct:1.0" xmlns:xnl="urn:oasis:names:tc:emergency:edxl:ciq:1.0:xnl"
                xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
          <messageID>{incident}-{hour}</messageID>
          <preparedBy><ct:personDetails><xnl:personName><xnl:nameElement>Núria</xnl:nameElement></xnl:personName></ct:personDetails><ct:timeValue>2024-07-01T{hour}:00:00+02:00</ct:timeValue></preparedBy>
          <reportNumber>{hour}</reportNumber><reportVersion>Update</reportVersion><incidentID>{incident}</incidentID><severity>Severe</severity>
          <report xsi:type="{kind}Type">{content}</report>
        </sitRep>
        """;

    public static string Situation(string incident, int hour) => Report(incident, hour, "SituationInformation", """
        <primaryIncidentInformation><incidentName>Inundació del Ter</incidentName>
          <incidentLocation><ct:EDXLGeoLocation><gml:point gml:Id="p" SrsName="EPSG:4326"><gml:pos>41.98 2.82</gml:pos></gml:point></ct:EDXLGeoLocation></incidentLocation></primaryIncidentInformation>
        """);

    public static string Injured(string incident, int hour, int count) => Report(incident, hour, "CasualtyAndIllnessSummary",
        $"<summaryCount><casualtyAndIllnessCountCategory>WithInjuryOrIllness</casualtyAndIllnessCountCategory><nonResponderSummaryCount>{count}</nonResponderSummaryCount></summaryCount>");

    public static string Enveloped(string content, string sender = "cecat@example.org", string status = "Actual", string type = "Report") => $"""
        <EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0"><distributionID>1</distributionID><senderID>{sender}</senderID><dateTimeSent>2024-07-01T20:00:00Z</dateTimeSent>
          <distributionStatus>{status}</distributionStatus><distributionType>{type}</distributionType><combinedConfidentiality>none</combinedConfidentiality>
          <contentObject><xmlContent><embeddedXMLContent>{content}</embeddedXMLContent></xmlContent></contentObject></EDXLDistribution>
        """;
}
