using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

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

        WmsVersion Version() => WmsVersion.Exactly(kvp.Required("VERSION"));
        return kvp.Required("REQUEST").ToUpperInvariant() switch
        {
            "GETCAPABILITIES" => WmsVersion.Negotiate(request.Version).Capabilities(await contents.OfferAsync(caller, request.Address + "/wms?", cancellation)),
            "GETMAP" => await operations.RunAsync(await reader.GetMapAsync(kvp, Version(), cancellation), caller, cancellation),
            "GETFEATUREINFO" => await operations.RunAsync(await reader.GetFeatureInfoAsync(kvp, Version(), cancellation), caller, cancellation),
            "GETLEGENDGRAPHIC" => await operations.RunAsync(WmsReader.GetLegendGraphic(kvp), caller, cancellation),
            _ => throw OwsException.NotSupported(request.Operation!),
        };
    }

    public OwsResponse Report(OwsException failure, OwsRequest request) => WmsVersion.Negotiate(request.Version).Report(failure);
}
