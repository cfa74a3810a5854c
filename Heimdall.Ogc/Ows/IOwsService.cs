namespace Heimdall.Ogc.Ows;

/// <summary>One OGC standard, served at its name in lower case and at <c>/ows</c>.</summary>
internal interface IOwsService : IRequestHandler
{
    /// <summary>As in the SERVICE parameter.</summary>
    string Name { get; }

    /// <summary>Whether a request to <c>/ows</c> that names no service is for this one.</summary>
    bool Recognises(OwsRequest request);
}
