using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The pieces that the versions write alike, each in its own namespace.</summary>
internal static class WfsXml
{
    public static OwsResponse Document(XName root, string schemaLocation, params object?[] content) => OwsResponse.Document(new XElement(
        root,

        // Clients of WFS 1 often look for elements by their names as written, without a prefix.
        new XAttribute(root.Namespace == Wfs20Documents.Wfs ? XNamespace.Xmlns + "wfs" : "xmlns", root.Namespace),
        root.Namespace == Wfs20Documents.Wfs ? Prefix("fes", Fes.FesReader.Fes20) : root.Namespace == Xmlns.Ogc ? null : Prefix("ogc", Xmlns.Ogc),
        Prefix("xsd", Xmlns.Xsd),
        Prefix("xsi", Xmlns.Xsi),
        Prefix(Xmlns.HeimdallPrefix, Xmlns.Heimdall),
        new XAttribute(Xmlns.Xsi + "schemaLocation", schemaLocation),
        content));

    public static XAttribute Prefix(string prefix, XNamespace space) => new(XNamespace.Xmlns + prefix, space);

    public static XAttribute? Handle(string? handle) => handle is null ? null : new("handle", handle);

    /// <summary>No list of WFS may be empty.</summary>
    public static XElement? IfAny(XElement list) => list.HasElements ? list : null;

    public static XElement FeatureType(XNamespace wfs, Layer layer, params object?[] rest) => new(
        wfs + "FeatureType",
        new XElement(wfs + "Name", WfsOffer.NameOf(layer)),
        new XElement(wfs + "Title", layer.Title ?? layer.Name),
        layer.Abstract is null ? null : new XElement(wfs + "Abstract", layer.Abstract),
        rest);

    public static XElement Summary(XNamespace wfs, IReadOnlyList<ActionResult> results, params ActionKind[] kinds) => new(
        wfs + "TransactionSummary",
        kinds.Select(kind => new XElement(
            wfs + $"total{kind.ToString().TrimEnd('e')}ed",

            // WFS 1 has no total for a Replace.
            results.Where(result => (kinds.Contains(result.Action.Kind) ? result.Action.Kind : ActionKind.Update) == kind).Sum(result => (long)result.Features.Length))));

    public static XElement? Results(XName list, IReadOnlyList<ActionResult> results, ActionKind kind, Func<string, XElement> id) => IfAny(new(
        list,
        results.Where(result => result.Action.Kind == kind).SelectMany(result => result.Ids.Select(one => new XElement(list.Namespace + "Feature", Handle(result.Action.Handle), id(one))))));

    public static XElement?[] Locked(XNamespace wfs, LockResult result, Func<string, XElement> id) =>
        [IfAny(new(wfs + "FeaturesLocked", result.Locked.Select(id))), IfAny(new(wfs + "FeaturesNotLocked", result.NotLocked.Select(id)))];
}
