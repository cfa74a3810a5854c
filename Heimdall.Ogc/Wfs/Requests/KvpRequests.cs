using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads requests from key-value pairs. Clients mix the spellings of WFS 1 and 2, so both are taken.</summary>
internal static class KvpRequests
{
    public static WfsRequest Read(Kvp kvp)
    {
        var operation = kvp.Required("request");
        WfsVersion Version() => WfsVersion.Required(kvp["version"]).Offering(operation);
        LockTerms Terms() => LockTerms.Read(kvp.Whole("expiry"), kvp["lockAction"], Version());
        GetFeature Features() => new(Version(), KvpSelection.Read(kvp, Version()), FeatureFormat.Named(kvp["outputFormat"], Version()))
        {
            StartIndex = kvp.Whole("startIndex") ?? 0,
            Count = kvp.Whole("count") ?? kvp.Whole("maxFeatures"),
            IsHits = GetFeature.AsksForHits(kvp["resultType"]),
            Page = kvp[PageToken.Key],
        };
        return operation.ToUpperInvariant() switch
        {
            "GETCAPABILITIES" => new GetCapabilities(WfsVersion.Negotiate(KvpLists.Items(kvp["acceptVersions"]), kvp["version"]), KvpLists.Items(kvp["sections"])),
            "DESCRIBEFEATURETYPE" => new DescribeFeatureType(Version(), KvpSelection.TypeNames(kvp, Version()), FeatureFormat.SchemaNamed(kvp["outputFormat"], Version())),
            "GETFEATURE" => Features(),
            "GETPROPERTYVALUE" => Features().ForValuesOf(kvp.Has("valueReference") ? kvp["valueReference"] ?? "" : null, KvpSelection.Scope(kvp, Version())),
            "GETFEATUREWITHLOCK" => new GetFeatureWithLock(Features(), Terms()),
            "LOCKFEATURE" => new LockFeature(Version(), KvpSelection.IsGiven(kvp) ? KvpSelection.Read(kvp, Version()) : null, kvp["lockId"], Terms()),
            "LISTSTOREDQUERIES" => new ListStoredQueries(Version()),
            "DESCRIBESTOREDQUERIES" => new DescribeStoredQueries(Version(), KvpLists.Items(kvp["storedQuery_id"])),
            "DROPSTOREDQUERY" => new DropStoredQuery(Version(), kvp["id"] ?? kvp.Required("storedQuery_id")),

            // WFS 1 lets an address delete features, and so would every program that follows or previews links.
            "TRANSACTION" or "CREATESTOREDQUERY" => throw new OwsException("OperationNotSupported", $"{operation} is taken only as posted XML.", operation),
            _ => throw OwsException.NotSupported(operation),
        };
    }
}
