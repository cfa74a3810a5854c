using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>Runs assessments on the shared server, and reads their layers back through WFS.</summary>
internal static class Assess
{
    public static string Data(string path) => Checkout.Reference("data/" + path);

    public static async Task<JsonNode> SummaryAsync(string name, params string[] options) => (await Shared.RunAsync(["assess", "--name", name, "--public", "--json", .. options])).Json;

    public static async Task<string> RefusalAsync(params string[] options) => (await Shared.RunAsync(["assess", "--name", $"refused_{Guid.NewGuid():N}", .. options])).Refusal();

    /// <summary>The properties of a layer's features.</summary>
    public static async Task<List<JsonNode>> RowsAsync(string layer, string filter = "INCLUDE")
    {
        var query = $"wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames={layer}&outputFormat=geojson&cql_filter={Uri.EscapeDataString(filter)}";
        return [.. JsonNode.Parse(await (await Shared.ServerAsync()).Anonymous.GetStringAsync(query))!["features"]!.AsArray().Select(feature => feature!["properties"]!)];
    }

    /// <summary>A GeoJSON file. Each feature is its geometry's JSON and the members of its properties.</summary>
    public static string File(string name, params (string Geometry, string Properties)[] features) => Scratch.Write(
        name + ".geojson",
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features.Select(each => $$$"""{"type":"Feature","geometry":{{{each.Geometry}}},"properties":{ {{{each.Properties}}} }}"""))}}]}""");

    public static string Box(double west, double south, double east, double north) =>
        $$"""{"type":"Polygon","coordinates":[[[{{west}},{{south}}],[{{east}},{{south}}],[{{east}},{{north}}],[{{west}},{{north}}],[{{west}},{{south}}]]]}""";

    public static string Point(double x, double y) => $$"""{"type":"Point","coordinates":[{{x}},{{y}}]}""";

    public static string Line(double x0, double y0, double x1, double y1) => $$"""{"type":"LineString","coordinates":[[{{x0}},{{y0}}],[{{x1}},{{y1}}]]}""";

    /// <summary>The value at a path such as "assets.roads.at_risk".</summary>
    public static JsonNode? At(this JsonNode node, string path) =>
        path.Split('.').Aggregate((JsonNode?)node, (at, step) => int.TryParse(step, out var index) ? at![index] : at![step]);

    public static double Number(this JsonNode node, string path) => (double)node.At(path)!;

    public static string? Text(this JsonNode node, string path) => node.At(path)?.ToString();

    public static string Warnings(this JsonNode summary) => string.Join('\n', summary["warnings"]!.AsArray());
}
