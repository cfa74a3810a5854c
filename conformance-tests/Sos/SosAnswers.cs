using System.Net;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.Sos;

/// <summary>Asks by KVP, and picks answers apart.</summary>
internal static class SosAnswers
{
    public const string Sml2 = "http://www.opengis.net/sensorml/2.0", Sml1 = "http://www.opengis.net/sensorML/1.0.1";

    public static async Task<SosReply> QueryAsync(this SosClient client, string query)
    {
        using var http = client.Json.Http();
        using var response = await http.GetAsync($"sos?{query}");
        return new(response.StatusCode, XElement.Parse(await response.Content.ReadAsStringAsync()));
    }

    /// <summary>The request is the operation's name and then its parameters.</summary>
    public static Task<SosReply> GetAsync(this SosClient client, string request) => client.QueryAsync($"service=SOS&version=2.0.0&request={request}");

    public static async Task<string> TextAsync(this SosClient client, string request)
    {
        using var http = client.Json.Http();
        return await http.GetStringAsync($"sos?service=SOS&version=2.0.0&request={request}");
    }

    public static IEnumerable<XElement> All(this XElement parent, string name) => parent.Descendants().Where(element => element.Name.LocalName == name);

    public static IEnumerable<XElement> All(this SosReply reply, string name) => reply.Succeeded().Xml.All(name);

    public static string[] Texts(this SosReply reply, string name) => [.. reply.All(name).Select(element => element.Href() ?? element.Value.Trim())];

    public static string Results(this SosReply reply) => string.Join(' ', reply.Texts("result"));

    public static string? Href(this XElement element) => (string?)element.Attribute(XName.Get("href", "http://www.w3.org/1999/xlink"));

    /// <summary>The code and the locator.</summary>
    public static string Fault(this SosReply reply, HttpStatusCode expected = HttpStatusCode.BadRequest)
    {
        reply.Refusal(expected);
        var exception = reply.Xml.All("Exception").Single();
        return $"{exception.Attribute("exceptionCode")!.Value} {exception.Attribute("locator")?.Value}".Trim();
    }

    /// <summary>All in one run of the validator, since the schemas take long to load. Each one's ids are made its own.</summary>
    public static Task ValidateAsync(IEnumerable<XElement> documents)
    {
        XNamespace swes = "http://www.opengis.net/swes/2.0";
        var copies = documents.Select(document => new XElement(document)).ToList();
        foreach (var (i, copy) in copies.Index())
        {
            copy.DescendantsAndSelf().Attributes().Where(attribute => attribute.Name.LocalName == "id").ToList().ForEach(id => id.Value += $"_{i}");
        }

        // An extension may hold anything, and what the schemas declare is checked there.
        var holder = new XElement(swes + "DeleteSensorResponse", copies.Select(copy => new XElement(swes + "extension", copy)), new XElement(swes + "deletedProcedure", "none"));
        return OfficialSchemas.ValidateAsync(holder.ToString(), "sos-2.0");
    }
}
