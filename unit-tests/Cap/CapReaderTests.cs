using System.Text.Json;
using Heimdall.ConformanceTests.Harness;
using Heimdall.Data.Xml;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;

namespace Heimdall.UnitTests.Cap;

internal sealed class CapReaderTests
{
    [Test]
    public void Every_real_alert_is_read_and_written_again_valid()
    {
        var schema = Schemas.Of(Checkout.Reference("xsd/entry/cap.xsd"));
        var files = Directory.GetFiles(Checkout.Reference("messages/cap"));
        Assert.That(files, Has.Length.GreaterThan(20));
        foreach (var file in files)
        {
            var reading = Real(Path.GetFileName(file));
            Assert.That(reading.Alerts.Count + reading.Links.Count, Is.Positive, file);
            foreach (var alert in reading.Alerts)
            {
                var written = CapWriter.Write(alert);
                Schemas.Validate(written, schema);
                var again = CapReader.Read(Schemas.Sent(written));
                Assert.That(again.Warnings, Is.Empty, file);
                Assert.That(again.Alerts.Single().Infos.Select(info => (info.Description, info.Areas.Sum(area => area.Polygons.Count))), Is.EqualTo(alert.Infos.Select(info => (info.Description, info.Areas.Sum(area => area.Polygons.Count)))), file);
                Assert.That(AreaShapes.Of(alert.Infos.SelectMany(info => info.Areas))?.IsValid, Is.Not.False, file);
            }
        }
    }

    [Test]
    public void An_alert_that_breaks_the_schema_loses_nothing_and_says_what_is_wrong()
    {
        var reading = Real("ch-alertswiss-landslide.xml");
        var (alert, info) = (reading.Alerts.Single(), reading.Alerts.Single().Infos.Single());
        Assert.That((alert.References.Count, info.Certainty, info.Instruction!.Split('\n').Length), Is.EqualTo((0, Certainty.Unknown, 2)));
        Assert.That(reading.Warnings, Has.Some.Contains("order").And.Some.Contains("category").And.Some.Contains("certainty").And.Some.Contains("itself").And.Some.Contains("instruction"));
        Assert.That(Real("de-dwd-thunderstorm-update.xml").Alerts.Single().References.Single().Sent.Offset, Is.EqualTo(TimeSpan.FromHours(2)));
        Assert.That(Real("us-ipaws-embedded-audio-signed.xml").Alerts.Single().Infos[0].Resources[0].Content, Has.Length.GreaterThan(50_000));
    }

    [TestCase("au-nsw-rfs-fire-circle-resource.xml", Scenario.OtherHazard)]
    [TestCase("ch-alertswiss-landslide.xml", Scenario.Landslide)]
    [TestCase("il-ims-flood-hebrew-english.xml", Scenario.Flood)]
    [TestCase("us-nws-flash-flood-watch-cap11-geocode-only.xml", Scenario.FlashFlood)]
    [TestCase("de-mowas-cancel-nine-languages.xml", Scenario.OtherHazard)]
    [TestCase("edxl-de-au-nsw-rfs.xml", Scenario.OtherHazard)]
    public void A_real_alert_gives_its_hazard_type(string file, string type) => Assert.That(AlertScenario.From(Real(file).Alerts[0], []).Scenario.HazardType, Is.EqualTo(type));

    [TestCase("Incendi forestal", Scenario.ForestFire)]
    [TestCase("FEUX DE FORÊT", Scenario.ForestFire)]
    [TestCase("Waldbrandgefahr", Scenario.ForestFire)]
    [TestCase("Incendio boschivo", Scenario.ForestFire)]
    [TestCase("Inundación repentina", Scenario.FlashFlood)]
    [TestCase("Vigilance crues", Scenario.Flood)]
    [TestCase("ÜBERSCHWEMMUNG", Scenario.Flood)]
    [TestCase("Esllavissada", Scenario.Landslide)]
    [TestCase("Orages en France", null)]
    [TestCase("House fire", null)]
    public void Hazards_are_known_in_several_languages(string words, string? type) => Assert.That(HazardWords.TypeIn(words), Is.EqualTo(type));

    [Test]
    public void An_envelope_of_version_2_passes_its_exercise_on()
    {
        var reading = Read($"""
            <edxlDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:2.0"><distributionID>1</distributionID><senderID>a@b</senderID>
              <distributionStatus><statusKindDefault><valueListURI>urn:x</valueListURI><value>Exercise</value></statusKindDefault></distributionStatus>
              <content><contentObject><contentXML><embeddedXMLContent>{Alert("Actual", "<circle>41.5, 2.25 3</circle>")}</embeddedXMLContent></contentXML></contentObject></content>
            </edxlDistribution>
            """);
        var scenario = AlertScenario.From(reading.Alerts.Single(), []).Scenario;
        Assert.That((scenario.Type, scenario.Status, scenario.HazardBuffer, scenario.HazardLocation!.AsText()), Is.EqualTo(("simulated", "Exercise", 3000.0, "POINT (2.25 41.5)")));
    }

    [TestCase("<polygon>100,1 101,1 101,2 100,1</polygon>", "latitude")]
    [TestCase("<polygon>1,1 2,2 1,1</polygon>", "three corners")]
    [TestCase("<circle>1,1 NaN</circle>", "circle")]
    [TestCase("<circle>1,1 -2</circle>", "circle")]
    public void A_shape_that_makes_no_sense_is_left_out_with_a_warning(string shape, string word)
    {
        var reading = Read(Alert("Actual", shape));
        Assert.That(AreaShapes.Of(reading.Alerts.Single().Infos.Single().Areas), Is.Null, JsonSerializer.Serialize(reading));
        Assert.That(reading.Warnings.Single(), Does.Contain(word));
    }

    [TestCase("")]
    [TestCase("0")]
    [TestCase("Drill")]
    [TestCase("Actual</status><status>Test")]
    public void An_unclear_status_is_never_taken_as_actual(string status) => Assert.That(() => Read(Alert(status, "")), Throws.TypeOf<InputException>().With.Message.Contains("status"));

    private static string Alert(string status, string shape) => $"""
        <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>1</identifier><sender>a</sender><sent>2026-07-01T12:00:00+02:00</sent><status>{status}</status>
          <msgType>Alert</msgType><scope>Public</scope><info><category>Met</category><event>Flood</event><urgency>Immediate</urgency><severity>Severe</severity>
          <certainty>Likely</certainty><area><areaDesc>Valley</areaDesc>{shape}</area></info></alert>
        """;

    private static CapReading Read(string xml) => CapReader.Read(XmlInput.Parse(xml, "The alert"));

    private static CapReading Real(string name)
    {
        using var file = File.OpenRead(Checkout.Reference($"messages/cap/{name}"));
        return CapReader.Read(XmlInput.Parse(file, name));
    }
}
