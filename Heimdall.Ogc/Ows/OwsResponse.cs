using System.IO.Pipelines;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Ows;

/// <summary>
/// An answer that is yet to be written. A failure in <paramref name="WriteAsync"/> before it has written anything is
/// reported like any other; after that the connection is cut, so that half an answer cannot pass for a whole one.
/// </summary>
internal sealed record OwsResponse(string ContentType, Func<PipeWriter, CancellationToken, Task> WriteAsync)
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    public long? Length { get; init; }

    public IReadOnlyList<(string Name, string Value)> Headers { get; init; } = [];

    /// <summary>Set when the answer is at hand. It then has an ETag, and a client that has it already gets 304.</summary>
    public HeldBody? Body { get; private init; }

    /// <summary>Of the resource that the answer shows. It opens the ETag, so that If-Match holds whatever else the answer had in it.</summary>
    public string? Revision { get; init; }

    /// <summary>Whether proxies may keep it for a moment. Whatever this says, they may not keep what a signed-in caller was given.</summary>
    public bool IsForProxies { get; init; }

    /// <summary>Whether it goes on until one side ends it, and so is not held to the time limit.</summary>
    public bool IsEndless { get; init; }

    public static OwsResponse Bytes(string contentType, ReadOnlyMemory<byte> body) =>
        new(contentType, async (writer, cancellation) => await writer.WriteAsync(body, cancellation)) { Length = body.Length, Body = new(body) };

    /// <summary>For documents of a bounded size. Characters that XML cannot carry become U+FFFD.</summary>
    public static OwsResponse Document(XContainer document, string contentType = "text/xml; charset=UTF-8") => Bytes(contentType, Utf8(document));

    public static byte[] Utf8(XContainer document)
    {
        var root = document as XElement ?? ((XDocument)document).Root!;
        foreach (var text in root.DescendantNodes().OfType<XText>())
        {
            text.Value = XmlText.Carriable(text.Value);
        }

        foreach (var attribute in root.DescendantsAndSelf().Attributes())
        {
            attribute.Value = XmlText.Carriable(attribute.Value);
        }

        using var body = new MemoryStream();
        using (var writer = XmlWriter.Create(body, new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true }))
        {
            (document as XDocument ?? new XDocument(root)).Save(writer);
        }

        return body.ToArray();
    }
}
