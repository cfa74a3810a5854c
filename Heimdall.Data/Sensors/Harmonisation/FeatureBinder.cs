using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;
using Npgsql;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>A feature of the agency's own. Its key is its id field's value, or else its id.</summary>
internal sealed record OwnFeature(string Layer, string Key, string? Name, Geometry Shape, double? Metres)
{
    public string Reference => $"{Layer}.{Key}";
}

/// <summary>Finds in the agency's own layers what a feature of interest stands for. It binds only by an identifier or name that is the same; nearness only suggests.</summary>
internal sealed class FeatureBinder(NpgsqlConnection connection, LayerSet all, CancellationToken cancellation)
{
    public const double ReachMetres = 500;

    private const int Nearest = 8;

    // A table that is served in place may be away, which must not stop observations. It is used only where a person names it.
    private readonly List<Layer> searched = [.. all.Where(layer => layer is { Kind: LayerKind.Vector, Part: null, Assessment: null, IsOfRecords: false, IsLive: false })];

    /// <summary>By a layer's name, a dot and a key.</summary>
    public async Task<OwnFeature?> FindAsync(string reference) =>
        reference.Split('.', 2) is [var name, var key] && all.Find(name) is { Kind: LayerKind.Vector } layer
            ? (layer.IdField is null && long.TryParse(key, out var id)
                ? await SelectAsync(layer, "NULL::double precision", $"WHERE {layer.IdSql()} = $1", id)
                : await SelectAsync(layer, "NULL::double precision", $"WHERE {KeySql(layer)} = $1 LIMIT 2", key)) is [var only] ? only : null
            : null;

    /// <summary>The one that it names as LAYER.KEY, or else the only one nearby that has its identifier for a key or its name.</summary>
    public async Task<OwnFeature?> MatchAsync(FeatureOfInterest feature, Geometry? place)
    {
        string[] identifiers = [.. new[] { feature.Sampled, feature.Identifier }.OfType<string>().Select(Likeness.LastPart)];
        foreach (var identifier in identifiers.Where(identifier => searched.Exists(layer => identifier.StartsWith(layer.Name + '.', StringComparison.Ordinal))))
        {
            if (await FindAsync(identifier) is { } named)
            {
                return named;
            }
        }

        // A layer's numbering says nothing of a sender's, so a key counts only where it is an id field's.
        var names = identifiers.Append(feature.Name ?? "").Select(Likeness.Letters).Where(name => name.Any(char.IsLetter)).ToHashSet();
        var same = (await NearAsync(place)).Where(own => (all.Get(own.Layer).IdField is not null && identifiers.Contains(own.Key)) || names.Contains(Likeness.Letters(own.Name ?? "")));
        return same.ToList() is [var only] ? only : null;
    }

    public async Task<List<Suggestion>> SuggestAsync(FeatureOfInterest feature, Geometry? place) => SensorDictionary.Ranked((await NearAsync(place)).Select(own =>
    {
        var likeness = new[] { feature.Name, feature.Sampled, feature.Identifier }.OfType<string>().Max(name => Likeness.Of(Likeness.LastPart(name), own.Name ?? ""));
        return new Suggestion(own.Reference, (0.6 * likeness) + (0.4 / (1 + (own.Metres!.Value / 50))), $"{own.Name ?? own.Layer}, {own.Metres:0} m away");
    }));

    private static string KeySql(Layer layer) => (layer.IdField is { } id ? layer.GetField(id).ColumnSql() : layer.IdSql()) + "::text";

    private async Task<List<OwnFeature>> NearAsync(Geometry? place)
    {
        const double ReachDegrees = 0.1;
        var (near, centre) = (new List<OwnFeature>(), place is { IsEmpty: false } ? place.Centroid : null);
        foreach (var layer in searched.Where(layer => centre is not null && layer.LonLatExtent?.Grown(ReachDegrees, ReachDegrees).Meets(new(centre.X, centre.Y, centre.X, centre.Y)) == true))
        {
            const string Here = "ST_GeomFromEWKB($1)";
            near.AddRange(await SelectAsync(
                layer,
                GroundSql.Distance("shape", Here),
                $"ORDER BY {layer.GeometryColumnSql()} <-> (SELECT heimdall.try_transform({Here}, '{Crs.LonLat}', '{layer.Srid}')) LIMIT {Nearest}",
                ObservationRows.Ewkb(centre)));
        }

        return near.FindAll(own => own.Metres <= ReachMetres);
    }

    private Task<List<OwnFeature>> SelectAsync(Layer layer, string distance, string choice, object? value) => connection.ListAsync(
        new Sql(
            $"""
            SELECT key, name, ST_AsBinary(shape), {distance} FROM (
                SELECT key, name, heimdall.try_transform(ST_Force2D(geom), '{layer.Srid}', '{Crs.LonLat}') AS shape FROM (
                    SELECT {KeySql(layer)} AS key, {PlaceFields.Name(layer)?.ColumnSql() ?? "NULL"}::text AS name, {layer.GeometryColumnSql()} AS geom FROM {layer.TableSql()} {choice}) AS chosen OFFSET 0) AS placed
            WHERE NOT ST_IsEmpty(shape)
            """,
            [value]),
        row => new OwnFeature(layer.Name, row.GetString(0), row.Optional<string>(1), SensorReader.Shape(row, 2)!, row.Optional<double?>(3)),
        cancellation);
}
