using System.Xml.Linq;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>A selection as key-value pairs, both ways: any query must be able to become a link.</summary>
internal static class KvpSelection
{
    private static readonly string[] Conditions = ["filter", "query", "cql_filter", "bbox", "resourceId", "featureId"];
    private static readonly string[] FilterLanguages = ["urn:ogc:def:query:OGC-FES:Filter", "urn:ogc:def:queryLanguage:OGC-FES:Filter"];

    public static bool IsGiven(Kvp kvp) => Conditions.Concat(["typeNames", "typeName", "storedQuery_id"]).Any(kvp.Has);

    public static Selection Read(Kvp kvp, WfsVersion version)
    {
        if (kvp["storedQuery_id"] is { } stored)
        {
            var bindings = Scope(kvp, version).Attributes();
            return Selection.Calling(stored, key => kvp.Has(key) ? new XElement("argument", bindings, kvp[key]) : null, [.. Conditions.Where(kvp.Has)]);
        }

        // A program that meant to fill it in would get everything.
        if (Conditions.FirstOrDefault(key => kvp.Has(key) && string.IsNullOrWhiteSpace(kvp[key])) is { } blank)
        {
            throw OwsException.Invalid(blank, $"The parameter {blank} is empty. Leave it out to select everything.");
        }

        if (kvp["filter_language"] is { } language && !FilterLanguages.Contains(language, StringComparer.OrdinalIgnoreCase))
        {
            throw OwsException.Invalid("filter_language", "FILTER takes only Filter Encoding. For CQL, use CQL_FILTER.");
        }

        var scope = Scope(kvp, version);
        var ids = (kvp["resourceId"] ?? kvp["featureId"]) is { } list ? KvpLists.Groups(list).SelectMany(KvpLists.Items).ToList() : null;
        IReadOnlyList<string?> names = TypeNames(kvp, version) is { Count: > 0 } given ? [.. given] : ids is not null ? [null] : throw OwsException.Missing("typeNames");

        T? Nth<T>(string key, T[] values, int index) => values.Length == names.Count ? values[index] : values.Length <= 1 ? values.FirstOrDefault()
            : throw OwsException.Invalid(key, $"{key} has {values.Length} brackets for {names.Count} type name(s). Give one for all, or one for each.");

        // OWSLib sends its filter as QUERY. Passing over that, as over any other unknown parameter, would select everything.
        var filters = kvp["filter"] is null || kvp["query"] is null
            ? KvpLists.Filters(kvp["filter"] ?? kvp["query"], scope)
            : throw OwsException.Invalid("filter", "Give FILTER or QUERY, not both.");
        var (properties, orders, systems) = (KvpLists.Groups(kvp["propertyName"]), KvpLists.Groups(kvp["sortBy"]), KvpLists.Groups(kvp["srsName"]));
        var queries = names.Select((name, i) => new Query(name)
        {
            Filter = Nth("filter", filters, i),
            Properties = RequestNames.Properties(KvpLists.Items(Nth("propertyName", properties, i)), scope, name),
            SortBy = [.. KvpLists.Items(Nth("sortBy", orders, i)).SelectMany(key => key.LastIndexOf(' ') is > 0 and var gap
                ? RequestNames.Sort(key[..gap], key[gap..], scope, name)
                : RequestNames.Sort(key, null, scope, name))],
            SrsName = RequestNames.Crs(Nth("srsName", systems, i)),
        });
        return new([.. queries]) { Box = kvp["bbox"], ResourceIds = ids, Cql = kvp["cql_filter"] };
    }

    /// <summary>The standard means a join by <c>a,b</c>; clients mean what it writes as <c>(a)(b)</c>.</summary>
    public static IReadOnlyList<string> TypeNames(Kvp kvp, WfsVersion version)
    {
        var scope = Scope(kvp, version);
        return [.. KvpLists.Groups(kvp["typeNames"] ?? kvp["typeName"]).SelectMany(KvpLists.Items).Select(name => RequestNames.Type(name, scope))];
    }

    /// <summary>A pair whose value is null is to be left out.</summary>
    public static IEnumerable<(string Key, string? Value)> Write(Selection selection)
    {
        string? Each(Func<Query, string?> value) => selection.Queries.Select(value).ToList() switch
        {
            var values when values.TrueForAll(string.IsNullOrEmpty) => null,
            [var only] => only,
            var values => string.Concat(values.Select(one => $"({one})")),
        };
        return selection.CallPairs ??
        [
            ("TYPENAMES", Each(query => query.TypeName is null ? null : $"{Xmlns.HeimdallPrefix}:{query.TypeName}")),
            ("FILTER", Each(query => query.Filter is null ? null : XmlScope.Text(query.Filter))),
            ("PROPERTYNAME", Each(query => string.Join(',', query.Properties ?? []))),
            ("SORTBY", Each(query => string.Join(',', query.SortBy.Select(key => $"{key.Property} {(key.IsDescending ? "DESC" : "ASC")}")))),
            ("SRSNAME", Each(query => query.SrsName?.Text)),
            ("BBOX", selection.Box),
            ("RESOURCEID", selection.ResourceIds is null ? null : string.Join(',', selection.ResourceIds)),
            ("CQL_FILTER", selection.Cql),
        ];
    }

    public static XElement Scope(Kvp kvp, WfsVersion version) => KvpLists.Scope(kvp["namespaces"] ?? kvp["namespace"], version);
}
