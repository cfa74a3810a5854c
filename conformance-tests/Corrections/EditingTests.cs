using System.Net;
using static Heimdall.ConformanceTests.Corrections.Corrected;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Corrections;

/// <summary>The two ways to make a correction, and what each refuses.</summary>
internal sealed class EditingTests
{
    private const string Address = "api/assessments/amend/corrections";
    private const string Third = """<Filter xmlns="http://www.opengis.net/ogc"><FeatureId fid="amend_places.3"/></Filter>""";
    private const string Elsewhere = """<Point xmlns="http://www.opengis.net/gml"><coordinates>1,0.7</coordinates></Point>""";

    [OneTimeSetUp]
    public Task AssessAsync() => SummaryAsync(
        "amend",
        "--hazard", File("hazard", (Box(0, 0, 9, 1), """ "time":"2024-07-01T12:00Z" """)),
        "--assets", File("places", [.. "abcde".Select((name, i) => (Point(i + 0.5, 0.5), $""" "name":"{name}","corrected":"own" """))]),
        "--assets", File("dams", (Point(8, 0.5), """ "name":"upper","type":"dam" """), (Point(8.5, 0.5), """ "name":"pumps","type":"fuel" """)),
        "--gois", File("villages", (Box(0, 0, 1, 1), """ "name":"village" """)),
        "--population", File("census", (Box(0, 0, 1, 1), """ "name":"tract","population":100 """)),
        "--hazard-type", "forest-fire");

    [Test]
    public async Task Qgis_corrects_computed_fields_and_is_told_why_it_cannot_change_others()
    {
        var saves = (await Programs.PythonAsync("qgis_correct.py", $"{(await Shared.ServerAsync()).Address}/wfs", "operator", Shared.Password, "heimdall:amend_places", "2.0.0,a", "1.1.0,b")).Json;

        Assert.That(saves.AsArray().Select(save => save!.Text("errors")), Is.All.Empty);
        Assert.That(saves.AsArray().Select(save => save!.Text("refusal")), Is.All.Contains("does not compute it"));
        Assert.That(saves.Text("1.adds"), Is.EqualTo("false"));
        Assert.That(await ShownAsync("amend_places", "a", "risk_level eta eta_hours source_corrected"), Is.EqualTo("very high|2024-07-01T13:30:00Z|1.5|own"));
        Assert.That((await ListAsync("amend")).Where(each => each!.Text("feature") == "2").Select(each => Cells(each, "field computed author")),
            Is.EquivalentTo(new[] { "risk_level|high|operator", "eta|2024-07-01T12:00:00Z|operator" }));
    }

    [Test]
    public async Task Every_product_takes_corrections()
    {
        var effect = (await RowsAsync("amend_cascades"))[0].Text("key")!;

        await CorrectAsync("amend", "people", "1", """ "people_at_risk":250 """);
        await CorrectAsync("amend", "gois", "1", """ "risk_level":"very high", "places_at_risk":3 """);
        await CorrectAsync("amend", "cascades", effect, """ "effect":"Tanks were emptied" """);

        Assert.That(await ShownAsync("amend_people", "tract", "population people_at_risk"), Is.EqualTo("100|250"));
        Assert.That(await ShownAsync("amend_gois", "village", "places_at_risk priority"), Is.EqualTo("3|true"));
        Assert.That((await RowsAsync("amend_cascades", "corrected = 'effect'")).Select(row => row.Text("effect")), Is.EqualTo(new[] { "Tanks were emptied" }));
    }

    [Test]
    public async Task The_map_shows_a_corrected_level()
    {
        async Task<byte[]> MapAsync() => await (await Shared.ServerAsync()).Anonymous.GetByteArrayAsync(
            "wms?SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&LAYERS=amend_places&STYLES=assets-risk&SRS=EPSG:4326&BBOX=3,0,4,1&WIDTH=32&HEIGHT=32&FORMAT=image/png");
        var computed = await MapAsync();

        var made = await CorrectAsync("amend", "amend_places", "4", """ "risk_level":"low" """);
        Assert.That(await MapAsync(), Is.Not.EqualTo(computed));

        await SendAsync("DELETE", $"{Address}/{made[0]!["id"]}");
        Assert.That(await MapAsync(), Is.EqualTo(computed));
    }

    [Test]
    public async Task A_client_may_send_back_what_it_did_not_change()
    {
        (string Name, string Value)[] values = [("name", "e"), ("eta_hours", "0"), ("criticality", "very high"), ("geometry", Elsewhere.Replace("1,0.7", "4.5,0.5", StringComparison.Ordinal))];
        var properties = string.Concat(values.Select(each => $"<Property><Name>{each.Name}</Name><Value>{each.Value}</Value></Property>"));

        var answer = await TransactAsync($"""<Update typeName="amend_places">{properties}{Third.Replace("places.3", "places.5", StringComparison.Ordinal)}</Update>""");

        Assert.That(await ShownAsync("amend_places", "e", "corrected risk_level"), Is.EqualTo("criticality|very high"), answer);
    }

    [TestCase($"""<Delete typeName="amend_places">{Third}</Delete>""", "no feature can be deleted")]
    [TestCase($"""<Insert><amend_places xmlns=""><geometry>{Elsewhere}</geometry></amend_places></Insert>""", "no feature can be added")]
    [TestCase($"""<Update typeName="amend_places"><Property><Name>geometry</Name><Value>{Elsewhere}</Value></Property>{Third}</Update>""", "not a feature's geometry")]
    [TestCase("""<Update typeName="amend_hazard"><Property><Name>intensity</Name><Value>1</Value></Property></Update>""", "read-only")]
    public async Task Wfs_refuses_all_but_corrections(string action, string reason) => Assert.That(await TransactAsync(action), Does.Contain(reason));

    [TestCase("""{"layer":"places","feature":3,"values":{"risk_level":"low","name":"x"}}""", 400, "does not compute it")]
    [TestCase("""{"layer":"places","feature":3,"values":{"risk_level":"awful"}}""", 400, "a level is")]
    [TestCase("""{"layer":"places","feature":3,"values":{"eta_hours":3}}""", 400, "follows eta")]
    [TestCase("""{"layer":"places","feature":3,"values":{"eta":"soon"}}""", 400, "a time such as")]
    [TestCase("""{"layer":"places","feature":3,"values":{"intensity":"NaN"}}""", 400, "zero or more")]
    [TestCase("""{"layer":"places","feature":3,"values":{"intensity":[1]}}""", 400, "one value")]
    [TestCase("""{"layer":"places","feature":3,"values":{"intensity":1,"intensity":2}}""", 400, "cannot be read")]
    [TestCase("""{"layer":"places","feature":3,"values":{"risk_level":"\ud800"}}""", 400, "cannot be read")]
    [TestCase("""{"layer":"places","feature":{},"values":{}}""", 400, "cannot be read")]
    [TestCase("""{"layer":"places","feature":null,"values":{}}""", 400, "cannot be read")]
    [TestCase("""{"layer":"places","feature":"x'","values":{"intensity":1}}""", 404, "no feature")]
    [TestCase("""{"layer":"hazard","feature":1,"values":{"intensity":1}}""", 400, "takes no corrections")]
    [TestCase("""{"layer":"roads","feature":1,"values":{"intensity":1}}""", 404, "no layer")]
    [TestCase("", 400, "looks like")]
    public async Task A_bad_correction_is_refused_whole(string body, int status, string reason)
    {
        var answer = await SendAsync("POST", Address, body);

        Assert.That((int)answer.Status, Is.EqualTo(status), answer.Text);
        Assert.That(answer.Text, Does.Contain(reason));
        Assert.That(await ShownAsync("amend_places", "c", "risk_level corrected"), Is.EqualTo("high|"));
    }

    [Test]
    public async Task Only_operators_correct_and_only_those_signed_in_see_who_did()
    {
        Assert.That((await SendAsync("POST", Address, """{"layer":"places","feature":3,"values":{"intensity":1}}""", "responder")).Status, Is.EqualTo(HttpStatusCode.Forbidden));
        Assert.That((await SendAsync("DELETE", $"{Address}/1", user: "responder")).Status, Is.EqualTo(HttpStatusCode.Forbidden));
        Assert.That((await SendAsync("GET", Address, user: null)).Status, Is.EqualTo(HttpStatusCode.Unauthorized));
    }

    private static async Task<string> TransactAsync(string action) =>
        (await SendAsync("POST", "wfs", $"""<Transaction service="WFS" version="1.0.0" xmlns="http://www.opengis.net/wfs">{action}</Transaction>""")).Text;
}
