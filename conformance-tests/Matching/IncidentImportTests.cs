using System.Text;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Matching.MatchSite;

namespace Heimdall.ConformanceTests.Matching;

internal sealed class IncidentImportTests
{
    private static Site Site => MatchSite.Server.Site;

    [Test]
    public async Task The_Catalan_fires_load_with_their_dates_and_areas()
    {
        var file = Checkout.Reference("data/catalonia/incendis12.zip");
        var first = (await Site.RunAsync("scenario", "import", file)).Succeeded();
        Assert.That(first.Output, Does.Contain("Loaded 30").And.Contain("DATA_INCEN").And.Contain("Left out: GRID_CODE, CODI_FINAL"));
        Assert.That(first.Errors, Does.Contain("repaired: 10").And.Contain("taken for a forest fire"));

        var match = (await MatchAsync("""{"hazardtype": "Forest fire", "hazardlocation": [2.9, 42.37], "hazardtime": "2025-07-20", "affectedarea": 9000, "limit": 1}"""))["data"]![0]!;
        var best = match["attributes"]!;
        Assert.That((bool?)match["meta"]!["simplified"], Is.True);
        Assert.That(best["hazardlocation"]!.ToJsonString(), Has.Length.InRange(1000, 250_000));
        Assert.That($"{best["name"]}", Is.EqualTo("LA JONQUERA, 2012-07-22"));
        Assert.That((double)best["affectedarea"]!, Is.EqualTo(10_477).Within(0.2).Percent);
    }

    [Test]
    public async Task A_table_is_read_in_its_own_language_and_units()
    {
        var file = Scratch.Write("episodios.csv", Encoding.Latin1.GetBytes("""
            Episodios de la cuenca

            Nombre;Tipo;Fecha;Hora;Latitud;Longitud;Calado (cm);Velocidad del viento (m/s);Dirección del viento;Viento +3h;Víctimas;Expediente;Lecciones aprendidas
            Riada de Alcañiz;Riada;23/10/2019;02:30;41,05;-0,13;180;12,5;SSE;20;3;A-1;Cortar los vados
            Crecida lenta;Inundación;05/04/2018;;41,65;-0,88;95;;;;0;A-2;
            """));
        var loaded = (await Site.RunAsync("scenario", "import", file, "--time-zone", "Europe/Madrid", "--field", "casualties=Víctimas")).Succeeded();
        Assert.That(loaded.Output, Does.Contain("Loaded 2 incident(s) with 1 lesson(s)").And.Contain("Left out: Expediente.").And.Contain("m/s, converted to km/h"));
        Assert.That((await Site.RunAsync("scenario", "import", file)).Succeeded().Output, Does.Contain("Loaded 0").And.Contain("2 had been loaded"));

        var answer = await MatchAsync("""{"hazardtype": "Flash flood", "depth": 1.8, "include": "lessons", "limit": 2}""");
        var (flash, slow) = (Named(answer, "Riada de Alcañiz")["attributes"]!, Named(answer, "Crecida lenta")["attributes"]!);
        Assert.That(($"{flash["hazardtime"]}", $"{slow["hazardtime"]}", $"{slow["hazardtype"]}"), Is.EqualTo(("2019-10-23T00:30:00Z", "2018-04-05T00:00:00Z", "Flood")));
        Assert.That(
            new[] { flash["hazardbehaviour"]!["depth"], flash["conditions"]![0]!["windspeed"], flash["conditions"]![0]!["winddirection"], flash["conditions"]![1]!["windspeed"], flash["casualties"] }.Select(value => (double)value!),
            Is.EqualTo(new[] { 1.8, 45, 157.5, 20, 3 }));
        Assert.That($"{answer["included"]![0]!["attributes"]!["description"]}", Is.EqualTo("Cortar los vados"));

        Assert.That((await Site.RunAsync("scenario", "list")).Succeeded().Output, Does.Contain("Crecida lenta"));
        Assert.That((await Site.RunAsync("scenario", "match", $"{answer["data"]![0]!["id"]}", "--limit", "1", "--weight", "depth=50")).Succeeded().Output, Does.Contain("Crecida lenta").And.Not.Contain("Alcañiz"));
    }

    [TestCase("2020-01-02,140", "humidity must be")]
    [TestCase("2020-02-31,40", "is not a date")]
    public async Task A_bad_row_is_named_and_nothing_is_loaded(string cells, string reason)
    {
        var file = Scratch.Write("faulty.csv", $"name,date,humidity\nsound,2020-01-01,40\n\nfaulty,{cells}\n");
        Assert.That((await Site.RunAsync("scenario", "import", file, "--hazard-type", "other")).Refusal(), Does.Contain("Row 4").And.Contain(reason));
        Assert.That(await Site.SqlAsync("SELECT count(*) FROM heimdall_records.scenarios WHERE origin = 'faulty.csv'"), Is.EqualTo("0"));
    }
}
