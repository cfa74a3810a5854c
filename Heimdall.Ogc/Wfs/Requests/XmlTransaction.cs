using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.Wfs.Requests.XmlParts;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads a Transaction of any version, in any mix of their names. No element is passed over: it might have been meant as a filter or a value.</summary>
internal static class XmlTransaction
{
    public const string InvalidValue = "InvalidValue";

    public static Transaction Read(XElement root, WfsVersion version) => new(version, [.. root.Elements().SelectMany(element => Actions(element, root))])
    {
        Handle = Option(root, "handle"),
        LockId = (Option(root, "lockId") ?? Children(root, "LockId").FirstOrDefault()?.Value)?.Trim() is { Length: > 0 } id ? id : null,
        ReleasesAll = LockTerms.IsAll(Option(root, "releaseAction"), "releaseAction"),
    };

    private static IEnumerable<TransactionAction> Actions(XElement element, XElement root)
    {
        string TypeName() => RequestNames.Type(Option(element, "typeName") ?? Option(element, "typeNames") ?? throw OwsException.Missing("typeName"), element);
        XElement Needed(XElement? filter) => filter ?? throw new OwsException("MissingParameterValue", $"{element.Name.LocalName} needs a Filter.", "filter");
        IEnumerable<TransactionAction> actions = element.Name.LocalName switch
        {
            "LockId" => [],
            "Insert" when element.HasElements => element.Elements().SelectMany(Members).Select(feature => Whole(ActionKind.Insert, feature) with { Ids = Generation(element) }),
            "Replace" when element.Elements().FirstOrDefault() is { } feature => [Whole(ActionKind.Replace, feature) with { Filter = Needed(FilterAmong(feature.ElementsAfterSelf(), element)) }],
            "Update" when Children(element, "Property").ToList() is { Count: > 0 } properties && TypeName() is var name =>
                [new(ActionKind.Update, name) { Properties = properties.ConvertAll(property => Setting(property, name)), Filter = FilterAmong(element.Elements().Except(properties), element) }],
            "Delete" => [new(ActionKind.Delete, TypeName()) { Filter = Needed(FilterAmong(element.Elements(), element)) }],
            "Insert" or "Replace" or "Update" => throw Unparsable(element, $"{element.Name.LocalName} holds no {(element.Name.LocalName == "Update" ? "Property" : "feature")}."),
            "Native" when Option(element, "safeToIgnore")?.Trim() is "true" or "1" => [],
            "Native" => throw OwsException.Invalid("Native", "There are no native actions, and this one is not marked safeToIgnore."),
            var other => throw Unparsable(root, $"A Transaction holds Insert, Update, Replace and Delete, not {Excerpt.Of(other)}."),
        };
        if (Option(element, "inputFormat") is { } format && !format.Contains("gml", StringComparison.OrdinalIgnoreCase))
        {
            throw OwsException.Invalid("inputFormat", $"Features are taken as GML, not as {Excerpt.Of(format)}.");
        }

        var crs = RequestNames.Crs(Option(element, "srsName") ?? Option(root, "srsName"));
        return actions.Select(action => action with { Handle = Option(element, "handle"), SrsName = crs });
    }

    /// <summary>A collection in an Insert stands for its features.</summary>
    private static IEnumerable<XElement> Members(XElement feature) =>
        feature.Name.LocalName is "FeatureCollection" or "SimpleFeatureCollection" && feature.Name.NamespaceName.StartsWith("http://www.opengis.net/", StringComparison.Ordinal)
            ? feature.Elements().Where(member => member.Name.LocalName != "boundedBy")
                .SelectMany(member => member.HasElements ? member.Elements() : throw Unparsable(feature, "A collection's members must be written in place."))
            : [feature];

    private static IdGeneration Generation(XElement insert) => Option(insert, "idgen")?.Trim() switch
    {
        null => IdGeneration.GenerateNew,
        var name when Enum.GetNames<IdGeneration>().Contains(name) => Enum.Parse<IdGeneration>(name),
        var other => throw OwsException.Invalid("idgen", $"idgen must be GenerateNew, UseExisting or ReplaceDuplicate, not {Excerpt.Of(other)}."),
    };

    private static TransactionAction Whole(ActionKind kind, XElement feature)
    {
        if (feature.Name.Namespace != Xmlns.Heimdall && feature.Name.Namespace != XNamespace.None)
        {
            throw new OwsException(InvalidValue, $"There is no feature type {Excerpt.Of(feature.Name.ToString())}. All are in the namespace {Xmlns.Heimdall}.", feature.Name.LocalName);
        }

        // The bounds follow from the geometry.
        var properties = feature.Elements().Where(child => !(GmlGeometryReader.IsGml(child.Name.Namespace) && child.Name.LocalName == "boundedBy"));
        return new(kind, feature.Name.LocalName)
        {
            Properties = [.. properties.Select(child => new PropertyValue(
                GmlGeometryReader.IsGml(child.Name.Namespace) ? PropertyPath.OfGml(child.Name.LocalName) : new Expression.Property(child.Name.LocalName), child))],
            GivenId = feature.Attributes().FirstOrDefault(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.LocalName is "id" or "fid")?.Value,
        };
    }

    private static PropertyValue Setting(XElement property, string typeName)
    {
        if (Children(property, "Name", "ValueReference").ToList() is not [var name] || name.ElementsBeforeSelf().Concat(name.ElementsAfterSelf()).ToList() is not (([] or [{ Name.LocalName: "Value" }]) and var value))
        {
            throw Unparsable(property, "A Property holds a ValueReference or Name, and at most one Value.");
        }

        var path = name.Value.Trim();
        return new(
            path.EndsWith(":boundedBy", StringComparison.Ordinal) ? new Expression.Property("gml:boundedBy") : OwsException.Blaming("ValueReference", () => PropertyPath.Read(path, name, typeName, withGml: true)),
            Option(name, "action")?.Trim() switch
            {
                null or "replace" => value.FirstOrDefault(),
                "remove" => null,
                var other => throw new OwsException(InvalidValue, $"A property holds one value, so the action is replace or remove, not {Excerpt.Of(other)}.", path),
            });
    }
}
