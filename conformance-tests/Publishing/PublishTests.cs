using SkiaSharp;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Publishing;

/// <summary>Tables of the agency's own, served in place: from Heimdall's database, and from another.</summary>
[TestFixture("postgres")]
[TestFixture("agency_gis")]
internal sealed class PublishTests(string database)
{
    private const string Hydrants = """
        CREATE TABLE water."Hydrants" (gid serial PRIMARY KEY, "Street name" varchar(40), state water.state, flow real, bore numeric(5, 1),
            checked timestamp, photo bytea, tags jsonb, place geometry(PointZ, 25831));
        CREATE INDEX ON water."Hydrants" USING gist (place);
        INSERT INTO water."Hydrants" VALUES
            (1, 'Carrer d''Àger', 'working', 0.7, 80.5, '2024-07-01 14:00', NULL, '[1]', 'SRID=25831;POINT(489000 4696000 110)'),
            (2, NULL, 'dry', NULL, NULL, NULL, NULL, NULL, 'SRID=25831;POINT(489100 4696100 112)');
        """;

    private Server server = null!;

    private string Layer => $"published_{database}";

    [OneTimeSetUp]
    public async Task MakeTheAgencysTables()
    {
        server = await Shared.ServerAsync();
        await server.Site.SqlAsync(database == "postgres" ? "SELECT" : $"CREATE DATABASE {database}");
        await SqlAsync($"""
            CREATE EXTENSION IF NOT EXISTS postgis; CREATE SCHEMA water; CREATE TYPE water.state AS ENUM ('working', 'dry'); {Hydrants}
            CREATE VIEW water.unnumbered AS SELECT 1 AS code, 'POINT(0 0)'::geometry AS a, 'POINT(1 1)'::geometry AS b FROM generate_series(1, 2)
            """);
    }

    [Test]
    public async Task A_table_is_served_with_its_types_and_follows_its_owners_changes()
    {
        var outcome = (await PublishAsync("water.hydrants", "--name", Layer, "--public", "--time-zone", "Europe/Madrid")).Succeeded();

        Assert.That(outcome.Errors, Does.Contain("'photo' (bytea) is not served").And.Contain("'Street name' is served as 'Street_name'"));
        Assert.That((await RowsAsync(Layer, "state = 'working' AND flow >= 0.7 AND BBOX(geometry, 2.8, 42.4, 2.9, 42.5, 'EPSG:4326')")).Single().AsObject().Select(pair => $"{pair.Value}"), Is.EqualTo(
            new[] { "1", "Carrer d'Àger", "working", "0.7", "80.5", "2024-07-01T12:00:00Z", "[1]" }));

        // The nightly reload, with a new row far outside the old bounds.
        await SqlAsync($"""DROP TABLE water."Hydrants"; {Hydrants} INSERT INTO water."Hydrants" (gid, place) VALUES (3, 'SRID=25831;POINT(300000 4600000 0)')""");

        Assert.That(await server.Anonymous.GetStringAsync($"wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames={Layer}&resultType=hits"), Does.Contain("numberMatched=\"3\""));
        Assert.That((await RowsAsync(Layer, "BBOX(geometry, -180, -90, 1, 90, 'EPSG:4326')")).Single().Number("gid"), Is.EqualTo(3));
        foreach (var place in new[] { "EPSG:25831&bbox=299000,4599000,301000,4601000", "CRS:84&bbox=0.5,41.4,0.7,41.6" })
        {
            using var map = SKBitmap.Decode(await server.Anonymous.GetByteArrayAsync($"wms?version=1.3.0&request=GetMap&layers={Layer}&styles=&crs={place}&width=64&height=64&format=image/png&transparent=true"));
            Assert.That(map.Pixels.Count(pixel => pixel.Alpha > 0), Is.GreaterThan(0), place);
        }

        var summary = await SummaryAsync($"{Layer}_fire", "--hazard", File("fire", (Box(0, 41, 1, 42), "")), "--assets", $"hydrants={Layer}");
        Assert.That((summary.Number("assets.hydrants.at_risk"), summary.Number("assets.hydrants.total")), Is.EqualTo((1, 3)));

        // Removing the layer, and sweeping up after it, leaves the table alone.
        (await Shared.RunAsync("import", File("more", (Point(2.8, 42.4), "")), "--name", Layer, "--append")).Refusal();
        var function = await server.Site.SqlAsync($"SELECT table_name FROM heimdall.layers WHERE name = '{Layer}'");
        (await Shared.RunAsync("layer", "remove", Layer)).Succeeded();
        await server.Site.SqlAsync($"UPDATE heimdall.retired_tables SET retired = '2000-01-01' WHERE table_name = '{function}'");
        (await Shared.RunAsync("layer", "remove", $"{Layer}_fire_hazard")).Succeeded();
        Assert.That(await server.Site.SqlAsync($"SELECT proname FROM pg_proc WHERE proname = '{function}' UNION SELECT srvname FROM pg_foreign_server WHERE srvname = 'heimdall_{function}'"), Is.Empty);
        Assert.That(await SqlAsync("""SELECT count(*) FROM water."Hydrants" """), Is.EqualTo("3"));
    }

    [Test]
    public async Task A_row_that_no_longer_fits_is_named_and_a_table_that_cannot_be_read_spoils_no_capabilities()
    {
        await SqlAsync("CREATE TABLE water.loose (id int PRIMARY KEY, until date, geometry text, shape geometry); INSERT INTO water.loose VALUES (1, 'infinity', 'x', 'SRID=4326;POINT(2 42)')");
        (await PublishAsync("loose", "--name", $"{Layer}_loose", "--public", "--time-field", "until")).Succeeded();
        Assert.That((await RowsAsync($"{Layer}_loose")).Single().Text("until"), Is.EqualTo("9999-12-31"));

        // On a server of its own, which has cached nothing and may log the failures.
        await using var own = await new Site(dataDirectory: server.Site.DataDirectory).ServeAsync();
        foreach (var shape in new[] { "SRID=4326;LINESTRING(2 42,3 43)", "SRID=25831;POINT(490000 4696000)" })
        {
            await SqlAsync($"UPDATE water.loose SET shape = '{shape}'");
            var answer = await own.Anonymous.GetAsync($"wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames={Layer}_loose");
            Assert.That(await answer.Content.ReadAsStringAsync(), shape.Contains("LINE", StringComparison.Ordinal) ? Does.Contain("Row 1 of the table").Or.Contain("LineString") : Does.Contain("Row 1 of the table"));
        }

        await SqlAsync("ALTER TABLE water.loose DROP COLUMN until");
        Assert.That(await own.Anonymous.GetStringAsync("wms?request=GetCapabilities"), Does.Contain($"<Name>{Layer}_loose</Name>"));
        (await Shared.RunAsync("layer", "remove", $"{Layer}_loose")).Succeeded();
    }

    [TestCase("heimdall.users", "no table or view")]
    [TestCase("unnumbered", "--geometry-field: a, b")]
    [TestCase("unnumbered --geometry-field a --id-field code", "missing or repeated")]
    public async Task What_cannot_be_served_is_refused_with_the_remedy(string options, string expected) =>
        Assert.That((await PublishAsync(options.Split(' '))).Refusal(), Does.Contain(expected));

    private Task<Outcome> PublishAsync(params string[] options) => Shared.RunAsync(
        ["publish", .. options, .. database == "postgres" ? [] : new[] { "--connection", $"Host={server.Site.SocketFolder};Database={database};Username=heimdall" }]);

    private async Task<string> SqlAsync(string statements) =>
        (await Programs.RunAsync("psql", "-X", "-At", "-v", "ON_ERROR_STOP=1", "-h", server.Site.SocketFolder, "-U", "heimdall", "-d", database, "-c", statements)).Succeeded().Output.Trim();
}
