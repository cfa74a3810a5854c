using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

/// <summary>A fire that advances east by 20 pixels at 06:00, 07:00 and 09:00, with a farm in each band.</summary>
internal sealed class AssessmentTests
{
    private const string Group = "wms_blaze";

    [OneTimeSetUp]
    public async Task Assess()
    {
        static string Table(string name, string fields, params string[] rows) => Scratch.Write($"{name}.csv", string.Join('\n', rows.Select(row => "\"SRID=4326;" + row.Replace(");", ")\";", StringComparison.Ordinal)).Prepend($"WKT;{fields}")));
        await RunAsync(
            "assess", "--name", Group, "--title", "Blaze: day one", "--public",
            "--hazard", Table("fronts", "time", $"{Square(2.8, 42.42, 2.82, 42.48)};2024-07-01T06:00:00Z", $"{Square(2.8, 42.42, 2.84, 42.48)};2024-07-01T07:00:00Z", $"{Square(2.8, 42.42, 2.86, 42.48)};2024-07-01T09:00:00Z"),
            "--assets", Table("farms", "name", "POINT(2.81 42.45);first", "POINT(2.83 42.45);second", "POINT(2.85 42.45);third"),
            "--assets", Table("tracks", "name", "LINESTRING(2.81 42.43,2.81 42.47);track"),
            "--assets", Table("woods", "name", $"{Square(2.805, 42.44, 2.815, 42.46)};wood"),
            "--gois", Table("parishes", "name", $"{Square(2.8, 42.41, 2.81, 42.49)};parish"));
    }

    [Test]
    public async Task An_assessment_is_a_named_group_with_its_times_and_the_smallest_things_on_top()
    {
        var group = LayerIn(await TextAsync(GetCapabilities), Group)!;
        Assert.That(group.Element(Ns + "Title")!.Value, Is.EqualTo("Blaze: day one"));
        Assert.That(group.Elements(Ns + "Layer").Select(layer => layer.Element(Ns + "Name")!.Value[(Group.Length + 1)..]), Is.EqualTo(new[] { "farms", "tracks", "woods", "gois", "hazard" }));
        Assert.That(group.Element(Ns + "Dimension")!.Value, Is.EqualTo("2024-07-01T06:00:00Z,2024-07-01T07:00:00Z,2024-07-01T09:00:00Z"));
        using var listed = await DrawAsync($"LAYERS={Group}_hazard,{Group}_gois,{Group}_woods,{Group}_tracks,{Group}_farms&{Valley}");
        Assert.That((await DrawAsync($"LAYERS={Group}&{Valley}")).Bytes, Is.EqualTo(listed.Bytes));
        Assert.That((await IdentifyAsync(Group, $"{Valley}&I=9&J=50")).Select(feature => (string?)feature["name"]), Is.EqualTo(new[] { "first", "track", "wood", "parish", null }));
        Assert.That(await TextAsync($"{GetFeatureInfo}LAYERS={Group}&QUERY_LAYERS={Group}_farms&{Valley}&I=9&J=50"), Does.Contain("first").And.Not.Contain("track"));
        Assert.That((await ImageAsync($"wms?REQUEST=GetLegendGraphic&LAYER={Group}")).Height, Is.GreaterThan((await ImageAsync($"wms?REQUEST=GetLegendGraphic&LAYER={Group}_hazard")).Height));
    }

    [Test]
    public async Task Capabilities_with_groups_and_times_are_valid_in_both_versions()
    {
        await OfficialSchemas.ValidateAsync(await TextAsync(GetCapabilities), "wms-1.3");
        var older = await TextAsync(GetCapabilities + "&VERSION=1.1.1");
        await OfficialSchemas.ValidateByDoctypeAsync(older);
        Assert.That(older, Does.Contain("<Extent name=\"time\" default=\"2024-07-01T09:00:00Z\""));
    }

    [TestCase("2024-07-01T05:59:59Z", 0)]
    [TestCase("2024-07-01T06:00:00Z", 20)]
    [TestCase("2024-07-01T06:59:59.999Z", 20)]
    [TestCase("2024-07-01T07:00:00.000Z", 40)]
    [TestCase("2024-07-01T09:30+02:00", 40)]
    [TestCase("2024-07-01T08", 40)]
    [TestCase("2024-07-01T07:30:00Z/2024-07-01T08:30:00Z", 40)]
    [TestCase("2024-07-01T07:00:00Z,2024-07-01T06:00:00Z", 40)]
    [TestCase("2024-06-30", 0)]
    [TestCase("2024-07-01", 60)]
    [TestCase("2024-06", 0)]
    [TestCase("2024", 60)]
    [TestCase("current", 60)]
    [TestCase("", 60)]
    public async Task A_time_shows_what_had_been_reached_by_then(string time, int front)
    {
        Assert.That((await DrawAsync($"LAYERS={Group}_hazard&{Valley}&TIME={time}")).Inked().Right, Is.EqualTo(front).Within(1));
        Assert.That((await DrawAsync($"LAYERS={Group}_farms&{Valley}&TIME={time}")).Inked().Right, Is.EqualTo(Math.Max(0, front - 6)).Within(1));
        Assert.That(await IdentifyAsync(Group, $"{Valley}&I=50&J=50&TIME={time}"), Has.Count.EqualTo(front == 60 ? 2 : 0));
    }

    [TestCase("yesterday")]
    [TestCase("2024-13-01")]
    [TestCase("2024-07-02/2024-07-01")]
    public async Task A_time_that_is_not_understood_is_refused(string time) =>
        Assert.That((string?)(await RefusalAsync($"{GetMap}LAYERS={Group}&{Valley}&TIME={time}")).Attribute("code"), Is.EqualTo("InvalidDimensionValue"));

    [TestCase("", "99 Default value used: time=2024-07-01T09:00:00Z ISO8601")]
    [TestCase("&TIME=2024", "")]
    public async Task The_default_time_is_named_in_a_warning(string time, string warning) => Assert.That(await WarningAsync($"{GetMap}LAYERS={Group}&{Valley}{time}"), Is.EqualTo(warning));

    [Test]
    public async Task Qgis_plays_the_fire()
    {
        var folder = Scratch.NewFolder();
        var report = (await Programs.PythonAsync("qgis_wms_time.py", (await Shared.ServerAsync()).Address + "/wms", "Blaze: day one", "2.8,42.4,2.9,42.5", "60", folder)).Json;
        Assert.That(((bool)report["active"]!, (string?)report["frames"]![0]), Is.EqualTo((true, "2024-07-01T06:00:00Z")));
        Assert.That(Directory.GetFiles(folder).Order().Select(frame => SKBitmap.Decode(frame).Inked().Right), Is.EqualTo(new[] { 20, 40, 40, 60 }).Within(1));
    }

    [Test]
    public async Task A_private_group_is_refused_as_a_missing_one()
    {
        await RunAsync("assess", "--name", "wms_hushed", "--signed-in", "--hazard", $"{Group}_hazard");
        Assert.That(await TextAsync(GetCapabilities), Does.Not.Contain("wms_hushed"));
        Assert.That((await RefusalAsync($"{GetMap}{Valley}&LAYERS=wms_hushed.group")).Value, Does.StartWith("There is no layer 'wms_hushed.group'"));
        using var responder = (await Shared.ServerAsync()).As("responder", Shared.Password);
        Assert.That(SKBitmap.Decode(await responder.GetByteArrayAsync($"{GetMap}{Valley}&LAYERS=wms_hushed")).Inked().Right, Is.EqualTo(60).Within(1));
    }

    [Test]
    public async Task A_layer_keeps_its_name_against_a_group_and_both_can_be_drawn()
    {
        await LoadAsync("wms_clash", "n", [$"{Square(2.8, 42.4, 2.83, 42.5)};1"]);
        await RunAsync("assess", "--name", "wms_clash", "--public", "--hazard", "wms_clash", "--hazard-buffer", "2000", "--assets", $"farms={Group}_farms");
        var group = LayerIn(await TextAsync(GetCapabilities), "wms_clash.group")!;
        Assert.That(group.Elements(Ns + "Layer").Select(layer => layer.Element(Ns + "Name")!.Value), Is.EqualTo(new[] { "wms_clash_farms", "wms_clash_hazard" }));
        Assert.That((await DrawAsync($"LAYERS=wms_clash&{Valley}")).Inked().Right, Is.EqualTo(30).Within(1));
        Assert.That((await DrawAsync($"LAYERS=wms_clash.group&{Valley}")).Inked().Right, Is.EqualTo(55).Within(1));
        Assert.That((await DrawAsync($"LAYERS={Group}.group&{Valley}")).Inked().Right, Is.EqualTo(60).Within(1));
    }
}
