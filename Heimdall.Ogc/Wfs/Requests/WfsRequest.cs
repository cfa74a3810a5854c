using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>A request, the same whether it came as key-value pairs or as XML. Type names have lost their prefixes.</summary>
internal abstract record WfsRequest(WfsVersion Version);

internal sealed record GetCapabilities(WfsVersion Version, IReadOnlyList<string> Sections) : WfsRequest(Version);

/// <summary>With no names, all types are described.</summary>
internal sealed record DescribeFeatureType(WfsVersion Version, IReadOnlyList<string> TypeNames, GmlVersion Gml) : WfsRequest(Version);

internal sealed record ListStoredQueries(WfsVersion Version) : WfsRequest(Version);

internal sealed record DescribeStoredQueries(WfsVersion Version, IReadOnlyList<string> Ids) : WfsRequest(Version);

internal sealed record GetFeature(WfsVersion Version, Selection Selection, FeatureFormat Format) : WfsRequest(Version)
{
    public long StartIndex { get; init; }

    public long? Count { get; init; }

    public bool IsHits { get; init; }

    /// <summary>From a <c>next</c> link; see <see cref="PageToken"/>.</summary>
    public string? Page { get; init; }

    public static bool AsksForHits(string? resultType) => resultType?.Trim().ToLowerInvariant() switch
    {
        null or "results" => false,
        "hits" => true,
        _ => throw OwsException.Invalid("resultType", $"resultType must be results or hits, not {Excerpt.Of(resultType)}."),
    };
}

/// <summary>Which features a request is about. A box, ids and CQL narrow every query, together with its own filter.</summary>
internal sealed record Selection(IReadOnlyList<Query> Queries)
{
    public const int MaxQueries = 100;

    /// <summary>As the BBOX parameter gives it.</summary>
    public string? Box { get; init; }

    public IReadOnlyList<string>? ResourceIds { get; init; }

    /// <summary>One filter, or one for each query.</summary>
    public string? Cql { get; init; }

    /// <summary>Set by GetFeatureById, whose answer is the feature alone.</summary>
    public bool IsSingle { get; init; }
}

/// <summary>With no type name, the query is for whichever types the selection's ids belong to.</summary>
internal sealed record Query(string? TypeName)
{
    /// <summary>In Filter Encoding. It stays XML until its layer is known, since that settles its CRS.</summary>
    public XElement? Filter { get; init; }

    /// <summary>Null for all.</summary>
    public IReadOnlyList<string>? Properties { get; init; }

    public IReadOnlyList<(string Property, bool IsDescending)> SortBy { get; init; } = [];

    public CrsName? SrsName { get; init; }
}
