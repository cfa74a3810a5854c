using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using static Heimdall.Ogc.Wfs.Requests.XmlParts;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The answers about stored queries, which only WFS 2.0 has.</summary>
internal static class StoredQueryDocuments
{
    private static readonly XNamespace Wfs = Wfs20Documents.Wfs;

    public static OwsResponse List(IEnumerable<StoredQuery> queries, IReadOnlyList<Layer> types) => Wfs20Documents.Document(
        "ListStoredQueriesResponse",
        queries.Select(query => new XElement(
            Wfs + "StoredQuery", new XAttribute("id", query.Id), Texts(query.Definition, "Title"), Returned(query, types).Select(name => new XElement(Wfs + "ReturnFeatureType", name)))));

    public static OwsResponse Descriptions(IEnumerable<StoredQuery> queries, IReadOnlyList<Layer> types) => Wfs20Documents.Document(
        "DescribeStoredQueriesResponse",
        queries.Select(query => new XElement(
            Wfs + "StoredQueryDescription",
            new XAttribute("id", query.Id),
            Texts(query.Definition, "Title", "Abstract"),
            query.Parameters.Select(Parameter),
            query.Expressions.DefaultIfEmpty().Select(text => Expression(text, Returned(query, types))))));

    public static OwsResponse Done(WfsRequest request) => Wfs20Documents.Document($"{request.GetType().Name}Response", new XAttribute("status", "OK"));

    private static IEnumerable<string> Returned(StoredQuery query, IReadOnlyList<Layer> types) =>
        query.IsForAnyType ? types.Select(WfsOffer.NameOf) : query.TypeNames.Select(name => $"{Xmlns.HeimdallPrefix}:{name}");

    private static IEnumerable<XElement> Texts(XElement owner, params string[] names) =>
        names.SelectMany(name => Children(owner, name).Select(text => new XElement(Wfs + name, text.Attribute(XNamespace.Xml + "lang"), text.Value)));

    private static XElement Parameter(StoredParameter parameter)
    {
        var prefix = parameter.Type.Namespace == Xmlns.Xsd ? "xsd" : Data.Gml.GmlGeometryReader.IsGml(parameter.Type.Namespace) ? "gml" : "type";
        return new(
            Wfs + "Parameter",
            prefix == "xsd" ? null : WfsXml.Prefix(prefix, parameter.Type.Namespace),
            new XAttribute("name", parameter.Name),
            new XAttribute("type", $"{prefix}:{parameter.Type.LocalName}"),
            Texts(parameter.Declaration, "Title", "Abstract"));
    }

    private static XElement Expression(XElement? text, IEnumerable<string> returned)
    {
        var shown = text is null || Option(text, "isPrivate")?.Trim() is "true" or "1" ? null : text.Elements().Select(XmlScope.Detached);
        return new(
            Wfs + "QueryExpressionText",
            new XAttribute("returnFeatureTypes", string.Join(' ', returned)),
            new XAttribute("language", StoredQuery.Language),
            new XAttribute("isPrivate", shown is null),
            shown);
    }
}
