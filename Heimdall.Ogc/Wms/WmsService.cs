using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wms;

internal sealed class WmsService(WmsReader reader, WmsOperations operations, WmsContents contents) : IOwsService
{
    public string Name => "WMS";

    public bool Recognises(OwsRequest request) => request.Operation?.ToUpperInvariant() is "GETMAP" or "GETFEATUREINFO" or "GETLEGENDGRAPHIC";

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var (kvp, caller) = (request.Kvp, request.Caller);
        if (request.Xml is not null)
        {
            throw new OwsException("OperationNotSupported", "WMS takes its requests as key-value pairs, not as XML.");
        }

        if (request.Service is { } service && !service.Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            throw OwsException.Invalid("SERVICE", $"This address serves WMS, not {Excerpt.Of(service)}.");
        }

        return kvp.Required("REQUEST").ToUpperInvariant() switch
        {
            "GETCAPABILITIES" => WmsVersion.Negotiate(request.Version).Documents.Capabilities(await contents.OfferAsync(caller, request.Address + "/wms?", cancellation)),
            "GETMAP" => await MapAsync(request, cancellation),
            "GETFEATUREINFO" => await operations.RunAsync(await reader.GetFeatureInfoAsync(kvp, WmsVersion.Exactly(kvp.Required("VERSION")), cancellation), caller, cancellation),
            "GETLEGENDGRAPHIC" => await operations.RunAsync(WmsReader.GetLegendGraphic(kvp), caller, cancellation),
            _ => throw OwsException.NotSupported(request.Operation!),
        };
    }

    public OwsResponse Report(OwsException failure, OwsRequest request) => WmsVersion.Negotiate(request.Version).Documents.Report(failure);

    /// <summary>Only the client's mistakes become images. A failure of the server must never pass for an empty map.</summary>
    private async Task<OwsResponse> MapAsync(OwsRequest request, CancellationToken cancellation)
    {
        var instead = reader.ExceptionImage(request.Kvp);
        try
        {
            return await operations.RunAsync(await reader.GetMapAsync(request.Kvp, WmsVersion.Exactly(request.Kvp.Required("VERSION")), cancellation), request.Caller, cancellation);
        }
        catch (Exception failure) when (instead is not null && OwsException.From(failure, request.Caller.IsSignedIn) is { Status: StatusCodes.Status400BadRequest } mistake)
        {
            return await instead.AnswerAsync(mistake, cancellation);
        }
    }
}
