using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sos.Transactions;

namespace Heimdall.Ogc.Sos;

/// <summary>The Sensor Observation Service, version 2.0.</summary>
internal sealed class SosService(SosTransactions transactions) : IOwsService
{
    public string Name => "SOS";

    public bool Recognises(OwsRequest request) => request.Xml is { } xml && SosTransactions.Operations.Contains(xml.Name.LocalName);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation) => Recognises(request)
        ? OwsResponse.Document(await transactions.RunAsync(request.Xml!, request.Caller, cancellation))
        : throw OwsException.NotSupported(request.Operation ?? "");

    public OwsResponse Report(OwsException failure, OwsRequest request) => ExceptionReports.Ows11(failure, "2.0.0");
}
