using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads requests from key-value pairs. Clients mix the spellings of WFS 1 and 2, so both are taken.</summary>
internal static class KvpRequests
{
    public static WfsRequest Read(Kvp kvp)
    {
        var operation = kvp.Required("request");
        WfsVersion Version() => WfsVersion.Required(kvp["version"]);
        return operation.ToUpperInvariant() switch
        {
            "GETCAPABILITIES" => new GetCapabilities(WfsVersion.Negotiate(KvpLists.Items(kvp["acceptVersions"]), kvp["version"]), KvpLists.Items(kvp["sections"])),
            "DESCRIBEFEATURETYPE" => new DescribeFeatureType(Version(), KvpSelection.TypeNames(kvp, Version()), FeatureFormat.SchemaNamed(kvp["outputFormat"], Version())),
            "LISTSTOREDQUERIES" => new ListStoredQueries(Version()),
            "DESCRIBESTOREDQUERIES" => new DescribeStoredQueries(Version(), KvpLists.Items(kvp["storedQuery_id"])),
            "GETFEATURE" => new GetFeature(Version(), KvpSelection.Read(kvp, Version()), FeatureFormat.Named(kvp["outputFormat"], Version()))
            {
                StartIndex = kvp.Whole("startIndex") ?? 0,
                Count = kvp.Whole("count") ?? kvp.Whole("maxFeatures"),
                IsHits = GetFeature.AsksForHits(kvp["resultType"]),
                Page = kvp[PageToken.Key],
            },
            _ => throw OwsException.NotSupported(operation),
        };
    }
}
