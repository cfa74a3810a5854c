using Heimdall.Domain.Faults;
using Heimdall.Ogc.Export;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>A format in which GetFeature can answer.</summary>
/// <param name="Names">As the capabilities list them.</param>
/// <param name="MediaType">Of the answer.</param>
/// <param name="Gml">Its version, when it is GML.</param>
/// <param name="Begin">Writes the start of an answer, and gives what writes the rest; null for a file.</param>
internal sealed record FeatureFormat(IReadOnlyList<string> Names, string MediaType, GmlVersion? Gml, Func<Utf8Buffer, FeatureResult, IResultWriter>? Begin)
{
    public static IReadOnlyList<FeatureFormat> All { get; } =
    [
        Of(GmlVersion.V32, "text/xml; subtype=gml/3.2", "text/xml; subtype=gml/3.2.1", "gml32"),
        Of(GmlVersion.V31, "application/gml+xml; version=3.1", "GML3"),
        Of(GmlVersion.V2, "GML2"),
        new([GeoJsonFeatureWriter.MediaType, "application/json", "geojson", "json"], GeoJsonFeatureWriter.MediaType, null, GeoJsonResultWriter.Begin),
        new(["text/csv", "csv"], "text/csv; charset=utf-8", null, null) { File = FileKind.Csv },
        new(["application/geopackage+sqlite3", "geopackage", "gpkg"], "application/geopackage+sqlite3", null, null) { File = FileKind.GeoPackage },
        new(["application/zip", "SHAPE-ZIP", "shapefile"], "application/zip", null, null) { File = FileKind.Shapefile },
    ];

    public FileKind? File { get; private init; }

    /// <summary>Clients take the first, so that is the version's own.</summary>
    public static IEnumerable<string> NamesFor(GmlVersion own) => All.OrderBy(format => format.Gml != own).SelectMany(format => format.Names);

    public static FeatureFormat Named(string? name, WfsVersion version) =>
        All.FirstOrDefault(format => name is null ? format.Gml == version.Gml : format.Names.Any(known => Bare(known) == Bare(name)))
        ?? throw OwsException.Invalid("outputFormat", $"There is no format {Excerpt.Of(name)}. There are: {string.Join(", ", All.Select(format => $"'{format.Names[0]}'"))}.");

    /// <summary>GDAL passes the format that it wants features in to DescribeFeatureType too, so any of those gives a GML schema.</summary>
    public static GmlVersion SchemaNamed(string? name, WfsVersion version) =>
        "XMLSCHEMA".Equals(name, StringComparison.OrdinalIgnoreCase) ? version.Gml : Named(name, version).Gml ?? version.Gml;

    private static FeatureFormat Of(GmlVersion gml, params string[] aliases) => new([gml.MediaType, .. aliases], gml.MediaType, gml, (output, result) => GmlResultWriter.Begin(output, result, gml));

    /// <summary>A plus that was not escaped in an address arrives as a space.</summary>
    private static string Bare(string name) => string.Concat(name.Where(c => c is not (' ' or '+' or '"'))).ToUpperInvariant();
}
