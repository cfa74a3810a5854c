using System.Text.Json;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class EditClientTests : EditFixture
{
    private const string InDegrees = "1 changed  2.1,42; 2 b 2 2.2,42.01; 4 <nou> & més 9 2.11,42";
    private const string InMetres = "1 changed  490000,4696000; 2 b 2 491000,4697000; 4 <nou> & més 9 491000,4696000";

    private string Address => $"{Server.Address}/wfs";

    [Test]
    public async Task Qgis_saves_on_every_version_in_degrees_and_in_metres()
    {
        (string Version, string Layer, string Crs, string Expected)[] targets =
        [
            ("2.0.0", "edit_qgis200", "EPSG:4326", InDegrees), ("1.1.0", "edit_qgis110", "EPSG:4326", InDegrees), ("1.0.0", "edit_qgis100", "EPSG:4326", InDegrees),
            ("2.0.0", "edit_qgis200_utm", "EPSG:25831", InMetres), ("1.1.0", "edit_qgis110_utm", "EPSG:25831", InMetres), ("1.0.0", "edit_qgis100_utm", "EPSG:25831", InMetres),
            ("auto", "edit_qgis_moved", "EPSG:3857", "1 changed  2.1,42; 2 b 2 2.2,42.0067; 4 <nou> & més 9 2.109,42"),
        ];
        var saves = (await Programs.PythonAsync("qgis_wfs_edit.py", [Address, "operator", Shared.Password, .. targets.Select(target => $"{target.Version},heimdall:{target.Layer},{target.Crs}")])).Json;
        using var all = Assert.EnterMultipleScope();
        foreach (var (target, save) in targets.Zip(saves.AsArray()))
        {
            Assert.That(save!["errors"].Deserialize<string[]>(), Is.Empty, target.Layer);
            Assert.That(await ContentsAsync(target.Layer), Is.EqualTo(target.Expected), target.Layer);
            Assert.That((string?)(await JsonAsync($"RESOURCEID={target.Layer}.4"))["features"]![0]!["properties"]!["seen"], Is.EqualTo("2024-08-02T10:30:00Z"), target.Layer);
            Assert.That((string?)save["refusal"], Does.Contain("no place"), target.Layer);
        }
    }

    [Test]
    public async Task Qgis_saves_areas_of_several_parts()
    {
        (await Programs.PythonAsync("qgis_wfs_edit.py", Address, "operator", Shared.Password, "2.0.0,heimdall:edit_areas20,EPSG:4326", "1.1.0,heimdall:edit_areas11,EPSG:4326")).Succeeded();
        foreach (var layer in new[] { "edit_areas20", "edit_areas11" })
        {
            Assert.That(await StoredAsync(layer, "fid, ST_NumGeometries(geom), round(ST_XMin(geom) * 100), round(ST_YMin(geom) * 100)"), Is.EqualTo("1|2|200|4200\n2|2|200|4201\n4|2|201|4200"));
        }
    }

    [Test]
    public async Task Qgis_offers_a_responder_no_editing()
    {
        var layers = (await Programs.PythonAsync("qgis_wfs_edit.py", [Address, "responder", Shared.Password, .. "2.0.0 1.1.0 1.0.0".Split(' ').Select(version => $"{version},heimdall:edit_refused,EPSG:4326")])).Json;
        Assert.That(layers.AsArray().Select(layer => ((bool)layer!["valid"]!, (bool)layer["editable"]!)), Has.Exactly(3).EqualTo((true, false)));
    }

    [TestCase("2.0.0", "edit_gdal200", InDegrees)]
    [TestCase("1.1.0", "edit_gdal110", InDegrees)]
    [TestCase("1.0.0", "edit_gdal100", InDegrees)]
    [TestCase("2.0.0", "edit_gdal200_utm", InMetres)]
    public async Task Gdal_edits(string version, string layer, string expected)
    {
        (await Programs.PythonAsync("gdal_wfs_edit.py", Address, "operator", Shared.Password, $"{version},heimdall:{layer}")).Succeeded();
        Assert.That(await ContentsAsync(layer), Is.EqualTo(expected));
    }
}
