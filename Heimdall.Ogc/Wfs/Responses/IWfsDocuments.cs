using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The documents whose form depends on the version of WFS. That of features and their schemas depends on the format instead.</summary>
internal interface IWfsDocuments
{
    OwsResponse Capabilities(GetCapabilities request, WfsOffer offer);

    OwsResponse Transacted(IReadOnlyList<ActionResult> results, Transaction request);

    OwsResponse Locked(LockResult result);

    OwsResponse Report(OwsException failure, WfsVersion version, string? operation);
}
