using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

/// <summary>A layer for each test that edits, all loaded at once, and the ways to write a transaction. An operator asks.</summary>
internal abstract class EditFixture : WfsFixture
{
    protected const string Wfs1 = "http://www.opengis.net/wfs";

    /// <summary>Each holds a, b and c at longitude 2.1, 2.2 and 2.3 and latitude 42, or in UTM a kilometre apart.</summary>
    private const string PointLayers = "v200 v110 v100 refused order extent ids named history append replace crowd locks some expiry lock11 lock10 stored "
        + "qgis200 qgis110 qgis100 qgis_moved gdal200 gdal110 gdal100 qgis200_utm qgis110_utm qgis100_utm gdal200_utm refused_utm";

    private static readonly Lazy<Task> Layers = new(LoadLayersAsync);

    private HttpClient? signedIn;

    protected override HttpClient Client => signedIn ??= Server.As("operator", Shared.Password);

    [OneTimeSetUp]
    public Task LoadEditable() => Layers.Value;

    [OneTimeTearDown]
    public void SignOut() => signedIn?.Dispose();

    /// <summary>In it the prefix f is the version's Filter Encoding, and WFS has none.</summary>
    protected static string Document(string operation, string inside, string version = "2.0.0", string attributes = "") =>
        $"<{operation} service='WFS' version='{version}' xmlns:h='{Own}' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' {attributes} "
        + (version[0] == '2' ? $"xmlns='{Wfs}' xmlns:f='http://www.opengis.net/fes/2.0' xmlns:gml='{Gml}'" : $"xmlns='{Wfs1}' xmlns:f='http://www.opengis.net/ogc' xmlns:gml='http://www.opengis.net/gml'")
        + $">{inside}</{operation}>";

    protected static string Transaction(string actions, string version = "2.0.0", string attributes = "") => Document("Transaction", actions, version, attributes);

    protected static string Point(string position, string crs = "EPSG:4326") => $"<gml:Point srsName='{crs}'><gml:pos>{position}</gml:pos></gml:Point>";

    protected static string Insert(string layer, string geometry, string fields = "") => $"<Insert><h:{layer}>{fields}<h:geometry>{geometry}</h:geometry></h:{layer}></Insert>";

    protected static string ById(string layer, params int[] ids) => $"<f:Filter>{string.Concat(ids.Select(id => $"<f:FeatureId fid='{layer}.{id}'/>"))}</f:Filter>";

    protected static string Update(string layer, int id, string property, string? value) =>
        $"<Update typeName='h:{layer}'><Property><Name>{property}</Name>{(value is null ? "" : $"<Value>{value}</Value>")}</Property>{ById(layer, id)}</Update>";

    protected static string Delete(string layer, params int[] ids) => $"<Delete typeName='h:{layer}'>{ById(layer, ids)}</Delete>";

    protected static List<string> IdsUnder(XElement answer, string list) => [.. All(answer, list).Descendants().Attributes().Where(id => id.Name.LocalName is "rid" or "fid").Select(id => id.Value)];

    protected static string Points(bool isUtm = false) => Collection(
        isUtm ? "EPSG::25831" : "OGC:1.3:CRS84",
        "abc".Select((name, i) => ($"{{'type':'Point','coordinates':[{(isUtm ? $"49{i}000,4696000" : $"2.{i + 1},42")}]}}", $"'name':'{name}','beds':{i + 1},'seen':'2024-07-01T10:00:00Z'")));

    /// <summary>Each feature as its number, name, beds and coordinates, to four places.</summary>
    protected async Task<string> ContentsAsync(string layer) => string.Join("; ", (await JsonAsync($"TYPENAMES={layer}"))["features"]!.AsArray().Select(feature =>
        $"{((string)feature!["id"]!).Split('.')[1]} {feature["properties"]!["name"]} {feature["properties"]!["beds"]} "
        + string.Join(',', (feature["geometry"]?["coordinates"]?.AsArray() ?? []).Select(ordinate => Math.Round((double)ordinate!, 4)))));

    protected async Task<string> StoredAsync(string layer, string column) =>
        await Server.Site.SqlAsync($"SELECT {column} FROM heimdall_layers.{await Server.Site.SqlAsync($"SELECT table_name FROM heimdall.layers WHERE name = '{layer}'")} ORDER BY fid");

    protected static async Task<JsonArray> HistoryAsync(string layer, params string[] options) => (await Shared.RunAsync(["layer", "history", layer, "--json", .. options])).Json.AsArray();

    private static string Collection(string crs, IEnumerable<(string Geometry, string Values)> features) =>
        ($"{{'type':'FeatureCollection','crs':{{'type':'name','properties':{{'name':'urn:ogc:def:crs:{crs}'}}}},'features':["
        + string.Join(',', features.Select(feature => $"{{'type':'Feature','geometry':{feature.Geometry},'properties':{{{feature.Values}}}}}")) + "]}").Replace('\'', '"');

    private static async Task LoadLayersAsync()
    {
        const string Spot = "{'type':'Point','coordinates':[1,2,30]}", Line = "{'type':'LineString','coordinates':[[0,0,10],[1,1,20]]}";
        const string Both = $"{{'type':'GeometryCollection','geometries':[{Spot},{Line}]}}";
        var files = PointLayers.Split(' ').ToDictionary(name => $"edit_{name}.geojson", name => Points(name.EndsWith("_utm", StringComparison.Ordinal)));
        files["edit_mixed.geojson"] = Collection("OGC:1.3:CRS84", new[] { Both, Both, Spot }.Select(shape => (shape, "'name':'x'")));
        files["edit_areas20.geojson"] = files["edit_areas11.geojson"] = Collection("OGC:1.3:CRS84", "abc".Select(name =>
            ("{'type':'MultiPolygon','coordinates':[[[[2,42],[3,42],[2,43],[2,42]]],[[[4,42],[5,42],[4,43],[4,42]]]]}", $"'name':'{name}','beds':1,'seen':'2024-07-01T10:00:00Z'")));
        files["edit_heights.geojson"] = Collection("OGC:1.3:CRS84", [(Line, "'name':'x'")]);
        files["edit_table.csv"] = "name,beds,depth,open,day\na,1,0.5,true,2024-07-01\n";
        files["edit_limits.geojson"] = Collection("OGC:1.3:CRS84", [
            (Spot, $"'població_total':9007199254740993,'població_tota':1.2345678901234567e-30,'fid':'own','notes':'{new string('é', 200)}'"),
            (Spot, "'població_total':1234567890123456789,'notes':'=1+1'")]);
        var path = Scratch.PathFor("edit.zip");
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                zip.CreateEntryFromFile(Scratch.Write(name, content), name);
            }
        }

        await ImportFileAsync("edit_table", path);
    }
}
