using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Export;

namespace Heimdall.Server.Assessments;

/// <summary>
/// Writes an assessment's layers to a file. A GeoPackage takes them all. GeoJSON and CSV hold one table, so the
/// assets at risk go into the file together, and the GOIs into a second one beside it.
/// </summary>
internal sealed class ResultFile(FeatureStore features, GeoPackageExport geoPackage)
{
    /// <summary>So that a slip in the name is found before the work, not after.</summary>
    public static void Check(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".gpkg" or ".geojson" or ".json" or ".csv"))
        {
            throw new InputException($"--out writes .gpkg, .geojson and .csv files, and {Excerpt.Of(Path.GetFileName(path))} is none of them.");
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--out {path} must name a file in a folder that exists.");
        }

        try
        {
            File.Create(Unfinished(path), 0, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--out {path} cannot be written: {failure.GetBaseException().Message}", failure);
        }
    }

    /// <returns>A line about each file written.</returns>
    public async Task<List<string>> WriteAsync(ImpactSummary summary, IReadOnlyList<Layer> layers, string path, CancellationToken cancellation)
    {
        var assessment = summary.Name;
        var vectors = layers.Where(layer => layer.Kind == LayerKind.Vector).ToList();
        if (vectors.Count == 0)
        {
            throw new InputException("The assessment has only its hazard grid, and so no features for --out.");
        }

        var (hazard, gois) = (vectors.FindAll(layer => layer.Name == $"{assessment}_hazard"), vectors.FindAll(layer => layer.Name == $"{assessment}_gois"));
        var assets = vectors.FindAll(layer => summary.Assets.Keys.Any(label => layer.Name == $"{assessment}_{label}"));
        var extension = Path.GetExtension(path);
        var isPackage = extension.Equals(".gpkg", StringComparison.OrdinalIgnoreCase);
        List<(string Path, List<Layer> Layers)> files = [(path, isPackage ? vectors : new[] { assets, gois, vectors.FindAll(layer => layer.Name == $"{assessment}_people"), hazard, vectors }.First(some => some.Count > 0))];
        files.AddRange(!isPackage && assets.Count > 0 && gois.Count > 0 ? [($"{path[..^extension.Length]}_gois{extension}", gois)] : []);
        foreach (var (target, contents) in files)
        {
            // Whoever has the old file open never sees half of the new one.
            var unfinished = Unfinished(target);
            try
            {
                await (isPackage
                    ? geoPackage.WriteAsync(contents.ConvertAll(layer => new FeatureSheet(layer, features.ReadAsync(new FeatureQuery(layer), cancellation))), unfinished, cancellation)
                    : WriteTableAsync(Together(assessment, contents, cancellation), unfinished, extension, cancellation));
                File.Move(unfinished, target, overwrite: true);
            }
            finally
            {
                File.Delete(unfinished);
            }
        }

        return files.ConvertAll(file => $"Wrote {file.Path}: {string.Join(", ", file.Layers.Select(layer => layer.Name))}.");
    }

    private static string Unfinished(string path) => $"{path}.{Environment.ProcessId}.part";

    private static async Task WriteTableAsync(FeatureSheet sheet, string path, string extension, CancellationToken cancellation)
    {
        await using var stream = File.Create(path);
        await (extension.Equals(".csv", StringComparison.OrdinalIgnoreCase) ? CsvExport.WriteAsync(sheet, stream, cancellation) : GeoJsonExport.WriteAsync(sheet, stream, cancellation));
    }

    /// <summary>In longitude and latitude. The features of several layers are numbered anew, and say where each came from.</summary>
    private FeatureSheet Together(string name, List<Layer> layers, CancellationToken cancellation)
    {
        IAsyncEnumerable<Feature> Read(Layer layer) => features.ReadAsync(new FeatureQuery(layer) { Srid = Crs.LonLat }, cancellation);
        if (layers is [var only])
        {
            return new(only with { Srid = Crs.LonLat }, Read(only));
        }

        var combined = new CombinedFields(layers);
        var taken = combined.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var description = new Layer(name, LayerKind.Vector)
        {
            Srid = Crs.LonLat,
            GeometryType = layers.TrueForAll(layer => layer.GeometryType == GeometryType.Point) ? GeometryType.Point : GeometryType.Any,
            Fields = [new(Names.Unique("layer", taken), FieldType.Text), new(Names.Unique("layer_fid", taken), FieldType.Long), .. combined.Fields],
        };
        return new(description, layers.ToAsyncEnumerable()
            .SelectMany(layer => Read(layer).Select(feature => feature with { Values = [layer.Name, feature.Id, .. combined.Values(layer, feature)] }))
            .Select((feature, i) => feature with { Id = i + 1 }));
    }
}
