using System.IO.Pipelines;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Sos;

/// <summary>How a request came, and so how its answer goes: as it is, or in a SOAP 1.2 or 1.1 envelope.</summary>
internal sealed class Binding(XElement? xml)
{
    private const string NotUnderstood = "MustUnderstand";

    private static readonly XNamespace Soap12 = "http://www.w3.org/2003/05/soap-envelope", Soap11 = "http://schemas.xmlsoap.org/soap/envelope/", Wsa = "http://www.w3.org/2005/08/addressing";

    private readonly XNamespace? soap = xml?.Name == Soap12 + "Envelope" || xml?.Name == Soap11 + "Envelope" ? xml.Name.Namespace : null;

    public bool IsSoap => soap is not null;

    /// <summary>The request itself. Null for KVP, and for an envelope that does not hold exactly one.</summary>
    public XElement? Content => soap is null ? xml : xml!.Elements(soap + "Body").Elements().ToList() is [var only] ? only : null;

    private string ContentType => soap == Soap12 ? "application/soap+xml; charset=UTF-8" : "text/xml; charset=UTF-8";

    private IEnumerable<XElement> Headers => soap is null ? [] : xml!.Elements(soap + "Header").Elements();

    public void Check()
    {
        if (IsSoap && Content is null)
        {
            throw new OwsException("InvalidRequest", "The SOAP body must hold exactly one request.");
        }

        if (Headers.FirstOrDefault(header => header.Name.Namespace != Wsa && (string?)header.Attribute(soap! + "mustUnderstand") is "1" or "true") is { } demand)
        {
            throw new OwsException(NotUnderstood, $"The SOAP header {Excerpt.Of(demand.Name.LocalName)} is not understood here.", status: StatusCodes.Status500InternalServerError);
        }
    }

    public OwsResponse Document(XElement answer) => OwsResponse.Document(Enveloped(answer), ContentType);

    /// <summary><paramref name="write"/> gives the content of the frame's innermost element. Until it sends some, a failure can still be reported.</summary>
    public OwsResponse Stream(XElement frame, Func<Utf8Buffer, PipeWriter, CancellationToken, Task> write) => new(ContentType, async (pipe, cancellation) =>
    {
        var mark = new XComment("content");
        frame.DescendantsAndSelf().Last().Add(mark);
        var around = Enveloped(frame).ToString(SaveOptions.DisableFormatting).Split($"{mark}");
        var output = new Utf8Buffer().Add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8).Add(around[0]);
        await write(output, pipe, cancellation);
        await output.Add(around[1]).SendAsync(pipe, cancellation);
    });

    public OwsResponse Report(OwsException failure)
    {
        if (soap is null)
        {
            return ExceptionReports.Ows11(failure, SosXml.Version);
        }

        var isSenders = failure.Status < StatusCodes.Status500InternalServerError;
        var code = "soap:" + (failure.Code == NotUnderstood ? NotUnderstood : soap == Soap12 ? (isSenders ? "Sender" : "Receiver") : isSenders ? "Client" : "Server");
        var detail = ExceptionReports.Element(Xmlns.Ows11, failure, SosXml.Version).Elements();
        XElement[] parts = soap == Soap11 ? [new("faultcode", code), new("faultstring", failure.Message), new("detail", detail)] :
        [
            new(soap + "Code", new XElement(soap + "Value", code), new XElement(soap + "Subcode", new XElement(soap + "Value", $"ows:{failure.Code}"))),
            new(soap + "Reason", new XElement(soap + "Text", new XAttribute(XNamespace.Xml + "lang", "en"), failure.Message)),
            new(soap + "Detail", detail),
        ];
        var fault = new XElement(soap + "Fault", new XAttribute(XNamespace.Xmlns + "ows", Xmlns.Ows11), parts);

        // Clients of SOAP 1.1 look for a fault only under status 500.
        return OwsResponse.Document(Enveloped(fault, $"{Xmlns.Ows11}/Exception"), ContentType) with
        {
            Status = soap == Soap11 && failure.Status == StatusCodes.Status400BadRequest ? StatusCodes.Status500InternalServerError : failure.Status,
        };
    }

    private XElement Enveloped(XElement answer, string? action = null)
    {
        string? Asked(string name) => Headers.FirstOrDefault(header => header.Name == Wsa + name)?.Value.Trim();
        return soap is null ? answer : new(
            soap + "Envelope",
            new XAttribute(XNamespace.Xmlns + "soap", soap),
            !Headers.Any(header => header.Name.Namespace == Wsa) ? null : new XElement(
                soap + "Header",
                new XAttribute(XNamespace.Xmlns + "wsa", Wsa),
                new XElement(Wsa + "Action", action ?? (Asked("Action") is { } asked ? asked + "Response" : $"{answer.Name.Namespace}/{answer.Name.LocalName}")),
                new XElement(Wsa + "MessageID", $"urn:uuid:{Guid.NewGuid()}"),
                Asked("MessageID") is { } id ? new XElement(Wsa + "RelatesTo", id) : null),
            new XElement(soap + "Body", answer));
    }
}
