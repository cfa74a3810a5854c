using System.Xml.Linq;
using Heimdall.Domain.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Heimdall.Ogc.Ows;

/// <summary>A request as it arrived, before a service reads it into a typed one.</summary>
/// <param name="Kvp">The query string, and the body of a form.</param>
/// <param name="Xml">The body, when it is XML; it then speaks instead of <paramref name="Kvp"/>.</param>
/// <param name="Caller">Who is asking.</param>
/// <param name="Address">What links start with, without a closing slash. It ends in /private when the request came that way.</param>
/// <param name="Headers">The HTTP headers.</param>
internal sealed record OwsRequest(Kvp Kvp, XElement? Xml, Caller Caller, string Address, IHeaderDictionary Headers)
{
    /// <summary>The parts of the path that the route's pattern names.</summary>
    public RouteValueDictionary? RouteValues { get; init; }

    public string Method { get; init; } = HttpMethods.Get;

    /// <summary>The body as it came, for a handler that reads its own.</summary>
    public ReadOnlyMemory<byte> Body { get; init; }

    public string? Service => Xml is null ? Kvp["service"] : (string?)Xml.Attribute("service");

    public string? Version => Xml is null ? Kvp["version"] : (string?)Xml.Attribute("version");

    public string? Operation => Xml is null ? Kvp["request"] : Xml.Name.LocalName;

    /// <summary>The part of the path that stands for <c>{name}</c> in the route's pattern, or null if it has none.</summary>
    public string? Segment(string name) => RouteValues?[name] as string;
}
