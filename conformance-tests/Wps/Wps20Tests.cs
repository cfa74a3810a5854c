using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wps;

internal sealed class Wps20Tests() : WpsFixture("wps2", "wps-2.0")
{
    private const string Request = "Service=WPS&Version=2.0.0&Request=";
    private const string Note = """<n:note xmlns:n="urn:test" at="1"><n:b>Fire</n:b><n:i>&amp;</n:i> smoke</n:note>""";

    [Test]
    public async Task Capabilities_and_descriptions_come_by_get_and_by_post()
    {
        Assert.That(XNode.DeepEquals(await ValidAsync(Request + "GetCapabilities"), await ValidAsync(Xml("GetCapabilities", ""))));
        var identifiers = All(await ValidAsync(Request + "DescribeProcess&Identifier=ALL"), "Process").Select(process => All(process, "Identifier")[0].Value);
        Assert.That(identifiers, Is.Unique.And.SupersetOf(new[] { "echo", "impact-summary" }));
        Assert.That(All(await ValidAsync(Xml("DescribeProcess", "<ows:Identifier>echo</ows:Identifier>")), "BoundingBoxData"), Has.Count.EqualTo(2));
    }

    [TestCase("Service=WPS&Version=3.0.0&Request=GetCapabilities", "InvalidParameterValue")]
    [TestCase("Service=WMS&Version=2.0.0&Request=GetCapabilities", "InvalidParameterValue")]
    [TestCase(Request + "DescribeProcess&Identifier=none", "NoSuchProcess")]
    [TestCase(Request + "GetStatus&JobID=none", "NoSuchJob")]
    [TestCase(Request + "Execute&Identifier=echo", "OperationNotSupported")]
    public async Task A_mistake_is_a_report_with_status_400(string request, string code) => Assert.That(await CodeAsync(request), Is.EqualTo(code));

    [Test]
    public async Task Inline_xml_survives_in_a_document_raw_and_by_reference()
    {
        var input = $"""<Input id="complex"><Data>{Note}</Data></Input>""";
        Assert.That(One(await ValidAsync(Execute("sync", "document", input + """<Output id="complex"/>""")), "note").ToString(SaveOptions.DisableFormatting), Is.EqualTo(Note));
        Assert.That(await TextAsync(Execute("sync", "raw", input + """<Output id="complex"/>""")), Is.EqualTo(Note));
        var reference = One(await ValidAsync(Execute("sync", "document", input + """<Output id="complex" transmission="reference"/>""")), "Reference");
        Assert.That(await TextAsync(reference.Attributes().Single(attribute => attribute.Name.LocalName == "href").Value), Is.EqualTo(Note));
    }

    [TestCase("async")]
    [TestCase("auto")]
    public async Task A_background_job_has_an_id_of_its_own_and_gives_its_status_and_result_by_get_and_by_post(string mode)
    {
        var request = Execute(mode, "document", """
            <Input id="literal"><Data><LiteralValue>hello</LiteralValue></Data></Input>
            <Input id="box"><Data><ows:BoundingBox><ows:LowerCorner>1 2</ows:LowerCorner><ows:UpperCorner>3 4</ows:UpperCorner></ows:BoundingBox></Data></Input>
            <Output id="literal"/><Output id="box"/>
            """);
        var id = One(await ValidAsync(request), "JobID").Value;
        Assert.That(await TextAsync(request), Does.Not.Contain(id));
        await UntilAsync($"{Request}GetStatus&JobID={id}", "Succeeded");
        Assert.That(await TextAsync(Xml("GetStatus", $"<JobID>{id}</JobID>")), Does.Contain("Succeeded"));
        var result = await ValidAsync(Xml("GetResult", $"<JobID>{id}</JobID>"));
        Assert.That((One(result, "LiteralValue").Value, One(result, "LowerCorner").Value), Is.EqualTo(("hello", "1 2")));
        Assert.That(await TextAsync($"{Request}GetResult&JobID={id}"), Does.Contain("hello"));
    }

    [Test]
    public async Task A_running_job_has_no_result_and_can_be_dismissed()
    {
        var accepted = await ValidAsync(Execute("async", "raw", """<Input id="literal"><Data>a</Data></Input><Input id="pause"><Data>60</Data></Input><Output id="literal"/>"""));
        var job = $"&JobID={One(accepted, "JobID").Value}";
        Assert.That(One(await UntilAsync($"{Request}GetStatus{job}", "PercentCompleted"), "Status").Value, Is.EqualTo("Running"));
        Assert.That(await CodeAsync($"{Request}GetResult{job}"), Is.EqualTo("ResultNotReady"));
        Assert.That(One(await ValidAsync($"{Request}Dismiss{job}"), "Status").Value, Is.EqualTo("Dismissed"));
        Assert.That(await CodeAsync($"{Request}GetResult{job}"), Is.EqualTo("NoSuchJob"));
    }

    private static string Xml(string operation, string content, string attributes = "") =>
        $"""<{operation} xmlns="http://www.opengis.net/wps/2.0" xmlns:ows="http://www.opengis.net/ows/2.0" service="WPS" version="2.0.0" {attributes}>{content}</{operation}>""";

    private static string Execute(string mode, string response, string content) => Xml("Execute", "<ows:Identifier>echo</ows:Identifier>" + content, $"mode='{mode}' response='{response}'");
}
