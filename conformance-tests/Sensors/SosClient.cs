using System.Globalization;
using System.Net;
using System.Text;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Sensors;

internal sealed record SosReply(HttpStatusCode Status, XElement Xml)
{
    /// <summary>Stored, flagged and repeated.</summary>
    public (int, int, int) Receipt => Succeeded().Xml.Descendants().Single(element => element.Name.LocalName == "Receipt") is var own
        ? ((int)own.Attribute("stored")!, (int)own.Attribute("flagged")!, (int)own.Attribute("repeated")!)
        : default;

    public SosReply Succeeded() => Status == HttpStatusCode.OK ? this : throw new AssertionException($"{Status}: {Xml}");

    public string Refusal(HttpStatusCode expected = HttpStatusCode.BadRequest) => Status == expected ? Xml.Value.Trim() : throw new AssertionException($"{expected} was expected, not {Status}: {Xml}");
}

/// <summary>A sensor that observes one property at one point. Its offering and its template bear its identifier. What is null is left out of its description.</summary>
internal sealed record TestSensor(string Id, string Property, string? Unit = null, double Longitude = 1.5, double Latitude = 42)
{
    /// <summary>Its SWE component: Quantity, Count, Category, Boolean or Text.</summary>
    public string Type { get; init; } = Unit is null ? "Count" : "Quantity";

    public string Feature { get; init; } = $"{Id}-site";

    public int? Minutes { get; init; }

    /// <summary>Two numbers with a space between them.</summary>
    public string? Range { get; init; }

    public string[]? Codes { get; init; }

    public bool IsEvent { get; init; }

    public string Component => $"""
        <swe:{Type} definition="{Property}">{(Unit is null ? "" : $"<swe:uom code='{Unit}'/>")}{(Codes is null ? "" : $"<swe:constraint><swe:AllowedTokens>{string.Concat(Codes.Select(code => $"<swe:value>{code}</swe:value>"))}</swe:AllowedTokens></swe:constraint>")}</swe:{Type}>
        """;

    public string Site => string.Create(CultureInfo.InvariantCulture, $"""
        <sams:SF_SpatialSamplingFeature gml:id="site"><gml:identifier codeSpace="">{Feature}</gml:identifier><sf:sampledFeature xlink:href="http://www.opengis.net/def/nil/OGC/0/unknown"/>
          <sams:shape><gml:Point gml:id="point" srsName="http://www.opengis.net/def/crs/EPSG/0/4326"><gml:pos>{Latitude} {Longitude}</gml:pos></gml:Point></sams:shape></sams:SF_SpatialSamplingFeature>
        """);

    public string Description => string.Create(CultureInfo.InvariantCulture, $"""
        <sml:PhysicalSystem gml:id="sensor"><gml:identifier codeSpace="uniqueID">{Id}</gml:identifier>
          <sml:classification><sml:ClassifierList><sml:classifier><sml:Term definition="urn:ogc:def:classifier:OGC:1.0:sensorType"><sml:label>sensorType</sml:label>
            <sml:value>{(IsEvent ? "Event Responded" : "Continuously")} Monitoring</sml:value></sml:Term></sml:classifier></sml:ClassifierList></sml:classification>
          <sml:capabilities name="configuration"><sml:CapabilityList>
            <sml:capability name="status"><swe:Text><swe:value>active</swe:value></swe:Text></sml:capability>
            {(Minutes is null ? "" : $"<sml:capability name='frequency'><swe:Quantity><swe:uom code='min'/><swe:value>{Minutes}</swe:value></swe:Quantity></sml:capability>")}
            {(Range is null ? "" : $"<sml:capability name='measurementRange'><swe:QuantityRange><swe:uom code='{Unit ?? "1"}'/><swe:value>{Range}</swe:value></swe:QuantityRange></sml:capability>")}
          </sml:CapabilityList></sml:capabilities>
          <sml:featuresOfInterest><sml:FeatureList><sml:feature xlink:href="{Feature}"/></sml:FeatureList></sml:featuresOfInterest>
          <sml:outputs><sml:OutputList><sml:output name="result">{Component}</sml:output></sml:OutputList></sml:outputs>
          <sml:position><gml:Point gml:id="position" srsName="http://www.opengis.net/def/crs/EPSG/0/4326"><gml:pos>{Latitude} {Longitude}</gml:pos></gml:Point></sml:position>
        </sml:PhysicalSystem>
        """);
}

/// <summary>An agency that pushes its sensors and results.</summary>
internal sealed record SosClient(Server Server, string? User = "operator")
{
    private const string Prefixes = """
        xmlns:sos="http://www.opengis.net/sos/2.0" xmlns:swes="http://www.opengis.net/swes/2.0" xmlns:sml="http://www.opengis.net/sensorml/2.0" xmlns:swe="http://www.opengis.net/swe/2.0"
        xmlns:om="http://www.opengis.net/om/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:sams="http://www.opengis.net/samplingSpatial/2.0" xmlns:sf="http://www.opengis.net/sampling/2.0"
        xmlns:fes="http://www.opengis.net/fes/2.0" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        """;

    public JsonApiClient Json => new(Server, User);

    public static string Iso(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>A document as it is.</summary>
    public async Task<SosReply> PostAsync(string document)
    {
        using var client = Json.Http();
        using var response = await client.PostAsync("sos", new StringContent(document, Encoding.UTF8, "application/xml"));
        return new(response.StatusCode, XElement.Parse(await response.Content.ReadAsStringAsync()));
    }

    /// <summary>The operation has its prefix, and the content may use all the usual ones.</summary>
    public Task<SosReply> SendAsync(string operation, string content) => PostAsync($"<{operation} service='SOS' version='2.0.0' {Prefixes}>{content}</{operation}>");

    public Task<SosReply> InsertSensorAsync(string description) => SendAsync(
        "swes:InsertSensor", $"<swes:procedureDescriptionFormat>http://www.opengis.net/sensorml/2.0</swes:procedureDescriptionFormat><swes:procedureDescription>{description}</swes:procedureDescription>");

    /// <summary>Its blocks are a time and then the fields, with # between them and @ after.</summary>
    public Task<SosReply> InsertTemplateAsync(TestSensor sensor, string identifier, string fields) => SendAsync("sos:InsertResultTemplate", $"""
        <sos:proposedTemplate><sos:ResultTemplate><swes:identifier>{identifier}</swes:identifier><sos:offering>{sensor.Id}</sos:offering>
          <sos:observationTemplate><om:OM_Observation gml:id="template"><om:phenomenonTime nilReason="template"/><om:resultTime nilReason="template"/><om:procedure xlink:href="{sensor.Id}"/>
            <om:observedProperty xlink:href="{sensor.Property}"/><om:featureOfInterest>{sensor.Site}</om:featureOfInterest><om:result/></om:OM_Observation></sos:observationTemplate>
          <sos:resultStructure><swe:DataRecord><swe:field name="phenomenonTime"><swe:Time definition="http://www.opengis.net/def/property/OGC/0/PhenomenonTime">
            <swe:uom xlink:href="http://www.opengis.net/def/uom/ISO-8601/0/Gregorian"/></swe:Time></swe:field>{fields}</swe:DataRecord></sos:resultStructure>
          <sos:resultEncoding><swe:TextEncoding tokenSeparator="#" blockSeparator="@"/></sos:resultEncoding></sos:ResultTemplate></sos:proposedTemplate>
        """);

    /// <summary>Inserts the sensor and its template.</summary>
    public async Task<TestSensor> RegisterAsync(TestSensor sensor)
    {
        (await InsertSensorAsync(sensor.Description)).Succeeded();
        (await InsertTemplateAsync(sensor, sensor.Id, $"<swe:field name='result'>{sensor.Component}</swe:field>")).Succeeded();
        return sensor;
    }

    public Task<SosReply> InsertResultAsync(string template, string values) => SendAsync("sos:InsertResult", $"<sos:template>{template}</sos:template><sos:resultValues>{values}</sos:resultValues>");

    /// <summary>One InsertResult.</summary>
    public async Task<SosReply> PushAsync(TestSensor sensor, params IEnumerable<(DateTime Time, object Value)> results) =>
        (await InsertResultAsync(sensor.Id, string.Join('@', results.Select(result => string.Create(CultureInfo.InvariantCulture, $"{Iso(result.Time)}#{result.Value}"))))).Succeeded();

    /// <summary>One InsertObservation. <paramref name="more"/> follows the phenomenon time, and holds the result time if it is given.</summary>
    public Task<SosReply> ObserveAsync(TestSensor sensor, DateTime time, string result, string more = "<om:resultTime xlink:href='#time'/>") => SendAsync("sos:InsertObservation", $"""
        <sos:offering>{sensor.Id}</sos:offering><sos:observation><om:OM_Observation gml:id="observation">
          <om:phenomenonTime><gml:TimeInstant gml:id="time"><gml:timePosition>{Iso(time)}</gml:timePosition></gml:TimeInstant></om:phenomenonTime>{more}
          <om:procedure xlink:href="{sensor.Id}"/><om:observedProperty xlink:href="{sensor.Property}"/><om:featureOfInterest>{sensor.Site}</om:featureOfInterest>{result}
        </om:OM_Observation></sos:observation>
        """);
}
