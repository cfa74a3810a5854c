using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Jobs;

namespace Heimdall.ConformanceTests.OgcApi;

internal sealed class ProcessTests
{
    private Server server = null!;
    private HttpClient client = null!;

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        var shared = await Shared.ServerAsync();
        (server, client) = (shared, shared.As("operator", Shared.Password));
    }

    [OneTimeTearDown]
    public void Stop() => client.Dispose();

    [Test]
    public async Task Anyone_may_read_the_descriptions()
    {
        var page = await server.Anonymous.GetAsync("ogcapi/processes?limit=1").JsonAsync();
        Assert.That(page["links"]!.AsArray().Select(link => (string?)link!["rel"]), Does.Contain("next"));
        var process = await server.Anonymous.GetAsync((string)page["processes"]!.AsArray().Single()!["links"]![0]!["href"]!).JsonAsync();
        Assert.That((string?)process["inputs"]!["max-eta"]!["schema"]!["type"], Is.EqualTo("number"));
        Assert.That((string?)(await server.Anonymous.GetAsync("ogcapi/processes/none").JsonAsync(HttpStatusCode.NotFound))["type"], Does.EndWith("no-such-process"));
    }

    [Test]
    public async Task An_assessment_of_uploaded_data_gives_its_summary_and_the_addresses_of_its_layers()
    {
        var results = await client.ExecuteAsync("impact-summary", JobApi.Assessment("proc_inline")).JsonAsync();
        Assert.That((double?)results["summary"]!["value"]!["people_at_risk"], Is.EqualTo(5));
        var layer = results["layers"]!["value"]!.AsArray().Single(entry => (string?)entry!["name"] == "proc_inline_assets")!;
        Assert.That((await client.GetAsync((string)layer["features"]!).JsonAsync())["features"]!.AsArray(), Has.Count.EqualTo(2));
        Assert.That(await client.GetStringAsync((string)layer["wfs"]!), Does.Contain("numberReturned=\"2\""));
    }

    [Test]
    public async Task A_job_document_names_the_data_that_comes_with_it()
    {
        var zip = Scratch.PathFor("homes.zip");
        ZipFile.CreateFromDirectory(Path.GetDirectoryName(Scratch.Write("homes.csv", JobApi.Homes))!, zip);
        var summary = await client.ExecuteAsync("impact-summary", $$"""
            {"outputs":{"summary":{} },"inputs":{"hazard-data":{{JobApi.Fire}},"assets-data":{"encoding":"base64","value":"{{Convert.ToBase64String(File.ReadAllBytes(zip))}}"},
             "job":{"name":"proc_whole","hazard":[{"source":"hazard-data"}],"assets":[{"source":"assets-data","label":"homes","where":"people > 2"}]} } }
            """).JsonAsync();
        Assert.That((int?)summary["assets"]!["homes"]!["at_risk"], Is.EqualTo(1));
    }

    [Test]
    public async Task Every_input_is_a_setting_of_the_job()
    {
        var inputs = new JsonObject();
        foreach (var (id, input) in (await client.GetAsync("ogcapi/processes/impact-summary").JsonAsync())["inputs"]!.AsObject())
        {
            inputs[id] = (id, (string?)input!["schema"]!["type"]) switch
            {
                ("job" or "scenario" or "gois" or "population" or "population-table" or "damage-curves" or "time-field", _) => null,
                ("hazard-type", _) => "flood",
                ("time-unit", _) => "hours",
                ("period", _) => "night",
                ("earlier", _) => "fire=scars",
                ("assets", _) => "other=proc_absent",
                ("date-order", _) => "day-first",
                (_, "number") => 1,
                (_, "boolean") => false,
                _ => (JsonNode)"proc_absent",
            };
        }

        var given = new JsonObject(inputs.Where(input => input.Value is not null).Select(input => KeyValuePair.Create(input.Key, input.Value?.DeepClone())));
        var job = await client.SubmitAsync("impact-summary", new JsonObject { ["inputs"] = given }.ToJsonString());
        Assert.That((string?)(await client.UntilAsync(job))["message"], Does.Contain("proc_absent"));
    }

    [Test]
    public async Task A_file_of_the_server_is_no_source_and_bad_input_fails_once()
    {
        var job = await client.SubmitAsync("impact-summary", $$"""
            {"inputs":{"name":"proc_file","hazard-data":{{JobApi.Fire}},"assets":"{{Scratch.Write("homes.csv", JobApi.Homes)}}"} }
            """);
        var status = await client.UntilAsync(job);
        Assert.That((string?)status["status"], Is.EqualTo("failed"));
        Assert.That(await client.GetAsync(job + "/results").RefusalAsync(), Does.StartWith("There is no").And.EqualTo((string?)status["message"]));
        Assert.That(await server.Site.SqlAsync($"SELECT attempts FROM heimdall.jobs WHERE id = '{status["jobID"]}'"), Is.EqualTo("1"));
    }

    [TestCase("""{"inputs":{"hazard":"a"}}""", "needs a name")]
    [TestCase("""{"inputs":{"name":"proc_bad"}}""", "needs a hazard")]
    [TestCase("""{"inputs":{"name":"proc_bad","hazard":"a","max_eta":1}}""", "no input 'max_eta'")]
    [TestCase("""{"inputs":{"name":"proc_bad","hazard":"a","max-eta":"1,5"}}""", "must be a number")]
    [TestCase("""{"inputs":{"name":"proc_bad","hazard":"a","goi-buffer":5}}""", "needs gois")]
    [TestCase("""{"inputs":{"name":["a","b"],"hazard":"a"}}""", "only once")]
    [TestCase("""{"inputs":{"name":"a","name":"b"}}""", "not JSON")]
    [TestCase("""{"inputs":{"name":"\ud800"}}""", "not JSON")]
    [TestCase("""{"inputs":{"name":"proc_bad","hazard":"a\u0000"}}""", "null character")]
    [TestCase("""{"inputs":{"job":{"name":"proc_bad","hazard":[{"source":"a"}]},"max-eta":1}}""", "belongs in there")]
    [TestCase("""{"inputs":{"job":{"name":"proc_bad","hazard":[{"source":"a"}]},"hazard-data":"x"}}""", "does not use the data")]
    [TestCase("""{"inputs":{"name":"proc_bad","hazard-data":""}}""", "^hazard-data.csv: It is empty")]
    [TestCase("""{"outputs":{"map":{}}}""", "no output 'map'")]
    [TestCase("""{"inputs":[]}""", "not JSON")]
    [TestCase("<Execute/>", "not JSON")]
    [TestCase("", "not JSON")]
    public async Task A_mistake_is_named(string body, string reason) => Assert.That(await client.ExecuteAsync("impact-summary", body).RefusalAsync(), Does.Match(reason));

    [Test]
    public async Task Outputs_come_in_a_document_by_reference_or_raw()
    {
        const string Inputs = """ "inputs":{"literal":"<ñ>","box":{"bbox":[1,2,3,4]},"complex":{"value":"<script/>","mediaType":"text/html"} } """;
        var document = await client.ExecuteAsync("echo", $$"""{ {{Inputs}},"outputs":{"literal":{},"box":{},"complex":{"transmissionMode":"reference"} } }""").JsonAsync();
        Assert.That(((string?)document["literal"], document["box"]!["bbox"]!.ToJsonString()), Is.EqualTo(("<ñ>", "[1,2,3,4]")));
        using var page = await client.GetAsync((string)document["complex"]!["href"]!);
        Assert.That(await page.Content.ReadAsStringAsync(), Is.EqualTo("<script/>"));
        Assert.That(page.Headers.GetValues("Content-Security-Policy").Single(), Does.StartWith("sandbox"));

        using var parts = await client.ExecuteAsync("echo", $$"""{ {{Inputs}},"response":"raw"}""");
        Assert.That(parts.Content.Headers.ContentType!.MediaType, Is.EqualTo("multipart/related"));
        Assert.That(await parts.Content.ReadAsStringAsync(), Does.Contain("Content-ID: <literal>").And.Contain("\r\n\r\n<ñ>\r\n"));
    }

    [Test]
    public async Task A_job_shows_its_progress_and_can_be_dismissed_but_only_by_its_owner_and_administrators()
    {
        const string Body = """{"inputs":{"literal":"x","pause":60}}""";
        using HttpClient admin = server.As("admin", Shared.Password), responder = server.As("responder", Shared.Password);
        await responder.ExecuteAsync("echo", Body).JsonAsync(HttpStatusCode.Forbidden);
        await server.Anonymous.ExecuteAsync("echo", Body).JsonAsync(HttpStatusCode.Unauthorized);
        var job = await client.SubmitAsync("echo", Body);
        var status = await client.UntilAsync(job, status => (int?)status["progress"] > 0);
        Assert.That(((string?)status["status"], (string?)status["message"]), Is.EqualTo(("running", "Pausing")));
        Assert.That((string?)(await client.GetAsync(job + "/results").JsonAsync(HttpStatusCode.NotFound))["type"], Does.EndWith("result-not-ready"));

        var id = (string)status["jobID"]!;
        Assert.That(await admin.GetStringAsync("ogcapi/jobs?status=running&processID=echo&f=html"), Does.Contain(id));
        Assert.That(await client.GetStringAsync("ogcapi/jobs?status=failed"), Does.Not.Contain(id));
        Assert.That(await responder.GetStringAsync("ogcapi/jobs"), Does.Not.Contain(id));
        await responder.GetAsync(job).JsonAsync(HttpStatusCode.NotFound);
        await responder.DeleteAsync(job).JsonAsync(HttpStatusCode.NotFound);
        await server.Anonymous.GetAsync(job).JsonAsync(HttpStatusCode.Unauthorized);

        Assert.That((string?)(await client.DeleteAsync(job).JsonAsync())["status"], Is.EqualTo("dismissed"));
        await Assert.ThatAsync(() => server.Site.SqlAsync($"SELECT pg_try_advisory_lock(hashtextextended('job {id}', 0))"), Is.EqualTo("t").After(40_000, 200));
        Assert.That((string?)(await admin.GetAsync(job).JsonAsync())["status"], Is.EqualTo("dismissed"));
    }

    [Test]
    public async Task A_job_sees_only_the_layers_that_its_owner_sees()
    {
        (await Shared.RunAsync("import", Scratch.Write("proc_secret.geojson", JobApi.Fire), "--group", "police")).Succeeded();
        var body = new JsonObject { ["inputs"] = new JsonObject { ["name"] = "proc_hidden", ["hazard"] = "proc_secret" } }.ToJsonString();
        Assert.That(await client.ExecuteAsync("impact-summary", body).RefusalAsync(), Is.EqualTo("There is no layer 'proc_secret'."));
        using var admin = server.As("admin", Shared.Password);
        await admin.ExecuteAsync("impact-summary", body).JsonAsync();
    }
}
