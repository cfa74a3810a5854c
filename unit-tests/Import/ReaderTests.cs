using System.Text.Json;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.GeoJson;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;

namespace Heimdall.UnitTests.Import;

internal sealed class ReaderTests
{
    [TestCase(",")]
    [TestCase(";")]
    [TestCase("\t")]
    public void Quoted_cells_read_back_whatever_they_hold(string separator)
    {
        var random = new Random(5);
        string Cell() => $"a{random.GetString("é ,;\t|\"\n'x", random.Next(8))}z";
        var rows = Enumerable.Range(0, 300).Select(_ => new[] { Cell(), Cell(), Cell() }).ToList();
        var text = string.Join("\r\n", rows.Prepend(["one", "two", "three"]).Select(row => string.Join(separator, row.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""))));
        Assert.That(Read(text, isJson: false).Select(feature => feature.Values), Is.EqualTo(rows));
    }

    [Test]
    public void Features_read_back_wherever_the_buffer_ends()
    {
        var random = new Random(9);
        var notes = Enumerable.Range(0, 400).Select(i => new string('é', i == 200 ? 300_000 : random.Next(2000))).ToList();
        var features = notes.Select((note, i) => new { properties = new { note }, geometry = new { coordinates = new[] { i / 8.0, 1 }, type = "Point" } });
        Assert.That(
            Read(JsonSerializer.Serialize(new { features, type = "FeatureCollection" }), isJson: true).Select(feature => (feature.Values[0], feature.Geometry!.Coordinate.X)),
            Is.EqualTo(notes.Select((note, i) => ((object)note, i / 8.0))));
    }

    [TestCase("""{"crs":{"properties":{"name":"EPSG:4326"}},"features":[{"id":1,"properties":{"a":[1],"b":"x"},"geometry":{"type":"Polygon","coordinates":[[[1,1,1],[2,1],[2,2]]]}}]}""")]
    [TestCase("title\n\nname,WKT\n\"a\",\"POLYGON ((1 1, 2 1, 2 2, 1 1))\"\nb,POINT Z (1 2 3)\n")]
    [TestCase("name;lat;lon\na;42°30'N;2,875\nb;1.5;3\n")]
    public void A_garbled_file_is_read_or_refused_but_never_crashes(string whole)
    {
        var (random, refusals) = (new Random(13), 0);
        for (var i = 0; i < 600; i++)
        {
            var at = random.Next(whole.Length);
            try
            {
                Read(whole.Remove(at, random.Next(Math.Min(6, whole.Length - at))).Insert(at, random.GetString("[]{}(),;\"\n1e-", random.Next(3))), whole[0] == '{');
            }
            catch (InputException)
            {
                refusals++;
            }
        }

        Assert.That(refusals, Is.InRange(1, 599));
    }

    private static List<SourceFeature> Read(string text, bool isJson)
    {
        var file = new FileSource(Path.GetTempFileName(), new TimeReading(TimeZoneInfo.Utc));
        try
        {
            File.WriteAllText(file.Path, text);
            FeatureSource source = isJson ? new GeoJsonSource(file.Path, "test", file) : new CsvSource(file.Path, "test", file);
            return [.. source.Read(CancellationToken.None)];
        }
        finally
        {
            File.Delete(file.Path);
        }
    }
}
