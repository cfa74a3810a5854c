using System.Text;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Import;

internal sealed class TableTests
{
    [TestCase("utf-8", "codi,nom,lat,lon,habitants\n08001,Àger,42.5,2.875,1250\n17086,Pau,42.25,3,87\n")]
    [TestCase("utf-16", "codi\tnom\tBreitengrad\tLängengrad\thabitants\r\n08001\tÀger\t42,5\t2,875\t1250\r\n17086\tPau\t42,25\t3\t87\r\n")]
    [TestCase("windows-1252", "Escoles, 2024;;;;\r\n;;;;\r\ncodi;nom;Latitud;Longitud;habitants\r\n08001;Àger;42,5;2,875;1.250\r\n17086;Pau;42,25;3;87\r\n;;;;\r\nFont: ICGC;;;;\r\n")]
    [TestCase("utf-8", "sep=|\ncodi|nom|Latitude (N)|Longitude (E)|habitants\n08001| Àger |42°30'N|2°52'30\"E|1 250\n\n17086|Pau|42.25°|3|87")]
    [TestCase("utf-8", "codi,nom,lat,lon,habitants\n,,deg,deg,(people)\n08001,Àger\0,42.5,2.875,\"1,250\"\n17086,Pau,42.25,3,87\nTotal,,84.75,5.875,1337\n")]
    public async Task A_table_loads_alike_however_it_was_saved(string encodingName, string text)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(encodingName);
        var table = await Imported.FileAsync(Scratch.Write("schools.csv", [.. encoding.Preamble, .. encoding.GetBytes(text)]));
        Assert.That(await table.RowsAsync("ST_AsEWKT(geom), f1, f2, f5 + 0"), Is.EqualTo(new[] { "SRID=4326;POINT(2.875 42.5)|08001|Àger|1250", "SRID=4326;POINT(3 42.25)|17086|Pau|87" }));
    }

    [Test]
    public async Task A_workbook_gives_a_layer_for_each_sheet_that_holds_anything()
    {
        var path = Scratch.PathFor("book.xlsx");
        (await Programs.PythonAsync("write_workbook.py", path)).Succeeded();
        var book = await Imported.FileAsync(path, "--time-zone", "Europe/Madrid");
        Assert.That(book.Outcome.Output.Trim().Split('\n'), Has.Length.EqualTo(2));
        Assert.That(await book.Part("Totals").RowsAsync("f1, f2"), Is.EqualTo(new[] { "Alt Empordà|141517" }));
        Assert.That(
            await book.Part("Escoles").RowsAsync("ST_AsText(geom), f1, f5, f6"),
            Is.EqualTo(new[] { "POINT(2.875 42.5)|08001|2012-07-22|2012-07-22 10:54:00+00", "POINT(3 42.25)|17086|2020-01-02|2012-07-22 22:00:00+00" }));
    }

    [Test]
    public async Task A_number_that_reads_two_ways_stays_text_until_the_mark_is_given()
    {
        const string Table = "name;height\nBonaigua;2,266\nCunit;17\n";
        var doubtful = await Imported.TextAsync("heights.csv", Table);
        Assert.That((await doubtful.FieldsAsync(), doubtful.Outcome.Errors.Contains("--decimal", StringComparison.Ordinal)), Is.EqualTo(("name:text height:text", true)));
        Assert.That(await (await Imported.TextAsync("heights.csv", Table, "--decimal", "point")).RowsAsync("f2 + 0"), Is.EqualTo(new[] { "2266", "17" }));
    }

    [Test]
    public async Task Times_without_a_zone_stay_text_unless_they_are_the_time_field()
    {
        var table = await Imported.TextAsync(
            "times.csv", "a,b,c\n01/02/2024 10:00,2024-02-01 10:00,2024-02-01\n", "--time-field", "A", "--date-order", "day-first", "--time-zone", "Europe/Madrid");
        Assert.That(await table.FieldsAsync(), Is.EqualTo("a:datetime b:text c:date"));
        Assert.That((await table.EntryAsync("time_field"), (await table.RowsAsync("f1"))[0]), Is.EqualTo(("a", "2024-02-01 09:00:00+00")));
    }

    [Test]
    public async Task WKT_and_named_columns_give_geometry()
    {
        var lines = await Imported.TextAsync("lines.csv", "name,shape\nN-II,\"LINESTRING (480000 4690000, 480100 4690100)\"\n", "--crs", "EPSG:25831");
        Assert.That((await lines.FieldsAsync(), (await lines.RowsAsync("ST_AsEWKT(geom)"))[0]), Is.EqualTo(("name:text", "SRID=25831;LINESTRING(480000 4690000,480100 4690100)")));
        var points = await Imported.TextAsync("points.csv", "a;b\n4.690.000,5;480.000,25\n", "--crs", "EPSG:25831", "--x-field", "b", "--y-field", "a");
        Assert.That(await points.RowsAsync("ST_AsText(geom)"), Is.EqualTo(new[] { "POINT(480000.25 4690000.5)" }));
    }

    [TestCase("x,y\n480000,4690000\n", "does not say which CRS.*--crs")]
    [TestCase("lat,lon\n39.7,-121.5\n-121.6,39.8\n", "row 3 .* off the globe.*--crs")]
    [TestCase("lat,lon\n-121.6,39.8\n", "look swapped.*--x-field")]
    [TestCase("lat,lon\n4690000,480000\n", "off the globe.*--crs")]
    [TestCase("x,y\n2.87,42.42\n", "look like degrees.*--crs", "--crs", "EPSG:25831")]
    [TestCase("x,y\n4690000,480000\n", "far outside.*--crs", "--crs", "EPSG:25831")]
    [TestCase("x;y\n480.000;4690000\n", "fraction or thousands.*--decimal", "--crs", "EPSG:25831")]
    [TestCase("lat,lon\n42.5,east\n", "Row 2 has 'east' under 'lon'")]
    [TestCase("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", "Several columns.*--x-field")]
    [TestCase("name,lat,lon\nPau,42,25,3,1\n", "Row 2 has 5 cells")]
    [TestCase("name,beds\n\"Pau,1\nRoses,2\n", "quote that is not closed")]
    [TestCase("name,day\nPau,01/02/2024\n", "--date-order", "--time-field", "day")]
    public async Task What_cannot_be_settled_is_refused_with_its_cause(string table, string message, params string[] options) =>
        Assert.That(await Imported.RefusalAsync(Scratch.Write("table.csv", table), options), Does.Match(message));
}
