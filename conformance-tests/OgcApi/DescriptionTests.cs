using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Heimdall.ConformanceTests.OgcApi;

internal sealed partial class DescriptionTests : ApiFixture
{
    [Test]
    public async Task The_definition_describes_limit_bbox_and_datetime_as_the_standard_does()
    {
        var definition = await JsonAsync(LinkIn(await JsonAsync("ogcapi"), "service-desc")!);
        var parameters = definition["components"]!["parameters"]!;
        foreach (var name in new[] { "limit", "bbox", "datetime" })
        {
            var parameter = parameters[name]!;
            Assert.That(((string?)parameter["style"], (bool?)parameter["explode"], (bool?)parameter["required"]), Is.EqualTo(("form", false, false)), name);
            Assert.That(definition["paths"]!["/collections/{collectionId}/items"]!.ToJsonString(), Does.Contain($"#/components/parameters/{name}\""));
        }

        Assert.That(((int?)parameters["bbox"]!["schema"]!["minItems"], (int?)parameters["bbox"]!["schema"]!["maxItems"], (int?)parameters["limit"]!["schema"]!["minimum"]), Is.EqualTo((4, 6, 1)));
        Assert.That(JsonNode.DeepEquals(definition["paths"]!["/collections"], (await JsonAsync("openapi.json"))["paths"]!["/ogcapi/collections"]));
    }

    [Test]
    public async Task The_description_of_all_json_routes_is_valid_openapi()
    {
        var definition = await JsonAsync("openapi.json");
        (await Harness.Programs.PythonAsync("check_openapi.py", Harness.Scratch.Write("openapi.json", definition.ToJsonString()))).Succeeded();
        Assert.That(
            definition["paths"]!.AsObject().Select(path => path.Key),
            Is.SupersetOf(new[] { "/scenarios", "/scenarios/{id}/snapshots", "/measures/{id}", "/isas/jobs", "/api/assessments/{name}/corrections", "/ogcapi/processes", "/health" }));
        foreach (var path in new[] { "/scenarios/snapshots/{snapshot}", "/scenarios/{id}/snapshots/{number}" })
        {
            Assert.That(
                definition["paths"]![path]!["get"]!["responses"]!["200"]!["content"]!.AsObject().Select(type => type.Key),
                Is.EquivalentTo(new[] { "application/vnd.api+json", "application/pdf", "text/html", "application/vnd.api+xml", "application/cap+xml" }));
        }
    }

    [Test]
    public async Task Every_path_of_the_definition_answers_in_every_format_that_it_names_and_refuses_other_parameters()
    {
        var definition = await JsonAsync("ogcapi/api");
        var values = new Dictionary<string, string>
        {
            ["collectionId"] = "api_fire",
            ["featureId"] = "api_fire.1",
            ["tileMatrixSetId"] = "WebMercatorQuad",
            ["tileMatrix"] = "10",
            ["tileRow"] = "378",
            ["tileCol"] = "520",
            ["processId"] = "echo",
        };
        Assert.That(definition["paths"]!.AsObject(), Has.Count.EqualTo(23));

        // Jobs need a signed-in caller, and have tests of their own.
        foreach (var (path, item) in definition["paths"]!.AsObject().Where(entry => entry.Value!["get"] is not null && !entry.Key.StartsWith("/jobs", StringComparison.Ordinal)))
        {
            var address = definition["servers"]![0]!["url"] + values.Aggregate(path, (filled, pair) => filled.Replace($"{{{pair.Key}}}", pair.Value, StringComparison.Ordinal));
            HashSet<string> types = [];
            foreach (var format in item!["get"]!["parameters"]!.AsArray()[^1]!["schema"]!["enum"]!.AsArray())
            {
                using var response = await SendAsync($"{address}?f={format}");
                Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.OK), $"{address}?f={format}");
                types.Add(response.Content.Headers.ContentType!.MediaType!);
            }

            Assert.That(types, Is.EquivalentTo(item["get"]!["responses"]!["200"]!["content"]!.AsObject().Select(type => type.Key.Split(';')[0])), path);
            Assert.That((string?)(await JsonAsync(address + "?unknown=1", HttpStatusCode.BadRequest))["detail"], Does.Contain("'unknown'"));
        }
    }

    [TestCase("ogcapi", "self alternate service-desc service-doc conformance data tiling-schemes processes")]
    [TestCase(Collections, "self alternate")]
    [TestCase(Collections + "/api_shapes", "self alternate items queryables tilesets-map tilesets-vector")]
    [TestCase(Collections + "/api_table", "self alternate items queryables")]
    [TestCase(Collections + "/api_grid", "self alternate tilesets-map")]
    [TestCase(Collections + "/api_impact", "self alternate tilesets-map tilesets-vector")]
    [TestCase(SpotItems + "?limit=5&offset=5", "self alternate next prev collection")]
    [TestCase(SpotItems + "/api_spots.3", "self alternate collection")]
    [TestCase(Collections + "/api_fire/tiles/WorldCRS84Quad", "self alternate item tiling-scheme")]
    public async Task Links_have_a_relation_and_a_type_and_lead_to_something_of_that_type(string address, string relations)
    {
        var links = (await JsonAsync(address))["links"]!.AsArray();
        Assert.That(links.Select(link => ((string)link!["rel"]!).Split('/')[^1]).Distinct(), Is.EquivalentTo(relations.Split(' ')));
        foreach (var link in links)
        {
            using var response = await SendAsync(Variable().Replace((string)link!["href"]!, "0"));
            Assert.That((response.StatusCode, response.Content.Headers.ContentType?.MediaType), Is.EqualTo((HttpStatusCode.OK, ((string)link["type"]!).Split(';')[0])), link.ToJsonString());
        }
    }

    [Test]
    public async Task A_collection_agrees_with_its_entry_in_the_list_which_has_only_layers_with_features()
    {
        var listed = (await JsonAsync(Collections))["collections"]!.AsArray().Where(entry => ((string)entry!["id"]!).StartsWith("api_", StringComparison.Ordinal)).ToList();
        Assert.That(listed.Select(entry => (string?)entry!["id"]), Is.SupersetOf(new[] { "api_spots", "api_table", "api_shapes_lines" }).And.None.AnyOf("api_secret", "api_grid", "api_impact"));
        foreach (var entry in listed)
        {
            Assert.That(JsonNode.DeepEquals(entry, await JsonAsync($"{Collections}/{entry!["id"]}")), entry.ToJsonString());
        }

        var fire = await JsonAsync($"{Collections}/api_fire");
        Assert.That(fire["extent"]!["spatial"]!["bbox"]!.ToJsonString(), Is.EqualTo("[[2.82,42.41,2.89,42.49]]"));
        Assert.That(fire["extent"]!["temporal"]!["interval"]!.ToJsonString(), Is.EqualTo("""[["2024-07-01T10:00:00Z","2024-07-02T10:00:00Z"]]"""));
        Assert.That((string?)(await JsonAsync($"{Collections}/api_shapes"))["storageCrs"], Is.EqualTo(Epsg + "3035"));
    }

    [Test]
    public async Task Queryables_give_each_field_its_type() => Assert.That(
        (await JsonAsync($"{Collections}/api_spots/queryables"))["properties"]!.AsObject().Select(field => $"{field.Key} {field.Value!["format"] ?? field.Value["type"]}"),
        Is.EqualTo(new[] { "geometry geometry-point", "name string", "beds integer", "seen date-time" }));

    [TestCase("")]
    [TestCase("/items")]
    [TestCase("/items/1")]
    [TestCase("/queryables")]
    [TestCase("/tiles/WebMercatorQuad?f=tilejson")]
    [TestCase("/map/tiles")]
    public async Task A_hidden_layer_reads_exactly_as_a_missing_one(string path)
    {
        var (hidden, missing) = (await JsonAsync($"{Collections}/api_secret{path}", HttpStatusCode.NotFound), await JsonAsync($"{Collections}/api_absent{path}", HttpStatusCode.NotFound));
        Assert.That(hidden.ToJsonString().Replace("secret", "absent", StringComparison.Ordinal), Is.EqualTo(missing.ToJsonString()));
        await JsonAsync($"private/{Collections}/api_secret{path}", HttpStatusCode.Unauthorized);
        using var responder = Server.As("responder", Shared.Password);
        Assert.That(await responder.GetStringAsync($"private/{Collections}/api_secret{path}"), Does.Contain("/private/ogcapi/").And.Not.Contain(Server.Address + "/ogcapi"));
    }

    [TestCase(SpotItems + "?offset=30")]
    [TestCase(SpotItems + "/35")]
    [TestCase(SpotItems + "?filter=name%3D'%22%3E%3Cscript%3E'")]
    [TestCase(SpotItems + "?%3Cscript%3E=1")]
    [TestCase(Collections + "/%3Cscript%3E")]
    public async Task A_browser_gets_a_page_in_which_text_stays_text(string address)
    {
        using var response = await SendAsync(address, ("Accept", "text/html,application/xhtml+xml,*/*;q=0.8"));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.StartWith("<!DOCTYPE html>").And.Contain("&lt;script&gt;").And.Not.Contain("<script"));
        Assert.That(Header(response, "Content-Security-Policy"), Does.StartWith("default-src 'none'"));
    }

    [TestCase("api_shapes", "<path class=\"area\"")]
    [TestCase("api_table", "<td>007</td>")]
    public async Task Pages_show_collections_of_geometries_and_tables(string layer, string expected) =>
        Assert.That(await Server.Anonymous.GetStringAsync($"{Collections}/{layer}/items?f=html"), Does.Contain(expected));

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Variable();
}
