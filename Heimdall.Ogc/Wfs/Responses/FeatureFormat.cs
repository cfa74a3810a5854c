using Heimdall.Domain.Faults;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>A format in which GetFeature can answer.</summary>
/// <param name="Names">As the capabilities list them.</param>
/// <param name="MediaType">Of the answer.</param>
/// <param name="Gml">Its version, when it is GML.</param>
/// <param name="Begin">Writes the start of an answer, and gives what writes the rest.</param>
internal sealed record FeatureFormat(IReadOnlyList<string> Names, string MediaType, GmlVersion? Gml, Func<Utf8Buffer, FeatureResult, IResultWriter> Begin)
{
    public static IReadOnlyList<FeatureFormat> All { get; } =
    [
        new([GmlVersion.V32.MediaType, "text/xml; subtype=gml/3.2", "text/xml; subtype=gml/3.2.1", "gml32"], GmlVersion.V32.MediaType, GmlVersion.V32, Gml32ResultWriter.Begin),
        new([GeoJsonFeatureWriter.MediaType, "application/json", "geojson", "json"], GeoJsonFeatureWriter.MediaType, null, GeoJsonResultWriter.Begin),
    ];

    public static FeatureFormat Named(string? name, WfsVersion version) =>
        All.FirstOrDefault(format => name is null ? format.Gml == version.Gml : format.Names.Any(known => Bare(known) == Bare(name)))
        ?? throw OwsException.Invalid("outputFormat", $"There is no format {Excerpt.Of(name)}. There are: {string.Join(", ", All.Select(format => $"'{format.Names[0]}'"))}.");

    /// <summary>GDAL passes the format that it wants features in to DescribeFeatureType too, so any of those gives a GML schema.</summary>
    public static GmlVersion SchemaNamed(string? name, WfsVersion version) =>
        "XMLSCHEMA".Equals(name, StringComparison.OrdinalIgnoreCase) ? version.Gml : Named(name, version).Gml ?? version.Gml;

    /// <summary>A plus that was not escaped in an address arrives as a space.</summary>
    private static string Bare(string name) => string.Concat(name.Where(c => c is not (' ' or '+' or '"'))).ToUpperInvariant();
}
