using System.IO.Compression;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Export;

/// <summary>
/// Writes layers as Shapefiles in one zip. The format cannot hold all that a layer can, so whatever had to change is
/// listed in the zip's README.txt, and text that had to be cut is there in full.
/// </summary>
internal sealed class ShapefileExport(Database database)
{
    /// <summary>Each sheet's features are gone through more than once. A folder is made beside the path, and left for the caller to remove.</summary>
    public async Task WriteAsync(IReadOnlyList<FeatureSheet> sheets, string path, CancellationToken cancellation)
    {
        var folder = Directory.CreateDirectory(path + ".parts").FullName;
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<string> notes = ["The column fid holds each feature's number. Text is UTF-8. A Shapefile cannot tell empty text from none, nor keep blanks around text.", "A GeoPackage has none of these limits."];
        foreach (var sheet in sheets)
        {
            // A file's name may have 255 bytes.
            string Stem(string ending) => Path.Combine(folder, Names.Unique(DbaseTable.Cut(sheet.Layer.Name, 200) + ending, taken));
            notes.AddRange(await AddAsync(sheet, Stem, cancellation) is { Count: > 0 } own ? ["", $"{sheet.Layer.Name}:", .. own.Select(note => $"- {note}")] : []);
        }

        await File.WriteAllLinesAsync(Path.Combine(folder, "README.txt"), notes, cancellation);
        await ZipFile.CreateFromDirectoryAsync(folder, path, CompressionLevel.Fastest, includeBaseDirectory: false, cancellation);
    }

    private static IEnumerable<Geometry> Pieces(Geometry geometry) => geometry is GeometryCollection all ? all.Geometries.SelectMany(Pieces) : geometry.IsEmpty ? [] : [geometry];

    private static ILookup<GeometryFamily, Geometry> PiecesOf(Feature feature) => (feature.Wkb is null ? [] : Pieces(Wkb.Read(feature.Wkb))).ToLookup(piece => (GeometryFamily)piece.Dimension);

    private async Task<List<string>> AddAsync(FeatureSheet sheet, Func<string, string> stemOf, CancellationToken cancellation)
    {
        var (layer, table, found, hasMultiPoints) = (sheet.Layer, new DbaseTable(sheet.Layer.Fields), new SortedSet<GeometryFamily>(), false);
        await foreach (var feature in sheet.Features.WithCancellation(cancellation))
        {
            var pieces = PiecesOf(feature);
            table.Measure(feature);
            found.UnionWith(pieces.Select(family => family.Key));
            hasMultiPoints |= pieces[GeometryFamily.Points].Skip(1).Any();
        }

        var notes = table.Settle();
        List<GeometryFamily> families = found.Count > 0 ? [.. found] : [layer.GeometryType.Family() ?? GeometryFamily.Points];
        foreach (var family in families)
        {
            var stem = stemOf(families.Count > 1 ? $"_{family}".ToLowerInvariant() : "");
            using var shapes = layer.Kind == LayerKind.Vector ? new ShapeFile(stem, family, hasMultiPoints) : null;
            using var rows = table.Begin(stem);
            await foreach (var feature in sheet.Features.WithCancellation(cancellation))
            {
                if (PiecesOf(feature) is var pieces && (pieces.Contains(family) || (pieces.Count == 0 && family == families[0])))
                {
                    shapes?.Add([.. pieces[family]]);
                    table.Add(rows, feature);
                }
            }

            shapes?.Finish();
            table.Finish(rows);
            if (shapes is not null)
            {
                await using var connection = await database.ConnectAsync(cancellation);
                var wkt = await connection.ScalarAsync<string>(new Sql("SELECT srtext FROM spatial_ref_sys WHERE srid = $1", layer.Srid), cancellation);
                await File.WriteAllTextAsync(stem + ".prj", wkt, cancellation);
            }
        }

        if (families.Count > 1)
        {
            notes.Add("Points, lines and areas are in separate files. A feature with several kinds is in each, with one fid; one with no geometry is in the first.");
        }

        if (table.HasLongText)
        {
            var name = stemOf("_long_text") + ".csv";
            var columns = new Layer("", LayerKind.Table) { Fields = [new("field", FieldType.Text), new("text", FieldType.Text)] };
            await using var file = File.Create(name);
            await CsvExport.WriteAsync(new(columns, sheet.Features.SelectMany(table.LongTexts)), file, cancellation);
            notes.Add($"Text that was cut ends with … and is whole in {Path.GetFileName(name)}.");
        }

        return notes;
    }
}
