using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Impact;

/// <summary>Brings features into the hazard's plane. PostGIS does the transforming and the buffering.</summary>
internal sealed class PlaneReader(Run run, CrsRegister register, Reprojection reprojection)
{
    // A straight edge is a curve in another CRS. Pieces of this length stray from it by millimetres.
    private const double PieceMetres = 500;

    public Reprojection Reprojection => reprojection;

    public Task<Crs> CrsAsync(int srid) => register.GetAsync(srid, run.Cancellation);

    public static bool IsInDegrees(Crs crs) => crs.IsGeographic && Math.Abs(crs.MetresPerUnit - Crs.MetresPerDegree) < 1;

    public async Task<Plane> PlaneAsync(int srid, double west = -180) => new(srid, IsInDegrees(await CrsAsync(srid)) ? west : null);

    public async Task<Vicinity> VicinityAsync(Box hazard, Plane plane, Layer layer) =>
        await Vicinity.OfAsync(hazard, plane.Srid, layer, await CrsAsync(layer.Srid), reprojection, run.Cancellation);

    /// <summary>
    /// Streams the features in a vicinity, and those without geometry, by binary COPY. With <paramref name="alsoFar"/> the
    /// others come too, for their values only.
    /// </summary>
    public async Task<IEnumerable<PlacedFeature>> StreamAsync(Layer layer, IReadOnlyList<Field> fields, Plane plane, Vicinity vicinity, bool alsoFar)
    {
        var (column, isMoved) = (layer.GeometryColumnSql(), layer.Srid != plane.Srid);
        var near = vicinity.Sql(column, layer.Srid);
        var own = $"ST_AsBinary({layer.GeometrySql()})";
        var moved = isMoved ? $"ST_AsBinary({await IntoPlaneAsync(layer.GeometrySql(), layer.Srid, plane)})" : "NULL::bytea";
        var geometries = alsoFar ? $"CASE WHEN {near} THEN {own} WHEN {column} IS NOT NULL THEN ''::bytea END, CASE WHEN {near} THEN {moved} END" : $"{own}, {moved}";
        var select = $"SELECT {layer.IdSql()}, {geometries}{string.Concat(fields.Select(field => ", " + field.ColumnSql()))} FROM {layer.TableSql()}";
        return Rows($"COPY ({select}{(alsoFar ? "" : $" WHERE {near} OR {column} IS NULL")}) TO STDOUT (FORMAT binary)", fields, isMoved);
    }

    /// <summary>The bounds, in the plane, of the features in a vicinity.</summary>
    public async Task<Box> ExtentAsync(Layer layer, Plane plane, Vicinity vicinity)
    {
        var column = layer.GeometryColumnSql();
        var geometry = layer.Srid == plane.Srid ? column : await IntoPlaneAsync(column, layer.Srid, plane);
        var sql = new Sql($"""
            SELECT ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box)
            FROM (SELECT ST_Extent({geometry}) AS box FROM {layer.TableSql()} WHERE {vicinity.Sql(column, layer.Srid)}) AS near WHERE box IS NOT NULL
            """);
        var boxes = await run.Reading.ListAsync(sql, row => new Box(row.GetDouble(0), row.GetDouble(1), row.GetDouble(2), row.GetDouble(3)), run.Cancellation);
        return boxes.FirstOrDefault(Box.Empty);
    }

    /// <summary>For the few geometries that are held in memory: repairs them, gives them their buffer, and brings them into the plane.</summary>
    public async Task<(Figure Figure, Mending Mending)[]> PlaceAsync(Input input, IReadOnlyList<Feature> features, Plane plane, double buffer)
    {
        var srid = input.Layer.Srid;
        var isMoved = srid != plane.Srid || buffer > 0;
        var placed = Admit(features.Select(feature => feature.Wkb!), isMoved ? await PlaneAsync(srid) : plane);
        if (!isMoved)
        {
            return placed;
        }

        var sql = new Sql();
        var shapes = sql.Bind(Array.ConvertAll(placed, each => Wkb.Write(each.Figure.Geometry)));
        var dense = FormattableString.Invariant($"ST_Segmentize(ST_GeomFromWKB(wkb, {srid}), {PieceMetres / (await CrsAsync(srid)).MetresPerUnit:R})");

        // PostGIS buffers each part in the local projection that suits it. A part too large for any is cut up first.
        var (geometry, source) = buffer == 0 ? (dense, srid) : ($"""
            (SELECT ST_Collect(ST_Buffer(piece::geography, {sql.Bind(buffer)}, 'quad_segs=32')::geometry)
             FROM ST_Dump(ST_Transform({dense}, {Crs.LonLat})) AS part,
                  ST_Subdivide(part.geom, CASE WHEN ST_Length(ST_BoundingDiagonal(part.geom)) > 5 THEN 256 ELSE 2000000000 END) AS piece)
            """, Crs.LonLat);
        var (from, to) = (sql.Bind(await register.DefinitionAsync(source, run.Cancellation)), sql.Bind(await register.DefinitionAsync(plane.Srid, run.Cancellation)));
        sql.Append($"SELECT ST_AsBinary(heimdall.try_transform({geometry}, {from}, {to})) FROM unnest({shapes}) WITH ORDINALITY AS given (wkb, n) ORDER BY n");
        var moved = await run.Reading.ListAsync(sql, row => row.Optional<byte[]>(0), run.Cancellation);
        if (moved.IndexOf(null) is >= 0 and var failed)
        {
            throw new InputException($"{input.Subject}: feature {features[failed].Id} reaches too far to be brought into the hazard's CRS.");
        }

        return [.. Admit(moved!, plane).Zip(placed, (there, here) => (there.Figure, here.Mending))];
    }

    private (Figure Figure, Mending Mending)[] Admit(IEnumerable<byte[]> geometries, Plane plane) =>
        [.. geometries.BySize(wkb => wkb.Length).InParallel(batch => batch.ConvertAll(wkb => (plane.Admit(wkb, out var mending), mending)), run.Cancellation).SelectMany(batch => batch)];

    private async Task<string> IntoPlaneAsync(string geometry, int srid, Plane plane)
    {
        var crs = await CrsAsync(srid);
        if (IsInDegrees(crs))
        {
            // Or an edge across the antimeridian would get its extra points the long way round.
            static string Width(string of) => $"ST_XMax({of}) - ST_XMin({of})";
            geometry = $"CASE WHEN {Width(geometry)} > 180 AND {Width($"ST_ShiftLongitude({geometry})")} BETWEEN 1e-9 AND 180 THEN ST_ShiftLongitude({geometry}) ELSE {geometry} END";
        }

        var dense = FormattableString.Invariant($"ST_Segmentize({geometry}, {PieceMetres / crs.MetresPerUnit:R})");
        if (plane.Srid < Crs.FirstLocalSrid)
        {
            return $"ST_Transform({dense}, {plane.Srid})";
        }

        // The definition came from a user's file and COPY takes no parameters, so it travels as a setting.
        await run.Reading.ExecuteAsync(new Sql("SELECT set_config('heimdall.plane', $1, true)", await register.DefinitionAsync(plane.Srid, run.Cancellation)), run.Cancellation);
        return $"ST_Transform({dense}, 'EPSG:{srid}', current_setting('heimdall.plane'))";
    }

    private IEnumerable<PlacedFeature> Rows(string copy, IReadOnlyList<Field> fields, bool isMoved)
    {
        var types = fields.Select(field => field.Type).ToArray();
        using var stream = run.Reading.BeginRawBinaryCopy(copy);
        var reader = new CopyReader(stream);
        while (reader.NextRow())
        {
            var (id, own, moved) = (reader.Id(), reader.Bytes(), reader.Bytes());
            var values = new object?[types.Length];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = reader.Value(types[i]);
            }

            yield return new(new Feature(id, own, values), isMoved || own is [] ? moved : own);
        }
    }
}
