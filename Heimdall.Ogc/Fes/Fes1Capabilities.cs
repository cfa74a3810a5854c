using System.Xml.Linq;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Fes;

/// <summary>Says what <see cref="FesReader"/> takes, as far as Filter Encoding 1.1 and 1.0 have words for it. The document around it binds the prefix gml.</summary>
internal static class Fes1Capabilities
{
    private static readonly string[] Operands = ["gml:Envelope", "gml:Point", "gml:LineString", "gml:Polygon"];
    private static readonly string[] Comparisons = ["EqualTo", "NotEqualTo", "LessThan", "LessThanEqualTo", "GreaterThan", "GreaterThanEqualTo", "Like", "Between", "NullCheck"];

    private static IEnumerable<string> SpatialOperators => FesReader.SpatialOperators.Keys.Prepend("BBOX");

    public static XElement Write11() => Ogc(
        "Filter_Capabilities",
        Ogc(
            "Spatial_Capabilities",
            Ogc("GeometryOperands", Operands.Select(name => Ogc("GeometryOperand", name))),
            Ogc("SpatialOperators", SpatialOperators.Select(name => Ogc("SpatialOperator", new XAttribute("name", name))))),
        Ogc(
            "Scalar_Capabilities",
            Ogc("LogicalOperators"),
            Ogc("ComparisonOperators", Comparisons.Select(name => Ogc("ComparisonOperator", name))),
            Ogc("ArithmeticOperators", Ogc("SimpleArithmetic"), Functions("FunctionName"))),
        Ogc("Id_Capabilities", Ogc("EID"), Ogc("FID")));

    public static XElement Write10() => Ogc(
        "Filter_Capabilities",
        Ogc("Spatial_Capabilities", Ogc("Spatial_Operators", SpatialOperators.Select(name => Ogc(name == "Intersects" ? "Intersect" : name)))),
        Ogc(
            "Scalar_Capabilities",
            Ogc("Logical_Operators"),
            Ogc("Comparison_Operators", Ogc("Simple_Comparisons"), Ogc("Like"), Ogc("Between"), Ogc("NullCheck")),
            Ogc("Arithmetic_Operators", Ogc("Simple_Arithmetic"), Functions("Function_Name"))));

    private static XElement Functions(string item) =>
        Ogc("Functions", Ogc($"{item}s", FilterFunction.All.Select(function => Ogc(item, new XAttribute("nArgs", function.Parameters.Length), function.Name))));

    private static XElement Ogc(string name, params object[] content) => new(Xmlns.Ogc + name, content);
}
