namespace Heimdall.Ogc.Ows;

/// <summary>What the dispatcher hands a request to, once it knows who is asking: a whole service, or the answerer of one path.</summary>
internal interface IRequestHandler
{
    /// <summary>Whether a body is handed over as bytes, and not read as XML or a form.</summary>
    bool ReadsOwnBody => false;

    Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation);

    /// <summary>The failure in the format that the request calls for; unless overridden, plain text. The request may be garbled, and this must not throw.</summary>
    OwsResponse Report(OwsException failure, OwsRequest request) => ExceptionReports.Text(failure);
}
