using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The documents whose form depends on the version of WFS. That of features and their schemas depends on the format instead.</summary>
internal interface IWfsDocuments
{
    OwsResponse Capabilities(GetCapabilities request, ServiceIdentity identity, IReadOnlyList<Layer> types, WfsLinks links);

    OwsResponse StoredQueryList(IReadOnlyList<Layer> types);

    /// <summary>With no ids, of all.</summary>
    OwsResponse StoredQueryDescriptions(IEnumerable<string> ids, IReadOnlyList<Layer> types);

    OwsResponse Report(OwsException failure, WfsVersion version);
}
