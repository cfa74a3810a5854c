using System.Runtime.CompilerServices;
using Heimdall.Data.Filters;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Maps;

/// <summary>Which features a map needs of a layer.</summary>
/// <param name="Layer">The layer.</param>
/// <param name="Crs">The map's, in which the geometries are given.</param>
/// <param name="MetresPerPixel">Says how closely curves must be followed.</param>
/// <param name="Fields">The values to read.</param>
internal sealed record MapQuery(Layer Layer, Crs Crs, double MetresPerPixel, IReadOnlyList<Field> Fields);

/// <summary>Reads features to be drawn, in the order of their ids so that neighbouring tiles stack them alike.</summary>
internal sealed class MapFeatures(Database database, CrsRegister register)
{
    // A straight edge of this length strays from its course in another CRS by a few centimetres.
    private const double StraightMetres = 1000;

    /// <summary>An anchor is the point that stands for a line or an area. It is found from the whole geometry, so every tile gets the same.</summary>
    public async IAsyncEnumerable<(Feature Feature, byte[]? Anchor)> ReadAsync(
        MapQuery query, MapWindow window, Filter? filter, bool withAnchors, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (layer, sql) = (query.Layer, new Sql());
        var boxes = window.Boxes.Select(box => $"ST_MakeEnvelope({sql.Bind(box.MinX)}, {sql.Bind(box.MinY)}, {sql.Bind(box.MaxX)}, {sql.Bind(box.MaxY)}, {layer.Srid})").ToList();
        var whole = (layer with { GeometryType = GeometryType.Any }).GeometrySql();
        var shape = whole;
        var anchor = $"CASE GeometryType(ST_GeometryN({whole}, 1)) WHEN 'LINESTRING' THEN ST_LineInterpolatePoint(ST_GeometryN({whole}, 1), 0.5) ELSE ST_PointOnSurface({whole}) END";
        if (layer.Srid != query.Crs.Srid)
        {
            string Moved(string geometry) => window.OverrunsCrs ? $"heimdall.try_transform({geometry}, '{layer.Srid}', '{query.Crs.Srid}')" : $"ST_Transform({geometry}, {query.Crs.Srid})";
            var pieces = boxes.Select(box => $"ST_ClipByBox2D({whole}, {box})").ToList();
            shape = !window.OverrunsCrs ? whole : pieces is [var piece] ? piece : $"ST_Collect(ARRAY[{string.Join(", ", pieces)}])";
            var step = Math.Clamp(8 * query.MetresPerPixel, StraightMetres, 200 * StraightMetres) / (await register.GetAsync(layer.Srid, cancellation)).MetresPerUnit;
            (shape, anchor) = (Moved($"ST_Segmentize({shape}, {sql.Bind(step)})"), Moved(anchor));
        }

        sql.Append($"SELECT {layer.IdSql()}, ST_AsBinary({shape}), {(withAnchors ? $"ST_AsBinary({anchor})" : "NULL::bytea")}");
        sql.Append($"{string.Concat(query.Fields.Select(field => ", " + field.ColumnSql()))} FROM {layer.TableSql()}");
        sql.Append($" WHERE ({string.Join(" OR ", boxes.Select(box => $"{layer.GeometryColumnSql()} && {box}"))}) AND {FilterSql.Where(layer, filter, sql)} ORDER BY {layer.IdSql()}");

        await using var connection = await database.ConnectAsync(cancellation);
        await using var command = sql.CommandFor(connection);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            var values = query.Fields.Count == 0 ? [] : new object?[query.Fields.Count];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = reader.IsDBNull(i + 3) ? null : reader.GetValue(i + 3);
            }

            if (reader.Optional<byte[]>(1) is { } wkb)
            {
                yield return (new Feature(reader.GetInt64(0), wkb, values), reader.Optional<byte[]>(2));
            }
        }
    }
}
