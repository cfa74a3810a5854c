using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>A request to the route with that <paramref name="Pattern"/>.</summary>
internal sealed partial record JsonApiRequest(OwsRequest Http, string Pattern, CancellationToken Cancellation)
{
    public Caller Caller => Http.Caller;

    /// <summary>The query's parameters that the route reads itself, and that a collection is not to refuse.</summary>
    public IReadOnlyList<string> OwnParameters { get; init; } = [];

    /// <summary>Set where a collection is given whole, and not by pages: how many resources it may have.</summary>
    public int? WholeUpTo { get; init; }

    /// <summary>Without the query.</summary>
    public string Self => Http.Address + Placeholder().Replace(Pattern, match => Uri.EscapeDataString(Segment(match.Groups[1].Value)));

    public string Segment(string name) => Http.Segment(name) ?? "";

    /// <summary>A member that must be an object if it is there. Its name matches in any letter case.</summary>
    public static JsonObject? ObjectIn(JsonObject? owner, string name) => Member(owner, name) switch
    {
        null => null,
        JsonObject members => members,
        _ => throw new InputException($"{Excerpt.Of(name)} must be an object, in {{ }}."),
    };

    public static JsonNode? Member(JsonObject? owner, string name) => owner?.FirstOrDefault(member => member.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Refuses a resource object of another type, in the singular or the plural, or with another id than the address has.</summary>
    public static JsonObject Checked(JsonNode? data, string type, string? id = null)
    {
        var resource = data as JsonObject ?? throw new InputException("The document needs a resource object as its \"data\".");
        return resource["type"] is { } given && !$"{given}".TrimEnd('s').Equals(type.TrimEnd('s'), StringComparison.OrdinalIgnoreCase) ? throw Conflict($"The type must be '{type}', not {Excerpt.Of($"{given}")}.")
            : id is not null && resource["id"] is { } other && $"{other}" != id ? throw Conflict($"The id {Excerpt.Of($"{other}")} is not the one in the address.")
            : resource;
    }

    public static OwsException Conflict(string message) => new("Conflict", message, status: StatusCodes.Status409Conflict);

    /// <summary>The body. Only those who may change things get as far as having it read.</summary>
    public JsonObject Document(Permission needed)
    {
        Caller.Demand(needed);
        return Parse(Http.Body.Span);
    }

    public static JsonObject Parse(ReadOnlySpan<byte> body) => body.IsEmpty ? throw new InputException("The request needs a JSON body.")
        : JsonInput.Parse(body, "The body") as JsonObject ?? throw new InputException("The body must be a JSON object.");

    /// <summary>For a command, whose body may be a document, bare attributes, or nothing.</summary>
    public JsonObject ResourceOrAttributes(Permission needed)
    {
        Caller.Demand(needed);
        var document = Http.Body.IsEmpty ? [] : Document(needed);
        return ObjectIn(document, "data") ?? new() { ["attributes"] = document };
    }

    /// <summary>Whether If-Match, if it is sent, names that revision. Proxies that compress weaken the tag or add to it, so only its start is looked for.</summary>
    public bool Expects(string revision) => Http.Headers.IfMatch.ToString() is var tags
        && (tags is "" or "*" || tags.Split(',', StringSplitOptions.TrimEntries).Any(tag => tag.TrimStart('W', '/', '"').StartsWith($"{revision}.", StringComparison.Ordinal)));

    [GeneratedRegex(@"\{(\w+)\}")]
    public static partial Regex Placeholder();
}
