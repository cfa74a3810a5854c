using System.Net;
using System.Text.Json;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Alerts;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.AlertAreas;

internal sealed class AreaTests
{
    private Server server = null!;

    [OneTimeSetUp]
    public async Task ImportAsync()
    {
        server = await Shared.ServerAsync();
        async Task ImportAsync(string name, string[] options, params (string, string)[] features) => (await Shared.RunAsync(["import", File(name, features), .. options])).Succeeded();
        static string Town(string code, string name) => $"\"county_code\": \"0901\", \"code\": \"{code}\", \"name\": \"{name}\"";
        static string House(string number, string city) => $"\"addr:street\": \"Carrer de l'Àliga\", \"addr:housenumber\": \"{number}\", \"addr:city\": \"{city}\"";
        await Task.WhenAll(
            ImportAsync(
                "aa_towns", [], (Box(50, 10, 50.1, 10.1), Town("090101", "Vilabruixa")), (Box(50.1, 10, 50.2, 10.1), Town("090102", "Cruïlla, Molins i Rec")),
                (Box(50, 10.1, 50.1, 10.2), Town("090103", "Bessona")), (Box(50.1, 10.1, 50.2, 10.2), Town("090104", "Bessona"))),
            ImportAsync("aa_counties", [], (Box(50, 10, 50.2, 10.2), "\"ref\": \"0901\", \"nom\": \"Alta Boira\"")),
            ImportAsync("aa_houses", [], (Point(50.01, 10.01), House("1", "Vilabruixa")), (Point(50.02, 10.01), House("12", "Vilabruixa")), (Point(50.01, 10.11), House("12", "Bessona"))),
            ImportAsync("aa_regions", [], (Box(50, 10, 50.5, 10.5), "\"name\": \"Terres de Boira\", \"capital\": \"Vilabruixa\"")),
            ImportAsync("aa_secret", ["--group", "aa-army"], (Box(51, 10, 51.1, 10.1), "\"name\": \"Polvorí Amagat\"")));
        (await Shared.RunAsync("alert", "boundaries", "add", "aa_counties", "--code-field", "ref", "--name-field", "nom", "--scheme", "AA-COUNTY", "--level", "aa county")).Succeeded();
    }

    [Test]
    public async Task TS_IG_07_areas_of_different_levels()
    {
        var areas = await AreasAsync(new { geocodes = "0901, aa_towns:090101,CRUILLA, molins i rec, vilabruixa" });
        Assert.That(areas.Select(area => $"{area.Description()}: {area.Geocodes().Single()}"), Is.EqualTo(["Alta Boira: AA-COUNTY=0901", "Vilabruixa: aa_towns=090101", "Cruïlla, Molins i Rec: aa_towns=090102"]));
        Assert.That(areas.Select(area => area.Holds(50.15, 10.05)), Is.EqualTo([true, false, true]));

        var found = await new JsonApiClient(server).GetAsync("api/alert-areas?q=BOIRA&level=aa%20county");
        Assert.That((await AreasAsync(new { geocodes = $"{found.Named("Alta Boira")["id"]}" })).Single().Geocodes(), Is.EqualTo(["AA-COUNTY=0901"]));
        (await new JsonApiClient(server, "responder").SendAsync("GET", "api/alert-areas")).Was(HttpStatusCode.Forbidden);
    }

    [Test]
    public async Task TS_IG_08_areas_of_different_types()
    {
        var areas = await AreasAsync(new object[]
        {
            new { geocodes = "090103", circleDesc = "Ring", circle = "10.5, 50.5 800 m", polyDesc = "Field", polygon = "10,50 10,50.1 10.1,50.1 10,50" },
            new { address = "12 carrer de l’aliga, BESSONA", radius = 0.2 },
            new { place = "alta boira", radius = "1km" },
            new { type = "Feature", properties = new { name = "Road", radius = 1 }, geometry = new { type = "LineString", coordinates = (int[][])[[52, 10], [53, 10]] } },
        });
        Assert.That(areas.Select(CapAreas.Description), Is.EqualTo(["Bessona", "Ring", "Field", "Carrer de l'Àliga 12", "Alta Boira", "Road"]));
        Assert.That(areas.Elements(AlertClient.Cap + "circle").Select(circle => circle.Value), Is.EqualTo(["10.5,50.5 0.8", "10.11,50.01 0.2"]));
        Assert.That(areas[2].Rings().Single(), Is.EqualTo([(50, 10), (50.1, 10), (50.1, 10.1), (50.0, 10.0)]));
        Assert.That((areas[4].Holds(49.991, 10.1), areas[4].Holds(49.989, 10.1), areas[5].Holds(52.5, 10.009), areas[5].Holds(52.5, 10.011)), Is.EqualTo((true, false, true, false)));
    }

    [Test]
    public async Task All_places_of_one_name_can_be_asked_for() =>
        Assert.That((await AreasAsync(new { address = "aa_houses:*Carrer de l'Aliga 12", radius = 1 })).Elements(AlertClient.Cap + "circle").Select(circle => circle.Value), Is.EquivalentTo(["10.01,50.02 1", "10.11,50.01 1"]));

    [TestCase("address", "Carrer de l'Aliga 12", "For all 2 in aa_houses, give aa_houses:*Carrer")]
    [TestCase("geocodes", "Bessona", "aa_towns:090103 (Bessona); aa_towns:090104 (Bessona)")]
    [TestCase("geocodes", "aa_towns:90101", "Like it are: aa_towns:090101")]
    [TestCase("geocodes", "aa_towns:0901", "No area has")]
    [TestCase("geocodes", "Polvorí Amagat", "No area has")]
    [TestCase("geocodes", "'); (--[\\", "No area has")]
    [TestCase("place", "aa_secret:#1", "No layer has")]
    [TestCase("address", "Carrer de l'Aliga 12", "aa_houses:#2 (Carrer de l'Àliga 12, Vilabruixa); aa_houses:#3")]
    [TestCase("address", "Carrer de l'Aliga 2", "Like it are: aa_houses:#1")]
    [TestCase("polygon", "1,1 2,2 3,3 1,1", "encloses no ground")]
    public async Task Nothing_is_guessed_and_nothing_hidden_is_named(string kind, string value, string expected)
    {
        var refusal = (await new AlertClient(server).SetAsync("area", new Dictionary<string, string> { [kind] = value })).Refusal();
        Assert.That(refusal, Does.Contain(expected));
        Assert.That(refusal.Replace(value, "", StringComparison.Ordinal), Does.Not.Contain("aa_secret").And.Not.Contain("Amagat"));
    }

    [Test]
    public async Task An_open_ring_that_crosses_itself_is_mended_with_warnings()
    {
        var (area, warnings) = await PostAsync(new { polygon = "10,50 11,51 10,51 11,50" });
        Assert.That(warnings, Does.Contain("closed with a straight line").And.Contain("crosses"));
        Assert.That((area[0].Holds(50.1, 10.5), area[0].Holds(50.9, 10.5)), Is.EqualTo((true, true)));
    }

    [TestCase("municipis", "CODIMUNI", 947, 25)]
    [TestCase("comarques", "CODICOMAR", 43, 4)]
    public async Task Every_Catalan_boundary_is_covered(string name, string field, int count, int atOnce)
    {
        var file = Data($"catalonia/{name}.geojson");
        (await Shared.RunAsync("import", file, "--name", $"aa_{name}")).Succeeded();
        using var document = JsonDocument.Parse(await System.IO.File.ReadAllBytesAsync(file));
        var areas = new List<XElement>();
        foreach (var codes in document.RootElement.GetProperty("features").EnumerateArray().Select(feature => $"aa_{name}:{feature.GetProperty("properties").GetProperty(field)}").Chunk(atOnce))
        {
            var some = (await PostAsync(new { geocodes = codes })).Areas;
            Assert.That(some.Sum(area => area.Rings().Sum(ring => ring.Length)), Is.LessThanOrEqualTo(1000));
            areas.AddRange(some);
        }

        var answer = await server.Site.AskAsync(
            $"aa_{name}", areas.Index().Select(each => ($"{each.Index + 1}", each.Item)),
            "count(*) FILTER (WHERE ST_IsValid(shape) AND ST_Covers(shape, ST_MakeValid(geom))), round(100 * (sum(ST_Area(shape)) / sum(ST_Area(geom)) - 1)::numeric, 1)", "fid = key::int");
        await TestContext.Out.WriteLineAsync($"{name}: covered | % added: {answer}");
        Assert.That(answer.Split('|').Select(double.Parse).ToList(), Has.ItemAt(0).EqualTo(count).And.ItemAt(1).LessThan(15));
    }

    private async Task<(List<XElement> Areas, string Warnings)> PostAsync(object area)
    {
        var client = new JsonApiClient(server);
        var alert = (await client.PostAsync("api/alerts", JsonSerializer.Serialize(new { area }))).Was(HttpStatusCode.Created);
        return ((await client.CapAsync(alert)).Areas(), alert.Warnings);
    }

    private async Task<List<XElement>> AreasAsync(object area)
    {
        var cap = await (await new AlertClient(server).ComposeAsync(("area", area))).CapAsync();
        await OfficialSchemas.ValidateAsync(cap.ToString(), "cap");
        return cap.Areas();
    }
}
