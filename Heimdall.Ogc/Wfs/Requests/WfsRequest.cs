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

internal sealed record CreateStoredQuery(WfsVersion Version, IReadOnlyList<StoredQuery> Queries) : WfsRequest(Version);

internal sealed record DropStoredQuery(WfsVersion Version, string Id) : WfsRequest(Version);

/// <summary>With a value reference, it is GetPropertyValue.</summary>
internal sealed record GetFeature(WfsVersion Version, Selection Selection, FeatureFormat Format) : WfsRequest(Version)
{
    public long StartIndex { get; init; }

    public long? Count { get; init; }

    public bool IsHits { get; init; }

    /// <summary>From a <c>next</c> link; see <see cref="PageToken"/>.</summary>
    public string? Page { get; init; }

    public string? ValueReference { get; private init; }

    public GetFeature ForValuesOf(string? path, XElement scope) => this with
    {
        ValueReference = OwsException.Blaming("valueReference", () => RequestNames.Property(path ?? throw OwsException.Missing("valueReference"), scope, Selection.Queries is [var only] ? only.TypeName : null))
            ?? throw OwsException.Invalid("valueReference", $"No feature has a value for {Excerpt.Of(path)}."),
        Format = Format.Gml == GmlVersion.V32 ? Format with { Begin = ValueResultWriter.Begin } : throw OwsException.Invalid("outputFormat", "Values are given only as GML 3.2."),
    };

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

    /// <summary>A stored query that is yet to be looked up. Until then there are no queries.</summary>
    public StoredCall? Call { get; private init; }

    /// <summary>The call that the queries came from, for links, which must not show a private definition.</summary>
    public IReadOnlyList<(string Key, string? Value)>? CallPairs { get; init; }

    public static Selection Calling(string id, Func<string, XElement?> argument, params IReadOnlyList<string> conditions) => new([]) { Call = new(id.Trim(), argument, conditions) };
}

/// <param name="Id">The stored query's.</param>
/// <param name="Argument">Gives the element around a parameter's value, by its name.</param>
/// <param name="Conditions">Keys of the request that would narrow an ordinary query, and here must be parameters.</param>
internal sealed record StoredCall(string Id, Func<string, XElement?> Argument, IReadOnlyList<string> Conditions);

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
