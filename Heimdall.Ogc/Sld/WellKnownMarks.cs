using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>The marks of the standard, those that GeoServer adds for hatching, and QGIS's names for the same shapes.</summary>
internal static class WellKnownMarks
{
    private static readonly Dictionary<string, SKPath> Shapes = new (string Names, string Path)[]
    {
        ("square", "M-.5-.5H.5V.5H-.5Z"),
        ("circle", "M-.5 0A.5.5 0 0 1 .5 0A.5.5 0 0 1-.5 0Z"),
        ("triangle equilateral_triangle", "M0-.5L.5 .4H-.5Z"),
        ("diamond", "M0-.5L.5 0 0 .5-.5 0Z"),
        ("pentagon", "M0-.5L.476-.155 .294 .405H-.294L-.476-.155Z"),
        ("hexagon", "M0-.5L.433-.25V.25L0 .5-.433 .25V-.25Z"),
        ("star regular_star", "M0-.5L.112-.155H.476L.182 .059 .294 .405 0 .191-.294 .405-.182 .059-.476-.155H-.112Z"),
        ("cross cross_fill", "M-.1-.5H.1V-.1H.5V.1H.1V.5H-.1V.1H-.5V-.1H-.1Z"),
        ("x cross2", "M-.5-.36L-.36-.5 0-.14 .36-.5 .5-.36 .14 0 .5 .36 .36 .5 0 .14-.36 .5-.5 .36-.14 0Z"),
        ("shape://vertline line", "M0-.5V.5"),
        ("shape://horline horline", "M-.5 0H.5"),
        ("shape://slash slash", "M-.5 .5L.5-.5"),
        ("shape://backslash backslash", "M-.5-.5L.5 .5"),
        ("shape://plus", "M0-.5V.5M-.5 0H.5"),
        ("shape://times", "M-.5 .5L.5-.5M-.5-.5L.5 .5"),
        ("shape://dot", "M-.01-.01H.01V.01H-.01Z"),
        ("shape://oarrow", "M-.5-.2L0 0-.5 .2"),
        ("shape://carrow", "M-.5-.2L0 0-.5 .2Z"),
    }.SelectMany(mark => mark.Names.Split(' ').Select(name => (name, SKPath.ParseSvgPathData(mark.Path)))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static SKPath Square => Shapes["square"];

    public static SKPath? Find(string name) => Shapes.GetValueOrDefault(name);
}
