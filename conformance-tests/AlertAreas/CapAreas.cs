using System.Globalization;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Alerts.AlertClient;

namespace Heimdall.ConformanceTests.AlertAreas;

/// <summary>The areas of a CAP message's first language.</summary>
internal static class CapAreas
{
    public static List<XElement> Areas(this XElement alert) => [.. alert.Element(Cap + "info")!.Elements(Cap + "area")];

    public static string Description(this XElement area) => area.Element(Cap + "areaDesc")!.Value;

    public static List<string> Geocodes(this XElement area) => [.. area.Elements(Cap + "geocode").Select(code => string.Join('=', code.Elements().Select(part => part.Value)))];

    public static List<(double X, double Y)[]> Rings(this XElement area) =>
    [
        .. area.Elements(Cap + "polygon").Select(ring => ring.Value.Split(' ').Select(pair => pair.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray()).Select(pair => (pair[1], pair[0])).ToArray()),
    ];

    public static bool Holds(this XElement area, double x, double y) => area.Rings().Exists(ring =>
        ring.Zip(ring.Skip(1)).Count(edge => (edge.First.Y > y) != (edge.Second.Y > y) && x < edge.First.X + ((y - edge.First.Y) / (edge.Second.Y - edge.First.Y) * (edge.Second.X - edge.First.X))) % 2 == 1);

    public static string Wkt(this XElement area) =>
        $"MULTIPOLYGON({string.Join(',', area.Rings().Select(ring => $"(({string.Join(',', ring.Select(at => FormattableString.Invariant($"{at.X} {at.Y}")))}))"))})";

    public static async Task<XElement> CapAsync(this JsonApiClient client, Reply alert) => XElement.Load(new MemoryStream(await client.FetchAsync($"api/alerts/{alert.Id}/cap")));

    /// <summary>Asks PostGIS of a layer's table, called own, and of rows (key, shape) called cap.</summary>
    public static async Task<string> AskAsync(this Site site, string layer, IEnumerable<(string Key, XElement Area)> areas, string columns, string join)
    {
        var rows = Scratch.Write("areas.tsv", string.Concat(areas.Select(each => $"{each.Key}\t{each.Area.Wkt()}\n")));
        var table = (await site.SqlAsync($"SELECT table_name FROM heimdall.layers WHERE name = '{layer}'")).Trim();
        return (await site.SqlAsync($"""
            WITH cap AS MATERIALIZED (SELECT split_part(line, E'\t', 1) AS key, ST_GeomFromText(split_part(line, E'\t', 2), 4326) AS shape FROM string_to_table(trim(pg_read_file('{rows}'), E'\n'), E'\n') AS line)
            SELECT {columns} FROM heimdall_layers."{table}" AS own JOIN cap ON {join}
            """)).Trim();
    }
}
