using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The answer to DescribeFeatureType: flat types of plain XML Schema values, which is all that some clients can read.</summary>
internal static class FeatureSchema
{
    private static readonly XNamespace Xsd = Xmlns.Xsd;

    public static OwsResponse Write(GmlVersion gml, IEnumerable<Layer> layers) => OwsResponse.Document(
        new XElement(
            Xsd + "schema",
            new XAttribute(XNamespace.Xmlns + "xsd", Xsd),
            new XAttribute(XNamespace.Xmlns + "gml", gml.Namespace),
            new XAttribute(XNamespace.Xmlns + Xmlns.HeimdallPrefix, Xmlns.Heimdall),
            new XAttribute("targetNamespace", Xmlns.Heimdall),
            new XAttribute("elementFormDefault", "qualified"),
            new XElement(Xsd + "import", new XAttribute("namespace", gml.Namespace), new XAttribute("schemaLocation", gml.SchemaLocation)),
            layers.Select(layer => Describe(layer, gml))),
        gml.MediaType);

    private static XElement[] Describe(Layer layer, GmlVersion gml) =>
    [
        new(
            Xsd + "complexType",
            new XAttribute("name", $"{layer.Name}Type"),
            new XElement(Xsd + "complexContent", new XElement(
                Xsd + "extension",
                new XAttribute("base", "gml:AbstractFeatureType"),
                new XElement(
                    Xsd + "sequence",
                    layer.Kind == LayerKind.Vector ? Geometry(layer.GeometryType, gml) : null,
                    layer.Fields.Select(field => Property(field.Name, $"xsd:{TypeOf(field.Type)}")))))),
        new(
            Xsd + "element",
            new XAttribute("name", layer.Name),
            new XAttribute("type", $"{Xmlns.HeimdallPrefix}:{layer.Name}Type"),
            new XAttribute("substitutionGroup", gml == GmlVersion.V32 ? "gml:AbstractFeature" : "gml:_Feature")),
    ];

    private static XNode[] Geometry(GeometryType type, GmlVersion gml)
    {
        var plain = type is GeometryType.Any or GeometryType.GeometryCollection ? "Geometry" : type.ToString();
        var name = gml == GmlVersion.V2 ? plain : plain.Replace("LineString", "Curve", StringComparison.Ordinal).Replace("Polygon", "Surface", StringComparison.Ordinal);
        var property = Property(Layer.GeometryName, $"gml:{name}PropertyType");

        // GML 3 has no property type for straight edges alone. Without this comment GDAL makes a layer of curves.
        return name == plain ? [property] : [property, new XComment($" restricted to {plain} ")];
    }

    private static XElement Property(string name, string type) =>
        new(Xsd + "element", new XAttribute("name", name), new XAttribute("type", type), new XAttribute("minOccurs", 0), new XAttribute("nillable", true));

    private static string TypeOf(FieldType type) => type switch
    {
        FieldType.Integer => "int",
        FieldType.Long => "long",
        FieldType.Real => "double",
        FieldType.Boolean => "boolean",
        FieldType.Date => "date",
        FieldType.DateTime => "dateTime",
        _ => "string",
    };
}
