using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;
using static Heimdall.Ogc.Wfs.Requests.XmlParts;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads requests from XML.</summary>
internal static class XmlRequests
{
    public static WfsRequest Read(XElement root)
    {
        var number = WfsVersion.NumberOf(root) ?? Option(root, "version");
        WfsVersion Version() => WfsVersion.Required(number).Offering(root.Name.LocalName);
        List<string> Texts(string name) => [.. root.Descendants().Where(element => element.Name.LocalName == name).Select(element => element.Value.Trim())];
        LockTerms Terms() => LockTerms.Read(WholeNumber(root, "expiry"), Option(root, "lockAction"), Version());
        GetFeature Features() => new(Version(), Select(root), FeatureFormat.Named(Option(root, "outputFormat"), Version()))
        {
            StartIndex = WholeNumber(root, "startIndex") ?? 0,
            Count = WholeNumber(root, "count") ?? WholeNumber(root, "maxFeatures"),
            IsHits = GetFeature.AsksForHits(Option(root, "resultType")),
        };
        return root.Name.LocalName switch
        {
            "GetCapabilities" => new GetCapabilities(WfsVersion.Negotiate(Texts("Version"), number), Texts("Section")),
            "DescribeFeatureType" => new DescribeFeatureType(
                Version(),
                [.. Children(root, "TypeName").Select(name => RequestNames.Type(name.Value, name))],
                FeatureFormat.SchemaNamed(Option(root, "outputFormat"), Version())),
            "GetFeature" => Features(),
            "GetPropertyValue" => Features().ForValuesOf(Option(root, "valueReference"), root),
            "GetFeatureWithLock" => new GetFeatureWithLock(Features(), Terms()),
            "LockFeature" => new LockFeature(Version(), root.HasElements ? Select(root) : null, Option(root, "lockId"), Terms()),
            "Transaction" => XmlTransaction.Read(root, Version()),
            "ListStoredQueries" => new ListStoredQueries(Version()),
            "DescribeStoredQueries" => new DescribeStoredQueries(Version(), Texts("StoredQueryId")),
            "CreateStoredQuery" => new CreateStoredQuery(Version(), [.. root.Elements().Select(StoredQuery.Read)]),
            "DropStoredQuery" => new DropStoredQuery(Version(), Option(root, "id") ?? throw OwsException.Missing("id")),
            var other => throw OwsException.NotSupported(other),
        };
    }

    public static Query ReadQuery(XElement query)
    {
        if (query.Name.LocalName == "StoredQuery")
        {
            throw new OwsException("OptionNotSupported", "A stored query must be the only query of its request.", "StoredQuery");
        }

        var name = (Option(query, "typeNames") ?? Option(query, "typeName"))?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) switch
        {
            null or [] => throw OwsException.Missing("typeNames"),
            [var only] => RequestNames.Type(only, query),
            _ => throw new OwsException("OptionNotSupported", "Joins are not served. Give each feature type a Query of its own.", "typeNames"),
        };
        var properties = Children(query, "PropertyName").Select(property => RequestNames.Properties([property.Value.Trim()], property, name)).ToList();
        return new(name)
        {
            Filter = FilterAmong(query.Elements().Except(Children(query, "PropertyName", "SortBy")), query),
            Properties = properties.Count == 0 || properties.Contains(null) ? null : [.. properties.SelectMany(one => one!)],
            SortBy = [.. Children(query, "SortBy").Elements().SelectMany(key =>
            {
                var path = Children(key, "ValueReference", "PropertyName").FirstOrDefault() ?? throw OwsException.Missing("ValueReference");
                return RequestNames.Sort(path.Value, Children(key, "SortOrder").FirstOrDefault()?.Value, path, name);
            })],
            SrsName = RequestNames.Crs(Option(query, "srsName")),
        };
    }

    /// <summary>WFS 1 calls the query of a LockFeature a Lock.</summary>
    private static Selection Select(XElement request)
    {
        if (request.Elements().Except(Children(request, "Query", "StoredQuery", "Lock")).FirstOrDefault() is { } stray)
        {
            throw Unparsable(request, $"{request.Name.LocalName} holds queries, not {Excerpt.Of(stray.Name.LocalName)}.");
        }

        return request.Elements().ToList() switch
        {
            [] => throw OwsException.Missing("Query"),
            [{ Name.LocalName: "StoredQuery" } stored] => Selection.Calling(
                Option(stored, "id") ?? throw OwsException.Missing("STOREDQUERY_ID"),
                name => Children(stored, "Parameter").FirstOrDefault(given => name.Equals(Option(given, "name"), StringComparison.OrdinalIgnoreCase))),
            var queries => new([.. queries.Select(ReadQuery)]),
        };
    }
}
