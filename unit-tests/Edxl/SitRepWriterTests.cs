using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Edxl;
using Heimdall.UnitTests.Cap;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Edxl;

internal sealed class SitRepWriterTests
{
    private static readonly DateTime Noon = new(2026, 7, 1, 12, 0, 0, 250, DateTimeKind.Utc);
    private static readonly Scenario Bare = new("Ridge <fire> \u0001", Scenario.Real, Scenario.ForestFire) { Uid = Guid.NewGuid() };
    private static readonly Snapshot Least = new(0, Noon, new(Bare)) { Uid = Guid.NewGuid() };

    private static readonly Snapshot Full = Least with
    {
        Number = 1,
        Evolution = new(0, Noon.AddHours(-1)) { Sentences = ["The wind veered."] },
        Dossier = new(Bare with
        {
            Type = Scenario.Simulated,
            HazardLocation = new Point(2.25, 41.5),
            HazardBuffer = 1500,
            HazardTime = Noon.AddHours(-3).AddMilliseconds(-250),
            Casualties = 0,
            Injured = 3,
            AffectedArea = 12.5,
            Impact = 4,
            Conditions = [new(0) { WindSpeed = 30 }],
        })
        {
            ResponsePlans = [new() { Id = 1, Name = new string('n', 2000), Strategy = "Hold the road", Agencies = [new("Fire service") { Resources = [new("Engine", 4), new("Helicopter")] }] }],
            Decisions = [new() { Id = 2, ResponsePlan = 1, Description = "Evacuate" }],
        },
        Assessments =
        [
            new(new("ridge", Noon, null, new(null, null, 80, 1, null, null), 120.4, null, new Dictionary<string, AssetSummary> { ["homes"] = new(90, 40, 0, null, null, null, null, new Dictionary<string, long>()) },
                null, [new(Noon.AddHours(1), null, 80, new Dictionary<string, long>())], [], [], [], []))
            {
                Outlines = [new(null, new Point(2.25, 41.5).Buffer(0.01, 1))],
            },
        ],
    };

    [Test]
    public void Messages_keep_to_the_profile_and_the_envelope_to_its_schema([Values] bool isFull)
    {
        string[] profile = [Path.Combine(Checkout.Root, "schemas/sitrep/profile.xsd"), Path.Combine(Checkout.Root, "schemas/sitrep/snapshot.xsd")];
        var envelope = Envelope(isFull ? Full : Least);
        envelope.Within("embeddedXMLContent").Elements().ToList().ForEach(content => Schemas.Validate(content, Schemas.Of(profile)));
        Schemas.Validate(envelope, Schemas.Of([Checkout.Reference("xsd/entry/edxl-de-1.0.xsd"), .. profile]));
        Schemas.Validate(SnapshotAlert.Write(isFull ? Full : Least, "a b", "http://a/1").Root!, Schemas.Of(Checkout.Reference("xsd/entry/cap.xsd")));
    }

    [Test]
    public void An_exercise_is_marked_in_all_five_messages_the_envelope_and_the_alert()
    {
        var envelope = Envelope(Full);
        Assert.That(envelope.Text("distributionStatus"), Is.EqualTo("Exercise"));
        Assert.That(envelope.Within("report").Select(report => report.AttributeText("type")).Distinct().Count(), Is.EqualTo(5));
        Assert.That(envelope.Within("sitRep").SelectMany(message => new[] { message.Text("reportTitle"), message.Text("reportPurpose") }), Has.All.StartWith("EXERCISE: "));
        Assert.That(envelope.Within("sitRep").Select(message => ReceivedReport.Read(message).Status), Has.All.EqualTo(AlertStatus.Exercise));

        var alert = CapReader.Read(SnapshotAlert.Write(Full, "host", "http://a/1").Root!).Alerts.Single();
        var first = CapReader.Read(SnapshotAlert.Write(Least with { Time = Noon.AddHours(-1) }, "host", "http://a/0").Root!).Alerts.Single();
        Assert.That((alert.Status, alert.Scope, alert.Type, first.Status), Is.EqualTo((AlertStatus.Exercise, AlertScope.Restricted, MessageType.Update, AlertStatus.Actual)));
        Assert.That(alert.References.Single(), Is.EqualTo(new AlertReference(first.Sender, first.Identifier, first.Sent)));
        Assert.That(alert.Infos[0].Areas[0].Circles.Single(), Is.EqualTo(new Circle(new(41.5, 2.25), 1.5)));
    }

    [Test]
    public void What_is_unknown_is_left_out()
    {
        var envelope = Envelope(Least);
        Assert.That(envelope.Within("report").Select(report => report.AttributeText("type")), Is.EqualTo(["SituationInformationType", "ManagementReportingSummaryType"]));
        Assert.That(string.Concat(envelope.Within("report").Select(report => report.Value)), Does.Not.Match("[0-9]").And.Not.Contain("EXERCISE"));
        Assert.That(Envelope(Full).Within("resourceCommittedCount").Select(count => count.Value), Is.EqualTo(["4"]));
    }

    [Test]
    public void A_snapshot_arrives_whole() => Assert.That(
        JsonSerializer.Serialize(ReceivedReport.Read(Envelope(Full)).Snapshot, ScenarioJson.Options), Is.EqualTo(JsonSerializer.Serialize(Full, ScenarioJson.Options)));

    [Test]
    public void The_messages_alone_give_the_main_facts()
    {
        var envelope = Envelope(Full);
        envelope.Within("contentObject").Last().Remove();
        var dossier = new ReportedIncident([ReceivedReport.Read(envelope)]).Dossier([]);
        var (got, sent) = (dossier.Scenario, Full.Dossier.Scenario);
        Assert.That(
            (got.Type, got.HazardType, got.Casualties, got.Injured, got.AffectedArea, got.Impact, got.HazardTime, got.HazardLocation!.AsText()),
            Is.EqualTo((sent.Type, sent.HazardType, sent.Casualties, sent.Injured, sent.AffectedArea, sent.Impact, sent.HazardTime, sent.HazardLocation!.AsText())));
        Assert.That(dossier.ResponsePlans.Single().Agencies.Single().Resources, Is.EqualTo(Full.Dossier.ResponsePlans[0].Agencies[0].Resources));
        Assert.That(got.Description, Does.Contain("people at risk 120").And.Contain("homes at risk 40 of 90"));
    }

    [Test]
    public void Any_value_of_a_snapshot_may_be_spoilt_and_it_is_refused_or_can_be_reported()
    {
        static IEnumerable<JsonNode> All(JsonNode? node) => node switch
        {
            JsonObject members => members.SelectMany(member => All(member.Value)).Prepend(node),
            JsonArray items => items.SelectMany(All).Prepend(node),
            _ => node is null ? [] : [node],
        };
        var (refused, count) = (0, All(ScenarioJson.Node(Full)).Count());
        foreach (var spoilt in new[] { "null", "[null]", "[]", "{}", "\"\"", "\"\\u0000\"", "\"NaN\"", "1e300", "-7", "\"0001-01-01T00:00:00\"" })
        {
            for (var i = 1; i < count; i++)
            {
                var json = ScenarioJson.Node(Full)!;
                All(json).ElementAt(i).ReplaceWith(JsonNode.Parse(spoilt));
                try
                {
                    var snapshot = SnapshotContent.Read(new(SnapshotContent.Name, json.ToJsonString()));
                    SitRepEnvelope.Write(snapshot, "host", "http://a/1");
                    SnapshotAlert.Write(snapshot, "host", "http://a/1");
                }
                catch (InputException)
                {
                    refused++;
                }
            }
        }

        Assert.That(refused, Is.InRange(5 * count, (10 * count) - 50));
    }

    private static XElement Envelope(Snapshot snapshot) => Schemas.Sent(SitRepEnvelope.Write(snapshot, "heimdall.example.org", "https://heimdall.example.org/scenarios/snapshots/1"));
}
