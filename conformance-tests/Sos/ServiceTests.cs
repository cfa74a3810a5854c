using System.Net;
using System.Text;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.Sos;

/// <summary>Bindings, refusals, rights and descriptions.</summary>
internal sealed class ServiceTests
{
    private const string Soap12 = "http://www.w3.org/2003/05/soap-envelope", Soap11 = "http://schemas.xmlsoap.org/soap/envelope/", Start = "service=SOS&version=2.0.0&request=";

    private static readonly TestSensor Rain = new("sos-secret", "sos-secret-rain", "in") { Range = "0 12", Minutes = 15 };

    private SosClient sos = null!;

    [OneTimeSetUp]
    public async Task LoadAsync()
    {
        sos = new(await Shared.ServerAsync());
        await sos.PushAsync(await sos.RegisterAsync(Rain), (new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc), 1.5));
    }

    [TestCase("request=GetObservation&version=2.0.0", "MissingParameterValue service")]
    [TestCase("service=WFS&request=GetCapabilities", "InvalidParameterValue service")]
    [TestCase("service=SOS", "MissingParameterValue request")]
    [TestCase("service=SOS&request=GetObservation&version=", "MissingParameterValue version")]
    [TestCase("service=SOS&request=GetObservation&version=1.0.0", "InvalidParameterValue version")]
    [TestCase("service=SOS&request=GetCapabilities&AcceptVersions=1.0.0", "VersionNegotiationFailed AcceptVersions")]
    [TestCase("service=SOS&request=GetCapabilities&sections=Weather", "InvalidParameterValue section")]
    [TestCase(Start + "DeleteSensor&procedure=sos-secret", "OperationNotSupported DeleteSensor")]
    [TestCase(Start + "GetObservation&offering=", "MissingParameterValue offering")]
    [TestCase(Start + "GetObservation&procedure=sos-secret,none", "InvalidParameterValue procedure")]
    [TestCase(Start + "GetObservation&procedure=sos-secret&procedure=other", "InvalidParameterValue procedure")]
    [TestCase(Start + "GetObservation&responseFormat=image/png", "InvalidParameterValue responseFormat")]
    [TestCase(Start + "GetObservation&temporalFilter=phenomenonTime,yesterday", "InvalidParameterValue temporalFilter")]
    [TestCase(Start + "GetObservation&temporalFilter=phenomenonTime,2024-02-01/2024-01-01", "InvalidParameterValue temporalFilter")]
    [TestCase(Start + "GetObservation&temporalFilter=phenomenonTime,During,2024-01-01", "InvalidParameterValue temporalFilter")]
    [TestCase(Start + "GetObservation&$filter=om:result gt 3", "OptionNotSupported $filter")]
    [TestCase(Start + "GetObservation&crs=3857", "OptionNotSupported crs")]
    [TestCase(Start + "GetFeatureOfInterest&spatialFilter=,0,0,1,1", "MissingParameterValue ValueReference")]
    [TestCase(Start + "GetFeatureOfInterest&spatialFilter=colour,0,0,1,1", "InvalidParameterValue ValueReference")]
    [TestCase(Start + "GetFeatureOfInterest&spatialFilter=sams:shape,0,0,1", "InvalidParameterValue spatialFilter")]
    [TestCase(Start + "GetFeatureOfInterest&spatialFilter=sams:shape,0,0,1,1,EPSG:999999", "InvalidParameterValue spatialFilter")]
    [TestCase(Start + "GetObservationById", "MissingParameterValue observation")]
    [TestCase(Start + "GetResult&offering=sos-secret", "MissingParameterValue observedProperty")]
    [TestCase(Start + "DescribeSensor&procedure=sos-secret&procedureDescriptionFormat=pdf", "InvalidParameterValue procedureDescriptionFormat")]
    public async Task AMistakeHasItsCodeAndLocator(string query, string fault) => Assert.That((await sos.QueryAsync(query)).Fault(), Is.EqualTo(fault));

    [Test]
    public async Task XmlThatWouldNarrowTheAnswerIsNeverPassedOver()
    {
        var misspelt = await sos.SendAsync("sos:GetObservation", "<sos:procedures>sos-secret</sos:procedures>");
        Assert.That(misspelt.Fault(), Is.EqualTo("InvalidRequest procedures"));
        Assert.That((await sos.SendAsync("sos:GetObservation", "<swes:extension><ResultFilter/></swes:extension>")).Fault(), Is.EqualTo("OptionNotSupported ResultFilter"));
        Assert.That((await sos.PostAsync("test")).Fault(), Is.EqualTo("InvalidRequest"));
        await OfficialSchemas.ValidateAsync($"{misspelt.Xml}", "sos-2.0");
    }

    [TestCase("version='2.0.0'", "InvalidRequest Expected attribute: service in element GetObservation@http://www.opengis.net/sos/2.0")]
    [TestCase("service='SOS'", "InvalidRequest Expected attribute: version in element GetObservation@http://www.opengis.net/sos/2.0")]
    [TestCase("service='SOS' version=''", "MissingParameterValue version")]
    public async Task XmlWithoutAnAttributeIsAnInvalidRequest(string attributes, string fault) =>
        Assert.That((await sos.PostAsync($"<GetObservation xmlns='http://www.opengis.net/sos/2.0' {attributes}/>")).Fault(), Is.EqualTo(fault));

    [TestCase("", "ServiceIdentification ServiceProvider OperationsMetadata extension filterCapabilities contents")]
    [TestCase("&sections=Contents,ServiceProvider", "ServiceProvider contents")]
    [TestCase("&sections=", "")]
    public async Task CapabilitiesHaveTheSectionsAskedFor(string query, string sections) =>
        Assert.That(string.Join(' ', (await sos.QueryAsync($"service=SOS&request=GetCapabilities{query}")).Xml.Elements().Select(part => part.Name.LocalName)), Is.EqualTo(sections));

    [Test]
    public async Task AHiddenSensorIsInNoAnswerAndIsRefusedLikeNone()
    {
        var stranger = sos with { User = null };
        foreach (var request in new[] { "GetCapabilities", "GetFeatureOfInterest", "GetDataAvailability", "GetObservation&temporalFilter=phenomenonTime,latest" })
        {
            Assert.That(await sos.TextAsync(request), Does.Contain(Rain.Id));
            Assert.That(await stranger.TextAsync(request), Does.Not.Contain(Rain.Id));
        }

        string[] naming =
        [
            "GetObservation&procedure=@", "GetObservation&offering=@", "GetObservation&observedProperty=@-rain", "GetFeatureOfInterest&featureOfInterest=@-site",
            "GetResultTemplate&offering=@&observedProperty=@-rain", $"DescribeSensor&procedure=@&procedureDescriptionFormat={SosAnswers.Sml2}",
        ];
        foreach (var request in naming)
        {
            (await sos.GetAsync(request.Replace("@", Rain.Id))).Succeeded();
            Assert.That((await stranger.GetAsync(request.Replace("@", Rain.Id))).Refusal().Replace(Rain.Id, "nothing"), Is.EqualTo((await stranger.GetAsync(request.Replace("@", "nothing"))).Refusal()));
        }
    }

    [TestCase(Soap12, "application/soap+xml", HttpStatusCode.BadRequest, "soap:Sender")]
    [TestCase(Soap11, "text/xml", HttpStatusCode.InternalServerError, "soap:Client")]
    public async Task SoapIsAnsweredInItsOwnEnvelope(string soap, string type, HttpStatusCode faultStatus, string faultCode)
    {
        async Task<SosReply> SendAsync(string operation, string content)
        {
            using var http = sos.Json.Http();
            using var response = await http.PostAsync("ows", new StringContent($"""
                <e:Envelope xmlns:e="{soap}" xmlns:a="http://www.w3.org/2005/08/addressing"><e:Header><a:Action e:mustUnderstand="1">urn:{operation}</a:Action><a:MessageID>urn:mine</a:MessageID></e:Header>
                <e:Body><{operation} xmlns="http://www.opengis.net/sos/2.0" service="SOS" version="2.0.0">{content}</{operation}></e:Body></e:Envelope>
                """, Encoding.UTF8, type));
            var reply = new SosReply(response.StatusCode, XElement.Parse(await response.Content.ReadAsStringAsync()));
            Assert.That((response.Content.Headers.ContentType!.MediaType, reply.Xml.Name.NamespaceName, reply.Xml.All("RelatesTo").Single().Value), Is.EqualTo((type, soap, "urn:mine")));
            return reply;
        }

        var found = await SendAsync("GetObservation", "<procedure>sos-secret</procedure>");
        Assert.That((found.Results(), found.Texts("Action").Single()), Is.EqualTo(("1.5", "urn:GetObservationResponse")));
        Assert.That((await SendAsync("InsertResult", "<template>sos-secret</template><resultValues>2024-01-01T00:00:00Z#1.5</resultValues>")).Receipt, Is.EqualTo((0, 0, 1)));
        var refused = await SendAsync("GetObservation", "<procedure>none</procedure>");
        Assert.That(refused.Fault(faultStatus), Is.EqualTo("InvalidParameterValue procedure"));
        Assert.That(refused.Xml.All("Fault").Single().Value, Does.StartWith(faultCode));
    }

    [Test]
    public async Task ADescriptionSaysTheSameAfterGoingThroughTheOtherVersion()
    {
        const string More = """
            <sml:keywords><sml:KeywordList><sml:keyword>flood</sml:keyword></sml:KeywordList></sml:keywords><sml:contacts><sml:organisationName>River Office</sml:organisationName></sml:contacts>
            <sml:validTime><gml:TimePeriod><gml:beginPosition>2020-01-01T00:00:00Z</gml:beginPosition><gml:endPosition indeterminatePosition="unknown"/></gml:TimePeriod></sml:validTime>
            <gml:boundedBy><gml:Envelope><gml:lowerCorner>41 1</gml:lowerCorner><gml:upperCorner>43 2</gml:upperCorner></gml:Envelope></gml:boundedBy><gml:name>Upper weir</gml:name>
            """;
        var written = new List<XElement>();
        foreach (var sensor in new[] { Rain with { Id = "sos-first-rain" }, new("sos-first-road", "road-status") { Type = "Category", Codes = ["open", "closed"], IsEvent = true } })
        {
            (await sos.InsertSensorAsync(sensor.Description.Replace("<sml:classification>", More + "<sml:classification>"))).Succeeded();
            var (old, second) = (await DescribeAsync(sensor.Id, "http://www.opengis.net/sensorml/1.0.1"), sensor.Id.Replace("first", "second"));
            (await sos.InsertSensorAsync($"{old.All("SensorML").Single()}".Replace($">{sensor.Id}<", $">{second}<"))).Succeeded();
            var (recent, third) = (await DescribeAsync(second, "http://www.opengis.net/sensorML/2.0"), sensor.Id.Replace("first", "third"));
            (await sos.InsertSensorAsync($"{recent.All("PhysicalSystem").Single()}".Replace($">{second}<", $">{third}<"))).Succeeded();
            Assert.That($"{(await DescribeAsync(third, SosAnswers.Sml1)).All("SensorML").Single()}".Replace(third, sensor.Id), Is.EqualTo($"{old.All("SensorML").Single()}"));
            Assert.That(old.Xml.Value, Does.Contain("flood").And.Contain("River Office").And.Contain("Upper weir").And.Contain("Monitoring").And.Contain("42 1.5").And.Contain("active").And.Contain(sensor.Range ?? "open closed"));
            written.AddRange([old.Xml, recent.Xml]);
        }

        await SosAnswers.ValidateAsync(written);
    }

    [Test]
    public async Task ValidTimeChoosesAmongTheDescriptionsThatWereSent()
    {
        var sensor = await sos.RegisterAsync(new("sos-revised", "rain", "mm") { Minutes = 5 });
        (await sos.SendAsync("swes:UpdateSensorDescription", $"""
            <swes:procedure>{sensor.Id}</swes:procedure><swes:procedureDescriptionFormat>{SosAnswers.Sml2}</swes:procedureDescriptionFormat>
            <swes:description><swes:SensorDescription><swes:data>{(sensor with { Minutes = 10 }).Description}</swes:data></swes:SensorDescription></swes:description>
            """)).Succeeded();
        static string Minutes(SosReply reply) => string.Join(' ', reply.All("capability").Where(each => (string?)each.Attribute("name") == "frequency").Select(each => each.Value));
        var both = await DescribeAsync(sensor.Id, SosAnswers.Sml2 + "&validTime=2020-01-01/2999-01-01");
        Assert.That(Minutes(both), Is.EqualTo("5 10"));
        Assert.That(Minutes(await DescribeAsync(sensor.Id, SosAnswers.Sml2)), Is.EqualTo("10"));
        Assert.That(Minutes(await DescribeAsync(sensor.Id, $"{SosAnswers.Sml2}&validTime={both.Texts("beginPosition")[0]}")), Is.EqualTo("5"));
        await SosAnswers.ValidateAsync([both.Xml]);
    }

    private Task<SosReply> DescribeAsync(string procedure, string format) => sos.GetAsync($"DescribeSensor&procedure={procedure}&procedureDescriptionFormat={format}");
}
