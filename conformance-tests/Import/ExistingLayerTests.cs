using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Import;

internal sealed class ExistingLayerTests
{
    private const string Schools = "code,pupils,lat,lon\n08001,120,42.5,2.875\n17086,40,42.25,3\n";

    [Test]
    public async Task A_layer_is_private_and_is_not_overwritten_unasked()
    {
        var schools = await Imported.TextAsync("schools.csv", Schools);
        Assert.That((await schools.AgainAsync("other.csv", "a\n1\n")).Refusal(), Does.Contain("--replace"));
        Assert.That(await schools.EntryAsync("is_public, feature_count"), Is.EqualTo("f|2"));
    }

    [Test]
    public async Task Replacing_keeps_visibility_title_style_and_id_field()
    {
        var style = Scratch.Write("dots.sld", """
            <StyledLayerDescriptor xmlns="http://www.opengis.net/sld" version="1.0.0"><NamedLayer><Name>schools</Name><UserStyle><FeatureTypeStyle>
              <Rule><PointSymbolizer/></Rule>
            </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>
            """);
        var schools = await Imported.TextAsync("schools.csv", Schools, "--public", "--title", "Escoles", "--style", style, "--id-field", "code");
        (await schools.AgainAsync("schools.csv", Schools, "--replace", "--where", "pupils < 100")).Succeeded();
        Assert.That(await schools.EntryAsync("is_public, title, styles, id_field"), Is.EqualTo("t|Escoles|{dots}|code"));
        Assert.That(await schools.RowsAsync("fid, f1"), Is.EqualTo(new[] { "2|17086" }));
    }

    [Test]
    public async Task Appending_matches_fields_by_name_widens_them_and_reprojects()
    {
        var schools = await Imported.TextAsync("schools.csv", Schools);
        (await schools.AgainAsync("more.csv", "x,y,PUPILS,code\n500000,4649776.225,7.5,1.50\n", "--append", "--crs", "EPSG:32631")).Succeeded();
        Assert.That(await schools.FieldsAsync(), Is.EqualTo("code:text pupils:real lat:real lon:real x:integer y:real"));
        Assert.That(
            await schools.RowsAsync("fid, ST_AsEWKT(geom, 6), f1, f2, f5"),
            Is.EqualTo(new[] { "1|SRID=4326;POINT(2.875 42.5)|08001|120|", "2|SRID=4326;POINT(3 42.25)|17086|40|", "3|SRID=4326;POINT(3 42)|1.50|7.5|500000" }));
    }

    [Test]
    public async Task An_append_that_does_not_fit_changes_nothing()
    {
        var schools = await Imported.TextAsync("schools.csv", Schools, "--id-field", "code");
        var before = await schools.EntryAsync("version, table_name");
        Assert.That((await schools.AgainAsync("more.csv", "code,lat,lon\n17086,42,3\n", "--append")).Refusal(), Does.Contain("2 features would have '17086'"));
        Assert.That((await schools.AgainAsync("more.csv", "code,pupils,lat,lon\n1,many,42,3\n", "--append")).Refusal(), Does.Contain("integer in the layer, but text in the file"));
        Assert.That(await schools.EntryAsync("version, table_name"), Is.EqualTo(before));
    }
}
