namespace Heimdall.Ogc.Ows;

/// <summary>One OGC standard, served at its name in lower case and at <c>/ows</c>.</summary>
internal interface IOwsService
{
    /// <summary>As in the SERVICE parameter.</summary>
    string Name { get; }

    /// <summary>Whether a request to <c>/ows</c> that names no service is for this one.</summary>
    bool Recognises(OwsRequest request);

    Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation);

    /// <summary>The failure in the format that the request's version calls for. The request may be garbled, and this must not throw.</summary>
    OwsResponse Report(OwsException failure, OwsRequest request);
}
