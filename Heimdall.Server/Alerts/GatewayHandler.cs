using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.Alerts;

/// <summary>Answers a command. The gateway's clients know a mistake only as a 400 with an errormessage.</summary>
internal sealed class GatewayHandler(Func<OwsRequest, CancellationToken, Task<OwsResponse>> answer) : IRequestHandler
{
    public bool ReadsOwnBody => true;

    public static OwsResponse Json(JsonObject answer) => OwsResponse.Bytes("application/json", JsonSerializer.SerializeToUtf8Bytes(answer, Draft.Json));

    public Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation) => answer(request, cancellation);

    public OwsResponse Report(OwsException failure, OwsRequest request) => Json(new() { ["errormessage"] = failure.Message }) with
    {
        Status = failure.Status is StatusCodes.Status404NotFound or StatusCodes.Status409Conflict ? StatusCodes.Status400BadRequest : failure.Status,
    };
}
