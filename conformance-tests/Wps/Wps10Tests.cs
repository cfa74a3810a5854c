using System.Net;
using Heimdall.ConformanceTests.Jobs;

namespace Heimdall.ConformanceTests.Wps;

internal sealed class Wps10Tests() : WpsFixture("wps", "wps-1.0")
{
    private const string Request = "service=wps&version=1.0.0&request=";
    private const string Echo = Request + "Execute&identifier=echo&DataInputs=";

    [Test]
    public async Task Capabilities_without_a_version_list_only_this_one_and_all_processes_are_described()
    {
        var capabilities = await ValidAsync("service=wps&request=GetCapabilities&language=en-US");
        Assert.That(((string?)capabilities.Attribute("version"), One(capabilities, "ServiceTypeVersion").Value), Is.EqualTo(("1.0.0", "1.0.0")));
        Assert.That(All(await ValidAsync(Request + "DescribeProcess&identifier=ALL"), "ProcessDescription"), Has.Count.EqualTo(All(capabilities, "Process").Count));
        Assert.That(await Client.GetStringAsync("ows?service=WPS&request=GetCapabilities"), Does.Contain("impact-summary"));
    }

    [TestCase("", "MissingParameterValue")]
    [TestCase("service=wps&request=GetCapabilities&AcceptVersions=3.0.0", "VersionNegotiationFailed")]
    [TestCase(Request + "GetCapabilities&language=xx", "InvalidParameterValue")]
    [TestCase(Request + "DescribeProcess", "MissingParameterValue")]
    [TestCase(Request + "DescribeProcess&identifier=none", "InvalidParameterValue")]
    [TestCase(Request + "Launch", "OperationNotSupported")]
    [TestCase(Echo + "literal=a;pause=1@uom=minutes", "InvalidParameterValue")]
    [TestCase(Echo + "box=1,2,3", "InvalidParameterValue")]
    [TestCase(Echo + "literal=a&status=true", "InvalidParameterValue")]
    public async Task A_mistake_is_a_report_with_status_400(string request, string code) => Assert.That(await CodeAsync(request), Is.EqualTo(code));

    [Test]
    public async Task Execute_by_get_gives_a_document_or_a_raw_output()
    {
        var response = await ValidAsync(Echo + "literal=a=b; c@d;box=1,2,3,4,EPSG:3857;complex=AAE%3D@encoding=base64;&lineage=true&ResponseDocument=literal;box;complex@asReference=true");
        var outputs = One(response, "ProcessOutputs");
        Assert.That((One(outputs, "LiteralData").Value, One(outputs, "UpperCorner").Value, One(response, "ComplexData").Value), Is.EqualTo(("a=b; c@d", "3 4", "AAE=")));
        Assert.That(await Client.GetByteArrayAsync((string?)One(outputs, "Reference").Attribute("href")), Is.EqualTo(new byte[] { 0, 1 }));
        Assert.That(await TextAsync(Echo + "literal=%C3%B1&RawDataOutput=literal"), Is.EqualTo("ñ"));
    }

    [Test]
    public async Task A_stored_response_is_valid_at_once_shows_progress_and_ends_with_a_dismissal()
    {
        var location = (string)(await ValidAsync(Echo + "literal=a;pause=60&storeExecuteResponse=true&status=true")).Attribute("statusLocation")!;
        await ValidAsync(location);
        Assert.That(One(await UntilAsync(location, "percentCompleted"), "ProcessStarted").Value, Is.EqualTo("Pausing"));
        await ValidAsync(location.Replace("GetStatus", "Dismiss", StringComparison.Ordinal));
        Assert.That(One(await ValidAsync(location), "ProcessFailed").Value, Does.Contain("dismissed"));
    }

    [Test]
    public async Task An_anonymous_caller_is_asked_to_sign_in()
    {
        using var response = await (await Shared.ServerAsync()).Anonymous.GetAsync($"wps?{Echo}literal=a");
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Unauthorized));
    }

    [Test]
    public async Task Owslib_runs_an_assessment_in_the_background()
    {
        (await Shared.RunAsync("import", Scratch.Write("wps_homes.csv", JobApi.Homes))).Succeeded();
        var seen = (await Programs.PythonAsync("owslib_wps.py", $"{Client.BaseAddress}wps", "operator", Shared.Password, Scratch.Write("fire.geojson", JobApi.Fire), "wps_homes")).Json;
        Assert.That(seen["processes"]!.AsArray().GetValues<string>(), Is.SupersetOf(new[] { "impact-summary", "echo" }));
        Assert.That(((string?)seen["inputs"]!["hazard"], (string?)seen["inputs"]!["hazard-data"]), Is.EqualTo(("string", "ComplexData")));
        Assert.That(seen["statuses"]!.AsArray().GetValues<string>(), Is.EqualTo(new[] { "ProcessAccepted", "ProcessSucceeded", "Exception" }));
        Assert.That((double?)seen["summary"]!["people_at_risk"], Is.EqualTo(5));
        Assert.That(seen["layers"]!.AsArray().Select(layer => (string?)layer!["name"]), Does.Contain("wps_owslib_homes"));
        Assert.That(((string?)seen["reason"], seen["box"]!.ToJsonString()), Is.EqualTo(("There is no layer 'wps_absent'.", "[1.5,4.0]")));
    }
}
