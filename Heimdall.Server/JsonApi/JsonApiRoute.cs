using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>One path of a JSON:API, and what answers each method there. HEAD is answered as GET is.</summary>
internal sealed record JsonApiRoute(string Path) : IRequestHandler
{
    /// <summary>Every route takes them all, so that one which it lacks is refused in a document like any other mistake.</summary>
    public static string[] Methods { get; } = [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post, HttpMethods.Put, HttpMethods.Patch, HttpMethods.Delete];

    public Func<JsonApiRequest, Task<OwsResponse>>? Get { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Post { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Put { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Patch { get; init; }

    public Func<JsonApiRequest, Task<OwsResponse>>? Delete { get; init; }

    public bool ReadsOwnBody => true;

    private string Allowed => string.Join(", ", Methods.Where(method => For(method) is not null));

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
