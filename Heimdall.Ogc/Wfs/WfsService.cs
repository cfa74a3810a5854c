using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs;

/// <summary>The Web Feature Service: reads a typed request, runs its operation, and has the request's version write the answer.</summary>
internal sealed class WfsService(LayerCatalogue catalogue, FeatureRetrieval retrieval, ServiceIdentity identity) : IOwsService
{
    public string Name => "WFS";

    public bool Recognises(OwsRequest request) => request.Xml is { } xml && WfsVersion.All.Any(version => version.Namespace == xml.Name.Namespace);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        if (!Name.Equals(request.Service, StringComparison.OrdinalIgnoreCase))
        {
            throw request.Service is null ? OwsException.Missing("service") : OwsException.Invalid("service", $"This is a WFS, not {Excerpt.Of(request.Service)}.");
        }

        var typed = request.Xml is { } xml ? XmlRequests.Read(xml) : KvpRequests.Read(request.Kvp);
        var types = new FeatureTypes(await catalogue.ForAsync(request.Caller, cancellation));
        var (documents, links) = (typed.Version.Documents, new WfsLinks(request.Address + "/wfs", typed.Version));
        return typed switch
        {
            GetCapabilities asked => documents.Capabilities(asked, identity, types.All, links),
            DescribeFeatureType asked => FeatureSchema.Write(asked.Gml, asked.TypeNames.Count == 0 ? types.All : asked.TypeNames.Distinct().Select(types.Get)),
            ListStoredQueries => documents.StoredQueryList(types.All),
            DescribeStoredQueries asked => documents.StoredQueryDescriptions(asked.Ids.Select(StoredQueries.Checked), types.All),
            GetFeature asked => await retrieval.GetAsync(asked, types, links, cancellation),
            _ => throw OwsException.NotSupported(typed.GetType().Name),
        };
    }

    public OwsResponse Report(OwsException failure, OwsRequest request)
    {
        var version = WfsVersion.Find(request.Version) ?? WfsVersion.All[0];
        return version.Documents.Report(failure, version);
    }
}
