using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi;

/// <summary>A request for a resource in a settled format, and the links that its answer needs.</summary>
internal sealed record ApiRequest(OwsRequest Http, ApiResource Resource, ApiFormat Format)
{
    public const string OgcRelation = "http://www.opengis.net/def/rel/ogc/1.0/";

    // The default escapes what is dangerous inside HTML, where this JSON never stands, and makes addresses unreadable.
    private static readonly JsonSerializerOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Kvp Kvp => Http.Kvp;

    public Caller Caller => Http.Caller;

    public string CollectionId => Http.Segment("collectionId")!;

    /// <summary>The landing page's address.</summary>
    public string Root => Http.Address + ApiResource.Root;

    /// <summary>The steps from the landing page to this resource.</summary>
    public IEnumerable<string> Steps => Resource.Path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(step => step[0] == '{' ? Http.Segment(step[1..^1])! : step);

    /// <summary>This resource's address, with no query.</summary>
    public string Address => AddressOf(Steps);

    public static JsonObject Link(string relation, ApiFormat format, string title, string address) =>
        new() { ["rel"] = relation, ["type"] = format.MediaType, ["title"] = title, ["href"] = address };

    public static byte[] Utf8(JsonNode document) => JsonSerializer.SerializeToUtf8Bytes(document, Plain);

    public static OwsResponse Json(string mediaType, JsonNode document) => OwsResponse.Bytes(mediaType, Utf8(document));

    public string AddressOf(params IEnumerable<string> steps) => Root + string.Concat(steps.Select(step => "/" + Uri.EscapeDataString(step)));

    /// <summary>The request's query, with its question mark, after some changes. A null value takes its parameter out.</summary>
    public string Query(params (string Key, string? Value)[] changes)
    {
        var kept = Kvp.All.Where(pair => !changes.Any(change => change.Key.Equals(pair.Key, StringComparison.OrdinalIgnoreCase))).Select(pair => (pair.Key, Value: (string?)pair.Value));
        var pairs = kept.Concat(changes).Where(pair => pair.Value is { Length: > 0 }).Select(pair => $"{pair.Key.ToLowerInvariant()}={Uri.EscapeDataString(pair.Value!)}");
        return string.Join('&', pairs) is { Length: > 0 } query ? "?" + query : "";
    }

    /// <summary>The links to this very answer and to its other formats, and then those given.</summary>
    public JsonArray Links(params IEnumerable<JsonNode?> others) =>
    [
        Link("self", Format, "This document", Address + Query()),
        .. Resource.Formats.Where(format => format != Format).Select(format => Link("alternate", format, $"This document as {format.Name.ToUpperInvariant()}", Address + Query(("f", format.Name)))),
        .. others.Where(link => link is not null),
    ];

    /// <summary>The document as JSON or as a page. With no layout of its own, the page shows it member by member.</summary>
    public OwsResponse Answer(string title, JsonObject document, Func<Markup>? layout = null) =>
        Format == ApiFormat.Html ? Page.Of(this, title, layout?.Invoke() ?? Outline.Of(document)) : Json(Format.MediaType, document);
}
