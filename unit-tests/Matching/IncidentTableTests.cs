using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Matching.Incidents;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;

namespace Heimdall.UnitTests.Matching;

internal sealed class IncidentTableTests
{
    [TestCase("Wind speed (knots)", "windspeed", "knots")]
    [TestCase("superfície_cremada_ha", "affectedarea", "ha")]
    [TestCase("GIS_ACRES", "affectedarea", "acres")]
    [TestCase("Temp °F", "temperature", "°F")]
    [TestCase("Direction du vent +6h", "winddirection+6h", null)]
    [TestCase("Fläche km²", "affectedarea", "km²")]
    [TestCase("Wind (Beaufort)", null, null)]
    [TestCase("rain_24h", null, null)]
    [TestCase("Shape_Area", null, null)]
    public void A_heading_gives_an_attribute_and_a_unit_or_nothing(string heading, string? attribute, string? unit) =>
        Assert.That(IncidentHeadings.Read(heading).Select(meaning => (meaning.Key, meaning.Unit?.Name)), Is.EqualTo(attribute is null ? [] : new[] { (attribute, unit) }));

    [Test]
    public void A_bare_date_is_midnight_in_UTC_and_a_written_midnight_is_local() => Assert.That(
        Read(["date"], [["2012-07-22"], ["2012-07-22 00:00"], ["2012-07-22 13:00"]]).Select(scenario => IsoTime.Format(scenario.HazardTime!.Value)),
        Is.EqualTo(new[] { "2012-07-22T00:00:00Z", "2012-07-21T22:00:00Z", "2012-07-22T11:00:00Z" }));

    [Test]
    public void Rows_that_are_alike_stay_apart_and_keep_their_uids_when_more_are_added()
    {
        string[] row = ["Àger", "2012-07-22"];
        var before = Read(["name", "date"], [row, row]).ConvertAll(scenario => scenario.Uid);
        Assert.That(Read(["name", "date"], [["Les", "2012-01-16"], row, row]).Select(scenario => scenario.Uid), Is.Unique.And.SupersetOf(before));
    }

    [Test]
    public void The_user_can_name_a_column_and_its_unit_or_leave_one_out()
    {
        var scenario = Read(["WS", "impact", "temperature_f"], [["10", "none", "86"]], "windspeed_mph=ws", "impact=")[0];
        Assert.That((scenario.Conditions[0].WindSpeed, scenario.Conditions[0].Temperature, scenario.Impact), Is.EqualTo((16.09344, 30.0, (int?)null)));
    }

    [TestCase("humidity", "dry", "Row 2: 'dry' under 'humidity' is not a number")]
    [TestCase("area_ha", "1.250", "--decimal")]
    [TestCase("wind direction", "O", "not a number")]
    [TestCase("depth", "2", "Row 2: A forest fire has no depth")]
    [TestCase("colour", "red", "None of its columns")]
    public void What_is_doubtful_is_refused(string heading, string cell, string reason) =>
        Assert.That(() => Read([heading], [[cell]]), Throws.TypeOf<InputException>().With.Message.Contains(reason));

    private static List<Scenario> Read(string[] headings, string[][] rows, params string[] fields) => new IncidentTable(
        new Layer("past", LayerKind.Table) { Fields = [.. headings.Select(heading => new Field(heading, FieldType.Text))] },
        [.. rows.Select((cells, i) => new Feature(i + 2, null, [.. cells]))],
        new("past.csv", new(TimeZones.Named("Europe/Madrid"))) { HazardType = "forest-fire", Fields = fields }).Read(CancellationToken.None).ConvertAll(dossier => dossier.Scenario);
}
