using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Impact;
using Heimdall.ConformanceTests.Isas;
using static Heimdall.ConformanceTests.SitRep.Messages;

namespace Heimdall.ConformanceTests.SitRep;

/// <summary>An exercise with two snapshots on the shared server, and a second server to send it to.</summary>
internal sealed class ExchangeTests
{
    private static readonly XNamespace SitRep = "urn:oasis:names:tc:emergency:EDXL:SitRep:1.0";

    private string scenario = "", snapshot = "";
    private byte[] first = [], second = [];

    [OneTimeSetUp]
    public async Task WorkAnIncident()
    {
        static async Task<JsonNode> AddAsync(string path, string attributes, params (string Name, string Data)[] links)
        {
            var relationships = string.Join(',', links.Select(link => $$""" "{{link.Name}}": { "data": {{link.Data}} } """));
            return (await IsasClient.SendAsync("POST", path, $$"""{ "data": { "attributes": { {{attributes}} }, "relationships": { {{relationships}} } } }""")).Was(HttpStatusCode.Created).Data;
        }

        static string Link(JsonNode resource) => $$"""{ "type": "{{resource["type"]}}", "id": "{{resource["id"]}}" }""";
        await Assess.SummaryAsync(
            "sent_fire", "--hazard", Scratch.Write("fronts.geojson", IsasClient.Perimeters), "--assets", $"places={Scratch.Write("places.geojson", IsasClient.Places)}", "--population-field", "beds");
        var made = await AddAsync(
            "scenarios",
            $$"""
            "name": "Serra <d'en> & 水", "type": "simulated", "hazardtype": "Forest fire", "hazardtime": "2024-07-01T09:00:00Z", "hazardlocation": {{IsasClient.Point(0)}},
            "casualties": 0, "injured": 2, "affectedarea": 275.4, "hazardbehaviour": { "rateofspread": 1.5 }, "conditions": [{ "windspeed": 30 }, { "horizon": 3, "winddirection": 350 }],
            "products": [{ "kind": "simulations", "href": "https://example.org/run/1" }]
            """,
            ("assessments", """[{ "type": "assessments", "id": "sent_fire" }]"""));
        scenario = $"scenarios/{made["id"]}";
        var lesson = await AddAsync($"{scenario}/lessonslearnt", """ "description": "Close the track early" """);
        var plan = await AddAsync(
            $"{scenario}/responseplans", """ "strategy": "Hold the ridge", "agencies": [{ "agency": "Bombers", "resources": [{ "name": "Engine", "count": 4 }] }] """, ("lessonslearnt", $"[{Link(lesson)}]"));
        var client = await JsonApiClient.SharedAsync();
        first = await client.FetchAsync((await AddAsync($"{scenario}/snapshots", "")).Text("links.self")!, Envelope);

        var decision = await AddAsync($"{scenario}/decisions", """ "description": "Cut a break\r\nat once" """, ("responseplan", Link(plan)));
        await AddAsync($"{scenario}/measures", $$""" "type": "Fire break", "width": 12, "location": {{Assess.Line(1.04, 42, 1.04, 42.01)}} """, ("decision", Link(decision)));
        (await IsasClient.SendAsync("PATCH", scenario, IsasClient.Resource("scenarios", """ "injured": 3 """))).Was(HttpStatusCode.OK);
        snapshot = (await AddAsync($"{scenario}/snapshots", "")).Text("links.self")!;
        second = await client.FetchAsync(snapshot, Envelope);
    }

    [Test]
    public async Task A_scenario_arrives_whole_on_another_server()
    {
        await using var other = await new Site().ServeAsync("--anonymous-role", "operator");
        var client = await JsonApiClient.SharedAsync();
        var receiver = new JsonApiClient(other, null);

        // So that the two servers' numbers differ.
        await receiver.PostAsync("sitrep", Situation("earlier", 10));
        var there = (await receiver.PostAsync("sitrep", first)).Was(HttpStatusCode.Created).Related("scenario");
        var received = (await receiver.PostAsync("sitrep", second)).Was(HttpStatusCode.Created);
        Assert.That((received.Related("scenario"), received.Warnings, received.Data["attributes"]!["kinds"]!.AsArray().Count), Is.EqualTo((there, "", 5)));
        (await receiver.PostAsync("sitrep", first)).Was(HttpStatusCode.OK);

        Assert.That(await PictureAsync(receiver, there), Is.EqualTo(await PictureAsync(client, scenario)));
        var (sent, kept) = (await client.DataAsync(snapshot), await receiver.DataAsync(received.Related("snapshot")));
        Assert.That(kept.Number("attributes.assessments.0.summary.assets.places.at_risk"), Is.EqualTo(3));
        foreach (var path in new[] { "snapshot-id", "time", "evolution", "assessments.0.summary", "assessments.0.outlines", "assessments.0.criticalplaces" })
        {
            Assert.That(kept.Text($"attributes.{path}"), Is.Not.Null.And.EqualTo(sent.Text($"attributes.{path}")), path);
        }

        Assert.That(MessagesIn(await receiver.FetchAsync(received.Related("snapshot"), Envelope)).Select(message => $"{message}"), Is.EqualTo(MessagesIn(second).Select(message => $"{message}")));

        // The other way round, the earlier one does not roll the scenario back.
        (await receiver.SendAsync("DELETE", there)).Was(HttpStatusCode.NoContent);
        there = (await receiver.PostAsync("sitrep", second)).Related("scenario");
        Assert.That((await receiver.PostAsync("sitrep", first)).Warnings, Does.Contain("older"));
        Assert.That(await PictureAsync(receiver, there), Is.EqualTo(await PictureAsync(client, scenario)));
        Assert.That((await other.StopAsync()).Errors, Does.Not.Contain(" ERR "));
    }

    [Test]
    public async Task The_envelope_its_messages_and_the_alert_are_valid()
    {
        static string Import(string name, string file) => $"""<xs:import namespace="{name}" schemaLocation="{new Uri(file).AbsoluteUri}"/>""";
        var schema = Scratch.Write("envelope.xsd", $"""
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
              {Import("urn:x-entry:edxl-de-1.0", Checkout.Reference("xsd/entry/edxl-de-1.0.xsd"))}
              {Import(SitRep.NamespaceName, Path.Combine(Checkout.Root, "schemas/sitrep/profile.xsd"))}
              {Import("urn:heimdall:scenario:1", Path.Combine(Checkout.Root, "schemas/sitrep/snapshot.xsd"))}
            </xs:schema>
            """);
        await LintAsync(Encoding.UTF8.GetString(second), schema);
        Assert.That(MessagesIn(second).Select(message => message.Element(SitRep + "reportTitle")!.Value), Has.Exactly(5).Items.And.All.EqualTo("EXERCISE: Serra <d'en> & 水"));

        // Once the OASIS file is among the reference material, it judges too.
        foreach (var official in Directory.GetFiles(Checkout.Reference("xsd"), "EDXLSitRep*.xsd", SearchOption.AllDirectories))
        {
            await Task.WhenAll(MessagesIn(second).Select(message => LintAsync($"{message}", official)));
        }

        var client = await JsonApiClient.SharedAsync();
        var alert = await client.FetchAsync(snapshot, "application/cap+xml");
        await OfficialSchemas.ValidateAsync(Encoding.UTF8.GetString(alert), "cap");
        var made = (await client.PostAsync("scenarios", alert)).Was(HttpStatusCode.Created).Data;
        Assert.That((made.Text("attributes.type"), made.Text("attributes.hazardtype")), Is.EqualTo(("simulated", "Forest fire")));
    }

    private static async Task LintAsync(string document, string schema)
    {
        var start = new System.Diagnostics.ProcessStartInfo("xmllint", ["--nonet", "--noout", "--schema", schema, Scratch.Write("message.xml", document)]);
        start.Environment["XML_CATALOG_FILES"] = Checkout.Reference("xsd/catalog.xml");
        (await Programs.RunAsync(start)).Succeeded();
    }

    private static List<XElement> MessagesIn(byte[] envelope) => [.. XElement.Parse(Encoding.UTF8.GetString(envelope)).Descendants(SitRep + "sitRep")];

    /// <summary>The live scenario and its records, with uids in place of the numbers that link them.</summary>
    private static async Task<List<string>> PictureAsync(JsonApiClient client, string address)
    {
        var document = JsonNode.Parse(await client.FetchAsync($"{address}?include=responseplans,decisions,measures,lessonslearnt", IsasClient.MediaType))!;
        var resources = document["included"]!.AsArray().Append(document["data"]).OfType<JsonNode>().ToList();
        var uids = resources.ToDictionary(resource => $"{resource["type"]}/{resource["id"]}", resource => resource.Text("attributes.uid"));
        Assert.That(resources, Has.Count.EqualTo(5));
        return [.. resources.Select(resource =>
        {
            resource["attributes"]!.AsObject().Remove("modified");
            var links = resource["relationships"]!.AsObject().Where(link => link.Key is not ("snapshots" or "assessments" or "conditions"))
                .SelectMany(link => (link.Value!["data"] as IEnumerable<JsonNode?> ?? [link.Value["data"]]).Select(other => $"{link.Key}={uids.GetValueOrDefault($"{other?["type"]}/{other?["id"]}", $"{other?["id"]}")}"));
            return $"{resource["attributes"]!.ToJsonString()} {string.Join(' ', links)}";
        })];
    }
}
