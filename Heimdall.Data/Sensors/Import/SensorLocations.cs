using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;
using Npgsql;

namespace Heimdall.Data.Sensors.Import;

/// <summary>A file of places, joined to sensors by the field that has most of their names. Only letter case and spaces may differ; anything less is a suggestion.</summary>
internal sealed class SensorLocations(ILookup<string, (string Name, Geometry Place)> places, IReadOnlyList<string> warnings)
{
    private const int MaxPlaces = 100_000;

    public IReadOnlyList<string> Warnings => warnings;

    public static async Task<SensorLocations> ReadAsync(NpgsqlConnection connection, FileImporter files, FileSource source, IEnumerable<string> names, CancellationToken cancellation)
    {
        await using var scratch = await connection.BeginTransactionAsync(cancellation);
        var (layer, warnings) = await files.LoadScratchAsync(connection, source, new Unwatched(), cancellation);
        if (layer.Kind is LayerKind.Raster or LayerKind.Table || layer.Fields.Count == 0 || layer.FeatureCount > MaxPlaces)
        {
            throw new InputException($"The file of locations must have up to {MaxPlaces:N0} places, each with a name and coordinates.");
        }

        var shape = layer.Srid == Crs.LonLat ? "geom" : $"heimdall.try_transform(geom, '{layer.Srid}', '{Crs.LonLat}')";
        var rows = await connection.ListAsync(
            new Sql($"SELECT ST_AsBinary(ST_Force2D({shape})), ARRAY[{string.Join(", ", layer.Fields.Select(field => $"coalesce({field.ColumnSql()}::text, '')"))}] FROM {layer.TableSql()} ORDER BY fid"),
            row => (Place: SensorReader.Shape(row, 0), Names: row.GetFieldValue<string[]>(1)),
            cancellation);
        rows.RemoveAll(row => row.Place is null or { IsEmpty: true });
        var wanted = names.Select(Plain).ToHashSet();
        var best = Enumerable.Range(0, layer.Fields.Count).MaxBy(field => (
            rows.Select(row => Plain(row.Names[field])).Distinct().Count(wanted.Contains),
            wanted.Take(5).Sum(name => rows.Take(1000).Select(row => Likeness.Of(name, row.Names[field])).DefaultIfEmpty().Max())));
        return new(
            rows.Where(row => row.Names[best].Length > 0).ToLookup(row => Plain(row.Names[best]), row => (row.Names[best], row.Place!)),
            [.. warnings.Where(warning => !warning.Contains("Fields were renamed", StringComparison.Ordinal)), $"Locations were joined by their field {Excerpt.Of(layer.Fields[best].Name)}."]);
    }

    /// <summary>Null too for a name that the file has at two places.</summary>
    public Geometry? Find(string? name) => places[Plain(name ?? "")].Select(each => each.Place).DistinctBy(place => place.AsText()).ToList() is [var only] ? only : null;

    /// <summary>Each one's value is a position, as an answer gives it.</summary>
    public List<Suggestion> Suggest(string name) => SensorDictionary.Ranked(places.SelectMany(same => same)
        .Select(each => (each.Name, each.Place, Score: Likeness.Of(name, each.Name))).Where(each => each.Score >= 0.3)
        .Select(each => new Suggestion(each.Place.Centroid.AsText(), each.Score, each.Name)));

    private static string Plain(string name) => string.Join(' ', name.Normalize().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();
}
