using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.Wfs.Requests.XmlParts;

namespace Heimdall.Ogc.Wfs.Requests;

internal sealed record StoredParameter(string Name, XName Type, XElement Declaration);

/// <summary>The definition of a stored query: queries with <c>${name}</c> where each argument goes.</summary>
/// <param name="Id">By which it is called.</param>
/// <param name="Definition">It binds all the prefixes that it uses.</param>
/// <param name="Parameters">Each must be given in a call.</param>
internal sealed partial record StoredQuery(string Id, XElement Definition, IReadOnlyList<StoredParameter> Parameters)
{
    public const string Language = "urn:ogc:def:queryLanguage:OGC-WFS::WFSQueryExpression";

    // The standard spells it both ways.
    private const string OtherSpelling = "urn:ogc:def:queryLanguage:OGC-WFS::WFS_QueryExpression";
    private const int MaxIdLength = 500, MaxLength = 1_000_000, MaxExpandedLength = 20_000_000;

    private static readonly string[] RequestKeys =
        ["service", "version", "request", "storedQuery_id", "count", "maxFeatures", "startIndex", "outputFormat", "resultType", "valueReference", "namespaces", "expiry", "lockAction", "lockId", PageToken.Key];

    /// <summary>GetFeatureById has a name in each of WFS 2.0.2 and 2.0.0.</summary>
    public static IReadOnlyList<string> ByIdNames { get; } = ["http://www.opengis.net/def/query/OGC-WFS/0/GetFeatureById", "urn:ogc:def:query:OGC-WFS::GetFeatureById"];

    public IEnumerable<XElement> Expressions => Children(Definition, "QueryExpressionText");

    /// <summary>All the types that it names, to query them or as its results.</summary>
    public IReadOnlyList<string> TypeNames => [.. Expressions.Select(text => (Names: Option(text, "returnFeatureTypes"), Scope: text))
        .Concat(Expressions.Elements().Select(query => (Names: TypesOf(query), Scope: query)))
        .SelectMany(list => (list.Names ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Where(name => !Placeholder().IsMatch(name)).Select(name => RequestNames.Type(name, list.Scope)))
        .Distinct()];

    /// <summary>Whether an argument chooses the type.</summary>
    public bool IsForAnyType => !Expressions.Any() || Expressions.Elements().Any(query => Placeholder().IsMatch(TypesOf(query) ?? ""));

    public static StoredQuery ById(string id)
    {
        var parameter = new StoredParameter("id", Xmlns.Xsd + "string", new XElement("Parameter"));
        return new(id, new XElement("StoredQueryDefinition", new XElement("Title", "Get a feature by its id")), [parameter]);
    }

    public static StoredQuery Read(XElement given)
    {
        var definition = XmlScope.Detached(given);
        var id = given.Name.LocalName == "StoredQueryDefinition" ? Option(definition, "id")?.Trim() : throw Unparsable(given, $"{Excerpt.Of(given.Name.LocalName)} is not a StoredQueryDefinition.");
        if (id is not { Length: > 0 and <= MaxIdLength } || id.Contains(',', StringComparison.Ordinal) || !Uri.IsWellFormedUriString(id, UriKind.RelativeOrAbsolute))
        {
            throw OwsException.Invalid("id", $"A stored query needs an id: a URI of at most {MaxIdLength} characters, with no comma.");
        }

        var query = new StoredQuery(id, definition, [.. Children(definition, "Parameter").Select(ReadParameter)]);
        query.Check();
        return query;
    }

    /// <summary>An argument takes its place as text or as elements, never as markup, so it cannot change the query around it.</summary>
    public IReadOnlyList<Query> Expand(IReadOnlyDictionary<string, XElement> arguments)
    {
        var (copy, room) = (new XElement(Definition), MaxExpandedLength);
        var sizes = arguments.ToDictionary(pair => pair.Key, pair => pair.Value.ToString(SaveOptions.DisableFormatting).Length);
        XElement Argument(Match place) => (room -= sizes[place.Groups[1].Value]) >= 0
            ? arguments[place.Groups[1].Value]
            : throw OwsException.Invalid("STOREDQUERY_ID", $"With those arguments the query is more than {MaxExpandedLength:N0} characters long.");
        string Filled(string text) => Placeholder().Replace(text, place => Argument(place) is { HasElements: false } plain
            ? plain.Value
            : throw OwsException.Invalid(place.Groups[1].Value, $"The parameter {place.Groups[1].Value} takes text."));

        var queries = Children(copy, "QueryExpressionText").Elements().ToList();
        var texts = queries.DescendantNodes().OfType<XText>().ToList();
        foreach (var attribute in queries.DescendantsAndSelf().Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            attribute.Value = Filled(attribute.Value);
        }

        foreach (var text in texts)
        {
            var place = Placeholder().Match(text.Value);
            text.ReplaceWith(place.Success && place.Value == text.Value.Trim() && arguments[place.Groups[1].Value].HasElements ? Argument(place).Elements().Select(XmlScope.Detached) : Filled(text.Value));
        }

        return queries.ConvertAll(XmlRequests.ReadQuery);
    }

    private static string? TypesOf(XElement query) => Option(query, "typeNames") ?? Option(query, "typeName");

    private static StoredParameter ReadParameter(XElement parameter)
    {
        var name = Option(parameter, "name") is { Length: > 0 } given && !RequestKeys.Contains(given, StringComparer.OrdinalIgnoreCase)
            ? given
            : throw OwsException.Invalid("Parameter", $"A parameter needs a name, and none of these, which a request uses itself: {string.Join(", ", RequestKeys)}.");
        var type = TypeName().Match(Option(parameter, "type")?.Trim() ?? "");
        var space = type.Groups["prefix"].Success ? parameter.GetNamespaceOfPrefix(type.Groups["prefix"].Value) ?? Xmlns.Xsd : Xmlns.Xsd;
        return type.Success ? new(name, space + type.Groups["local"].Value, parameter) : throw OwsException.Invalid("Parameter", $"The parameter {Excerpt.Of(name)} needs a type, such as xsd:string.");
    }

    private void Check()
    {
        if (Expressions.FirstOrDefault(text => Option(text, "language")?.Trim() is not (Language or OtherSpelling)) is { } foreign)
        {
            throw OwsException.Invalid("language", $"The language of a stored query is {Language}, not {Excerpt.Of(Option(foreign, "language"))}.");
        }

        var queries = Expressions.Elements().ToList();
        var places = queries.DescendantNodes().OfType<XText>().Select(text => text.Value).Concat(queries.DescendantsAndSelf().Attributes().Select(attribute => attribute.Value))
            .SelectMany(text => Placeholder().Matches(text)).Select(place => place.Groups[1].Value);
        var fault = Definition.ToString(SaveOptions.DisableFormatting).Length > MaxLength ? $"is more than {MaxLength:N0} characters long"
            : queries.Count is 0 or > Selection.MaxQueries || queries.Exists(query => query.Name.LocalName != "Query" || TypesOf(query) is null)
                ? $"must hold from 1 to {Selection.MaxQueries} Query elements with typeNames, and nothing else"
            : Parameters.DistinctBy(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase).Count() < Parameters.Count ? "has two parameters of one name"
            : places.Except(Parameters.Select(parameter => parameter.Name)).FirstOrDefault() is { } stray ? $"uses the parameter {Excerpt.Of(stray)}, which it does not declare"
            : null;
        if (fault is not null)
        {
            throw OwsException.Invalid("QueryExpressionText", $"The stored query {Excerpt.Of(Id)} {fault}.");
        }
    }

    [GeneratedRegex(@"\$\{([^{}]+)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^((?<prefix>[A-Za-z_][A-Za-z0-9_.-]*):)?(?<local>[A-Za-z_][A-Za-z0-9_.-]*)$")]
    private static partial Regex TypeName();
}
