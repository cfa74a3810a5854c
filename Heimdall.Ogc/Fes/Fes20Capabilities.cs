using System.Xml.Linq;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Fes;

/// <summary>Says what <see cref="FesReader"/> takes. The document around it binds the prefixes fes, gml and xsd.</summary>
internal static class Fes20Capabilities
{
    private static readonly XNamespace Fes = FesReader.Fes20;

    private static readonly (string Name, bool IsMet)[] Conformance =
    [
        ("Query", true), ("AdHocQuery", true), ("Functions", true), ("ResourceId", true), ("MinStandardFilter", true), ("StandardFilter", true),
        ("MinSpatialFilter", true), ("SpatialFilter", true), ("MinTemporalFilter", true), ("TemporalFilter", true), ("VersionNav", false),
        ("Sorting", true), ("ExtendedOperators", false), ("MinimumXPath", true), ("SchemaElementFunc", false),
    ];

    public static XElement Write() => new(
        Fes + "Filter_Capabilities",
        new XElement(Fes + "Conformance", Conformance.Select(item => Constraint(Fes, $"Implements{item.Name}", item.IsMet ? "TRUE" : "FALSE"))),
        new XElement(Fes + "Id_Capabilities", new XElement(Fes + "ResourceIdentifier", new XAttribute("name", "fes:ResourceId"))),
        new XElement(
            Fes + "Scalar_Capabilities",
            new XElement(Fes + "LogicalOperators"),
            List("ComparisonOperator", [.. FesReader.Comparisons.Keys, "PropertyIsLike", "PropertyIsNull", "PropertyIsNil", "PropertyIsBetween"])),
        new XElement(
            Fes + "Spatial_Capabilities",
            List("GeometryOperand", ["gml:Envelope", "gml:Point", "gml:LineString", "gml:Polygon", "gml:MultiPoint", "gml:MultiCurve", "gml:MultiSurface"]),
            List("SpatialOperator", ["BBOX", .. FesReader.SpatialOperators.Keys])),
        new XElement(
            Fes + "Temporal_Capabilities",
            List("TemporalOperand", ["gml:TimeInstant", "gml:TimePeriod"]),
            List("TemporalOperator", ["After", "Before", "Begins", "Ends", "During", "TEquals"])),
        new XElement(Fes + "Functions", FilterFunction.All.Select(Function)));

    public static XElement Constraint(XNamespace space, string name, string value) =>
        new(space + "Constraint", new XAttribute("name", name), new XElement(Xmlns.Ows11 + "NoValues"), new XElement(Xmlns.Ows11 + "DefaultValue", value));

    private static XElement List(string item, string[] names) => new(Fes + $"{item}s", names.Select(name => new XElement(Fes + item, new XAttribute("name", name))));

    private static XElement Function(FilterFunction function) => new(
        Fes + "Function",
        new XAttribute("name", function.Name),
        new XElement(Fes + "Returns", TypeOf(function.Result)),
        new XElement(Fes + "Arguments", function.Parameters.Select((kind, i) =>
            new XElement(Fes + "Argument", new XAttribute("name", $"{kind.ToString().ToLowerInvariant()}{i + 1}"), new XElement(Fes + "Type", TypeOf(kind))))));

    private static string TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Number => "xsd:double",
        ValueKind.Boolean => "xsd:boolean",
        ValueKind.Time => "xsd:dateTime",
        ValueKind.Geometry => "gml:AbstractGeometryType",
        _ => "xsd:string",
    };
}
