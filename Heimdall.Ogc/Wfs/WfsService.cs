using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;
using Heimdall.Ogc.Wfs.Responses;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wfs;

/// <summary>The Web Feature Service: reads a typed request, runs its operation, and has the request's version write the answer.</summary>
internal sealed class WfsService(
    LayerCatalogue catalogue, FeatureRetrieval retrieval, FeatureLocking locking, Transactions transactions, StoredQueryLibrary library, ServiceIdentity identity) : IOwsService
{
    public string Name => "WFS";

    public bool Recognises(OwsRequest request) => request.Xml is { } xml && WfsVersion.All.Any(version => version.Namespace == xml.Name.Namespace);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        // Only in the XML of WFS 1.1 has the service a default.
        if (!Name.Equals(request.Service ?? (request.Xml?.Name.Namespace == WfsVersion.V110.Namespace ? Name : null), StringComparison.OrdinalIgnoreCase))
        {
            throw request.Service is null ? OwsException.Missing("service") : OwsException.Invalid("service", $"This is a WFS, not {Excerpt.Of(request.Service)}.");
        }

        var typed = request.Xml is { } xml ? XmlRequests.Read(xml) : KvpRequests.Read(request.Kvp);
        if (typed is Transaction or LockFeature or GetFeatureWithLock or CreateStoredQuery or DropStoredQuery && request.Caller.IsSignedIn && IsForgeable(request.Headers))
        {
            throw new AccessDeniedException("A page of another site must send a change as XML, with the Content-Type text/xml or application/xml.");
        }

        var types = new FeatureTypes(await catalogue.ForAsync(request.Caller, cancellation), request.Caller);
        var (documents, links) = (typed.Version.Documents, new WfsLinks(request.Address + "/wfs", typed.Version));
        return typed switch
        {
            GetCapabilities asked => documents.Capabilities(asked, new WfsOffer(identity, types.All, links, request.Caller.May(Permission.EditLayers))),
            DescribeFeatureType asked => FeatureSchema.Write(asked.Gml, asked.TypeNames.Count == 0 ? types.All : asked.TypeNames.Distinct().Select(types.Get)),
            GetFeature asked => await retrieval.GetAsync(asked, types, links, cancellation),
            GetFeatureWithLock asked => await locking.GetAsync(asked, types, links, cancellation),
            LockFeature asked => documents.Locked(await locking.LockAsync(asked, types, cancellation)),
            Transaction asked => documents.Transacted(await transactions.RunAsync(asked, types, cancellation), asked),
            ListStoredQueries => StoredQueryDocuments.List(await library.ListAsync([], types, cancellation), types.All),
            DescribeStoredQueries asked => StoredQueryDocuments.Descriptions(await library.ListAsync(asked.Ids, types, cancellation), types.All),
            CreateStoredQuery asked => StoredQueryDocuments.Done(await library.CreateAsync(asked, types, cancellation)),
            DropStoredQuery asked => StoredQueryDocuments.Done(await library.DropAsync(asked, types, cancellation)),
            _ => throw OwsException.NotSupported(typed.GetType().Name),
        };
    }

    public OwsResponse Report(OwsException failure, OwsRequest request)
    {
        var version = WfsVersion.Find(request.Xml is { } xml ? WfsVersion.NumberOf(xml) : request.Version ?? KvpLists.Items(request.Kvp["acceptVersions"]).FirstOrDefault()) ?? WfsVersion.V200;
        return version.Documents.Report(failure, version, request.Operation);
    }

    /// <summary>A browser adds its user's password to a link or a form on any site. It sends XML's media types there only with this server's consent.</summary>
    private static bool IsForgeable(IHeaderDictionary headers) =>
        headers["Sec-Fetch-Site"].ToString() is var site && (site is "cross-site" or "same-site" || (site.Length == 0 && headers.Origin.Count > 0))
        && !headers.ContentType.ToString().Split(';')[0].TrimEnd().EndsWith("xml", StringComparison.OrdinalIgnoreCase);
}
