using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Data.Maps;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Tiles;

/// <summary>
/// Has PostGIS encode Mapbox vector tiles. A tile holds every feature that meets it or is refused, since a map that was
/// thinned out would show houses as empty land.
/// </summary>
internal sealed class VectorTiles(Database database, CrsRegister register, MapWindows windows)
{
    public const int MaxFeatures = 50_000;
    public const int MaxMegabytes = 16;

    // The side of a tile and the margin around it, in the units in which its positions are written.
    private const int Extent = 4096;
    private const int Margin = 128;

    // A straight edge of this length strays from its course in another CRS by a few centimetres.
    private const double StraightMetres = 1000;

    private const int MaxAliasBytes = 63;

    /// <returns>One layer of a tile, or nothing when no feature meets it. Layers are joined by laying their bytes end to end.</returns>
    public async Task<byte[]> EncodeAsync(Layer layer, Tile tile, CancellationToken cancellation)
    {
        var window = await WindowAsync(layer, tile, cancellation);
        var count = await CountAsync(layer, window, cancellation);
        if (count is 0 or > MaxFeatures)
        {
            return count == 0 ? [] : throw TooLarge(layer, $"hold more than {MaxFeatures:N0} features");
        }

        var sql = new Sql();
        var (bounds, cell) = (tile.Bounds, sql.Bind(tile.Bounds.Width / Extent));
        var square = $"ST_MakeEnvelope({sql.Bind(bounds.MinX)}, {sql.Bind(bounds.MinY)}, {sql.Bind(bounds.MaxX)}, {sql.Bind(bounds.MaxY)}, {tile.Set.Srid})";
        string Encoded(string geometry) => $"ST_AsMVTGeom({geometry}, {square}, {Extent}, {Margin})";

        // A tile's feature has one kind of geometry, so a collection is written once for each kind in it.
        var dimensions = layer.GeometryType.Family() is { } family ? $"{(int)family + 1}" : "1, 2, 3";

        // PostGIS gives null for a line or an area too small for the tile's grid. One that the grid can just hold stands in for it.
        var speck = $"""
            SELECT {Encoded($"CASE ST_Dimension(part) WHEN 2 THEN ST_Expand(spot, {cell}) ELSE ST_BoundingDiagonal(ST_Expand(spot, {cell})) END")}
            FROM ST_ClosestPoint(part, {square}) AS spot WHERE ST_Dimension(part) > 0 AND ST_DWithin(spot, {square}, {cell})
            """;
        var boxes = Boxes(layer, window, sql);
        var columns = string.Concat(layer.Fields.Select((field, i) => $", {field.ColumnSql()} AS value{i}"));

        // OFFSET 0 keeps the planner from working out each geometry again wherever it is named.
        sql.Append($"""
            SELECT ST_AsMVT("tile row", {sql.Bind(layer.Name)}, {Extent}, 'tile shape', 'tile id') FROM (
                SELECT coalesce({Encoded("part")}, ({speck})) AS "tile shape", id::bigint AS "tile id"{string.Concat(layer.Fields.Select((field, i) => ", " + Attribute(field, $"value{i}", sql)))}
                FROM (SELECT id, ST_CollectionExtract(shape, unnest(ARRAY[{dimensions}])) AS part{string.Concat(layer.Fields.Select((_, i) => $", value{i}"))}
                    FROM (SELECT {layer.IdSql()} AS id, {await ShapeAsync(layer, tile, window, boxes, sql, cancellation)} AS shape{columns}
                        FROM {layer.TableSql()} WHERE {Meeting(layer, boxes)} ORDER BY 1 OFFSET 0) AS moved OFFSET 0) AS parts
                WHERE NOT ST_IsEmpty(part) OFFSET 0) AS "tile row"
            WHERE "tile shape" IS NOT NULL
            """);
        await using var connection = await database.ConnectAsync(cancellation);
        var bytes = await connection.ScalarAsync<byte[]>(sql, cancellation) ?? [];
        return bytes.Length <= MaxMegabytes << 20 ? bytes : throw TooLarge(layer, $"take more than {MaxMegabytes} MB");
    }

    /// <summary>The first level at which no tile has too many features. Only the tiles that have are looked into, and they are few.</summary>
    public async Task<int> LeastZoomAsync(Layer layer, TileMatrixSet set, CancellationToken cancellation)
    {
        List<Tile> tiles = [.. Enumerable.Range(0, set.ColumnsAt(0)).Select(column => new Tile(set, 0, 0, column))];
        for (var zoom = 0; zoom < TileMatrixSet.MaxZoom; zoom++)
        {
            tiles = await tiles.ToAsyncEnumerable()
                .Where(async (tile, deadline) => await CountAsync(layer, await WindowAsync(layer, tile, deadline), deadline) > MaxFeatures)
                .SelectMany(crowded => Enumerable.Range(0, 4).Select(crowded.Quarter))
                .ToListAsync(cancellation);
            if (tiles.Count == 0)
            {
                return zoom;
            }
        }

        return TileMatrixSet.MaxZoom;
    }

    private static InputException TooLarge(Layer layer, string how) =>
        new($"This vector tile of {layer.Name} would {how}, and none is ever left out. Zoom in, or use map tiles at this scale.");

    private static List<string> Boxes(Layer layer, MapWindow window, Sql sql) =>
        [.. window.Boxes.Select(box => $"ST_MakeEnvelope({string.Join(", ", new[] { box.MinX, box.MinY, box.MaxX, box.MaxY }.Select(edge => sql.Bind(edge)))}, {layer.Srid})")];

    private static string Meeting(Layer layer, List<string> boxes) =>
        $"({string.Join(" OR ", boxes.Select(box => $"{layer.GeometryColumnSql()} && {box}"))}) AND {layer.MembershipSql()}";

    /// <summary>An attribute takes its column's name. One too long for a column goes as JSON, whose keys ST_AsMVT takes instead.</summary>
    private static string Attribute(Field field, string column, Sql sql)
    {
        var value = field.Type switch
        {
            FieldType.Date => $"(to_json({column}) #>> '{{}}')",
            FieldType.DateTime => $"((to_json({column} AT TIME ZONE 'UTC') #>> '{{}}') || 'Z')",
            FieldType.Real => $"nullif({column}, 'NaN')",
            _ => column,
        };
        return Encoding.UTF8.GetByteCount(field.Name) <= MaxAliasBytes ? $"{value} AS {Sql.Quote(field.Name)}" : $"jsonb_build_object({sql.Bind(field.Name)}, {value})";
    }

    private async Task<MapWindow> WindowAsync(Layer layer, Tile tile, CancellationToken cancellation)
    {
        var margin = tile.Bounds.Width * Margin / Extent;
        return await windows.FindAsync(layer, await register.GetAsync(tile.Set.Srid, cancellation), tile.Bounds.Grown(margin, margin), cancellation);
    }

    /// <summary>It stops at one more than a tile can hold.</summary>
    private async Task<long> CountAsync(Layer layer, MapWindow window, CancellationToken cancellation)
    {
        if (window.Boxes.Count == 0)
        {
            return 0;
        }

        var sql = new Sql();
        sql.Append($"SELECT count(*) FROM (SELECT FROM {layer.TableSql()} WHERE {Meeting(layer, Boxes(layer, window, sql))} LIMIT {MaxFeatures + 1}) AS found");
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ScalarAsync<long>(sql, cancellation);
    }

    /// <summary>The feature in the tile's CRS. What lies where that has no meaning, as a pole does in Mercator, is cut off first.</summary>
    private async Task<string> ShapeAsync(Layer layer, Tile tile, MapWindow window, List<string> boxes, Sql sql, CancellationToken cancellation)
    {
        var shape = layer.GeometrySql();
        if (layer.Srid == tile.Set.Srid)
        {
            return shape;
        }

        var metres = Math.Clamp(tile.Set.ScaleDenominatorAt(tile.Zoom) / 1000, StraightMetres, 100 * StraightMetres);
        var step = sql.Bind(metres / (await register.GetAsync(layer.Srid, cancellation)).MetresPerUnit);
        return window.OverrunsCrs
            ? $"heimdall.try_transform(ST_Segmentize(ST_Collect(ARRAY[{string.Join(", ", boxes.Select(box => $"ST_ClipByBox2D({shape}, {box})"))}]), {step}), '{layer.Srid}', '{tile.Set.Srid}')"
            : $"ST_Transform(ST_Segmentize({shape}, {step}), {tile.Set.Srid})";
    }
}
