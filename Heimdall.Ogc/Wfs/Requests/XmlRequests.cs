using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads requests from XML. Elements are known by their local names, which the versions mostly share.</summary>
internal static class XmlRequests
{
    public static WfsRequest Read(XElement root)
    {
        WfsVersion Version() => WfsVersion.Required(Option(root, "version"));
        List<string> Texts(string name) => [.. root.Descendants().Where(element => element.Name.LocalName == name).Select(element => element.Value.Trim())];
        return root.Name.LocalName switch
        {
            "GetCapabilities" => new GetCapabilities(WfsVersion.Negotiate(Texts("Version"), Option(root, "version")), Texts("Section")),
            "DescribeFeatureType" => new DescribeFeatureType(
                Version(),
                [.. Children(root, "TypeName").Select(name => RequestNames.Type(name.Value, name))],
                FeatureFormat.SchemaNamed(Option(root, "outputFormat"), Version())),
            "ListStoredQueries" => new ListStoredQueries(Version()),
            "DescribeStoredQueries" => new DescribeStoredQueries(Version(), Texts("StoredQueryId")),
            "GetFeature" => new GetFeature(Version(), Select(root), FeatureFormat.Named(Option(root, "outputFormat"), Version()))
            {
                StartIndex = Whole(root, "startIndex") ?? 0,
                Count = Whole(root, "count") ?? Whole(root, "maxFeatures"),
                IsHits = GetFeature.AsksForHits(Option(root, "resultType")),
            },
            var other => throw OwsException.NotSupported(other),
        };
    }

    private static IEnumerable<XElement> Children(XElement parent, params string[] names) => parent.Elements().Where(child => names.Contains(child.Name.LocalName));

    /// <summary>OWSLib writes some attributes' names in lower case.</summary>
    private static string? Option(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.ToString().Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;

    private static long? Whole(XElement element, string name) => Option(element, name) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= 0 => number,
        var text => throw OwsException.Invalid(name, $"{name} must be a whole number from 0, not {Excerpt.Of(text)}."),
    };

    private static Selection Select(XElement request)
    {
        if (request.Elements().Except(Children(request, "Query", "StoredQuery")).FirstOrDefault() is { } stray)
        {
            throw new OwsException("OperationParsingFailed", $"{request.Name.LocalName} holds queries, not {Excerpt.Of(stray.Name.LocalName)}.", request.Name.LocalName);
        }

        return request.Elements().ToList() switch
        {
            [] => throw OwsException.Missing("Query"),
            [{ Name.LocalName: "StoredQuery" } stored] => StoredQueries.Select(
                Option(stored, "id") ?? throw OwsException.Missing("STOREDQUERY_ID"),
                name => Children(stored, "Parameter").FirstOrDefault(given => name.Equals(Option(given, "name"), StringComparison.OrdinalIgnoreCase))?.Value),
            var queries => new([.. queries.Select(ReadQuery)]),
        };
    }

    private static Query ReadQuery(XElement query)
    {
        if (query.Name.LocalName != "Query")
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
            // Whatever else is here is read as the filter: a bare operator works, and a misspelt Filter is refused instead of passed over.
            Filter = query.Elements().Except(Children(query, "PropertyName", "SortBy")).ToList() switch
            {
                [] => null,
                [var only] => only,
                _ => throw OwsException.Invalid("filter", "A Query holds one Filter. Join conditions with And."),
            },
            Properties = properties.Count == 0 || properties.Contains(null) ? null : [.. properties.SelectMany(one => one!)],
            SortBy = [.. Children(query, "SortBy").Elements().SelectMany(key =>
            {
                var path = Children(key, "ValueReference", "PropertyName").FirstOrDefault() ?? throw OwsException.Missing("ValueReference");
                return RequestNames.Sort(path.Value, Children(key, "SortOrder").FirstOrDefault()?.Value, path, name);
            })],
            SrsName = RequestNames.Crs(Option(query, "srsName")),
        };
    }
}
