using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.UnitTests.Scenarios;

internal sealed class RecordKindTests
{
    private static readonly string[] Values =
    [
        "null", "true", "0", "3", "-1", "1e400", "2.5", "\"\"", "\"4\"", "\"NaN\"", "\"high\"", "\"2024-07-01\"", "\"0001-01-01T00:00:00+14:00\"", "\"POINT(1 2)\"", "\"POINT(\"", "\"POINT Z(1 2 3)\"",
        "[]", "{}", "[1,2]", "[[1,2],[3]]", "[[0,0],[1,0],[1,1],[0,0]]", "[null]", "[{}]", "[\"a\",[\"b\"]]", "{\"lat\":1}", "{\"lat\":1,\"lon\":2}", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0]]]}",
        "{\"type\":\"Point\"}", "{\"type\":7}", "{\"geometry\":null}", "{\"spotting\":1e400}", "{\"spotting\":40}", "[{\"horizon\":3}]", "[{\"agency\":\"a\",\"resources\":[1]}]", "[{\"kind\":\"des\",\"href\":\"x\"}]",
    ];

    [Test]
    public void Any_attributes_are_refused_with_a_message_or_read_to_a_form_that_reads_the_same_again()
    {
        var cases = RecordKinds.All.SelectMany(kind => kind.Attributes.Members.SelectMany(member => Values.Select(value => (kind, member.Name, value))));
        foreach (var (kind, name, value) in cases)
        {
            var given = kind == RecordKinds.Scenarios ? new JsonObject { ["name"] = "a", ["type"] = "real", ["hazardtype"] = "other" } : [];
            given[name] = JsonNode.Parse(value);
            JsonObject read;
            try
            {
                read = kind.Read(given, Reading.InUtc());
            }
            catch (InputException)
            {
                continue;
            }

            var again = kind == RecordKinds.Scenarios ? ScenarioJson.Node(read.Deserialize<Scenario>(ScenarioJson.Options))!.AsObject() : read;
            Assert.That(kind.Read(again, Reading.InUtc()).ToJsonString(), Is.EqualTo(read.ToJsonString()), $"{name}: {value}");
        }
    }

    [Test]
    public void A_time_without_a_zone_is_read_in_the_configured_one_with_a_warning()
    {
        var reading = new Reading(TimeZoneInfo.FindSystemTimeZoneById("Europe/Madrid"));
        Assert.That((string?)new TimeShape().Read("2024-07-01 14:00", "time", reading), Is.EqualTo("2024-07-01T12:00:00Z"));
        Assert.That(reading.Warnings.Single(), Does.Contain("Europe/Madrid"));
    }
}
