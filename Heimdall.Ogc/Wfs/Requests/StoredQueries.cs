using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>The one stored query, GetFeatureById, which has a name in each of WFS 2.0.0 and 2.0.2.</summary>
internal static class StoredQueries
{
    public const string ById = "http://www.opengis.net/def/query/OGC-WFS/0/GetFeatureById";
    public const string ByIdUrn = "urn:ogc:def:query:OGC-WFS::GetFeatureById";

    public static string Checked(string id) => id.Trim() is ById or ByIdUrn
        ? id.Trim()
        : throw OwsException.Invalid("STOREDQUERY_ID", $"There is no stored query {Excerpt.Of(id)}. ListStoredQueries names those that there are.");

    /// <param name="id">The stored query's.</param>
    /// <param name="parameter">Gives a parameter's value by its name.</param>
    public static Selection Select(string id, Func<string, string?> parameter)
    {
        Checked(id);
        return new([new Query(null) { SrsName = RequestNames.Crs(parameter("srsName")) }])
        {
            ResourceIds = [parameter("id") ?? throw OwsException.Missing("id")],
            IsSingle = true,
        };
    }
}
