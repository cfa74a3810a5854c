using System.Text.Json.Nodes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>One that is registered is served, and described in /openapi.json.</summary>
internal interface IJsonApi
{
    IEnumerable<JsonApiRoute> All { get; }
}

/// <summary>A type of resource, and its attributes in JSON Schema.</summary>
internal sealed record ResourceSchema(string Type, JsonObject Attributes);

/// <summary>One path of a JSON:API, what is there, and what answers each method. HEAD is answered as GET is.</summary>
internal sealed record JsonApiRoute(string Path, string About) : IRequestHandler
{
    /// <summary>Every route takes them all, so that one which it lacks is refused in a document like any other mistake.</summary>
    public static string[] Methods { get; } = [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post, HttpMethods.Put, HttpMethods.Patch, HttpMethods.Delete];

    public Func<JsonApiRequest, Task<OwsResponse>>? Get { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Post { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Put { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Patch { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Delete { get; init; }

    public ResourceSchema? Holds { get; init; }

    /// <summary>Whether a GET is filtered, sorted and paged.</summary>
    public bool IsCollection { get; init; }

    /// <summary>Whether a change heeds If-Match.</summary>
    public bool HasRevisions { get; init; }

    public IReadOnlyList<(string Name, string About)> Parameters { get; init; } = [];

    /// <summary>The media types besides JSON:API that a GET can give.</summary>
    public IReadOnlyList<string> OtherAnswers { get; init; } = [];

    /// <summary>The media types besides JSON:API that a body can have.</summary>
    public IReadOnlyList<string> OtherBodies { get; init; } = [];

    public bool ReadsOwnBody => true;

    public IEnumerable<string> Answered => Methods.Where(method => For(method) is not null);

    private string Allowed => string.Join(", ", Answered);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var answer = For(request.Method) ?? throw new OwsException("OperationNotSupported", $"This address takes only {Allowed}.", status: StatusCodes.Status405MethodNotAllowed);
        return WithAllowed(await answer(new JsonApiRequest(request, Path, cancellation)));
    }

    public OwsResponse Report(OwsException failure, OwsRequest request) => WithAllowed(JsonApiDocument.Error(failure, request.Kvp));

    private OwsResponse WithAllowed(OwsResponse response) => response with { Headers = [.. response.Headers, ("Allow", Allowed)] };

    private Func<JsonApiRequest, Task<OwsResponse>>? For(string method) => method.ToUpperInvariant() switch
    {
        "GET" or "HEAD" => Get,
        "POST" => Post,
        "PUT" => Put,
        "PATCH" => Patch,
        "DELETE" => Delete,
        _ => null,
    };
}
