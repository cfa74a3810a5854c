using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.ReferenceSystems;

/// <summary>Moves positions and boxes between reference systems: Web Mercator in process, all else by PostGIS.</summary>
internal sealed class Reprojection(Database database, CrsRegister register)
{
    private const int BoxSamples = 17;

    /// <summary>Takes and gives x, y, x, y… A position that has no place in the target becomes NaN.</summary>
    public async Task<double[]> PositionsAsync(double[] positions, int source, int target, CancellationToken cancellation)
    {
        if (source == target || positions.Length == 0)
        {
            return positions;
        }

        if ((source, target) is (Crs.LonLat, Crs.WebMercator) or (Crs.WebMercator, Crs.LonLat))
        {
            var moved = new double[positions.Length];
            for (var i = 0; i < moved.Length; i += 2)
            {
                (moved[i], moved[i + 1]) = target == Crs.LonLat
                    ? WebMercator.ToLonLat(positions[i], positions[i + 1])
                    : WebMercator.FromLonLat(positions[i], positions[i + 1]);
            }

            return moved;
        }

        // All at once is many times faster; one by one is for when some position fails.
        var sql = new Sql(
            """
            WITH given AS (SELECT n, ST_MakePoint(x, y) AS point FROM unnest($1, $2) WITH ORDINALITY AS p (x, y, n)),
            together AS MATERIALIZED (SELECT heimdall.try_transform(ST_Collect(point ORDER BY n), $3, $4) AS points FROM given),
            moved AS MATERIALIZED (
                SELECT path[1] AS n, geom AS point FROM together, ST_Dump(points)
                UNION ALL SELECT n, heimdall.try_transform(point, $3, $4) FROM given WHERE (SELECT points IS NULL FROM together))
            SELECT array_agg(coalesce(ordinate, 'NaN') ORDER BY n, axis)
            FROM moved, LATERAL (VALUES (1, ST_X(point)), (2, ST_Y(point))) AS o (axis, ordinate)
            """,
            positions.Where((_, i) => i % 2 == 0).ToArray(),
            positions.Where((_, i) => i % 2 == 1).ToArray(),
            await register.DefinitionAsync(source, cancellation),
            await register.DefinitionAsync(target, cancellation));
        await using var connection = await database.ConnectAsync(cancellation);
        return [.. (await connection.ScalarAsync<double[]>(sql, cancellation))!.Select(ordinate => double.IsFinite(ordinate) ? ordinate : double.NaN)];
    }

    /// <summary>The bounds of a box in another CRS, found by sampling it; null when no part of it has a place there.</summary>
    public async Task<Box?> BoxAsync(Box box, int source, int target, CancellationToken cancellation) =>
        await CoverAsync(box, source, target, cancellation) is { Count: > 0 } parts ? parts.Aggregate((all, part) => all.Including(part)) : null;

    /// <summary>As <see cref="BoxAsync"/>, but a box that comes to lie across the antimeridian is given as its two halves.</summary>
    public async Task<IReadOnlyList<Box>> CoverAsync(Box box, int source, int target, CancellationToken cancellation)
    {
        if (source == target)
        {
            return [box];
        }

        var samples = new double[BoxSamples * BoxSamples * 2];
        for (var i = 0; i < BoxSamples * BoxSamples; i++)
        {
            samples[2 * i] = box.MinX + (box.Width * (i % BoxSamples) / (BoxSamples - 1));
            samples[(2 * i) + 1] = box.MinY + (box.Height * (i / BoxSamples) / (BoxSamples - 1));
        }

        var moved = await PositionsAsync(samples, source, target, cancellation);
        var isGeographic = (await register.GetAsync(target, cancellation)).IsGeographic;
        var edge = isGeographic ? 180 : target == Crs.WebMercator ? WebMercator.HalfWorld : double.PositiveInfinity;
        var (west, east, wraps) = (Box.Empty, Box.Empty, false);
        for (var i = 0; i < BoxSamples * BoxSamples; i++)
        {
            var (x, y) = (moved[2 * i], moved[(2 * i) + 1]);
            if (!double.IsNaN(x + y))
            {
                (x < 0 ? ref west : ref east) = (x < 0 ? west : east).Including(x, y);
                wraps |= (i % BoxSamples > 0 && Math.Abs(x - moved[2 * (i - 1)]) > edge) || (i >= BoxSamples && Math.Abs(x - moved[2 * (i - BoxSamples)]) > edge);
            }
        }

        var whole = west.Including(east);
        if (!wraps || west.IsEmpty || east.IsEmpty)
        {
            return whole.IsEmpty ? [] : [whole];
        }

        if (isGeographic && west.MaxX > -90 && east.MinX < 90)
        {
            // Longitudes all around: the box holds a pole, which no sample need have hit.
            return [new Box(-180, whole.CentreY < 0 ? -90 : whole.MinY, 180, whole.CentreY > 0 ? 90 : whole.MaxY)];
        }

        return [new Box(-edge, whole.MinY, west.MaxX, whole.MaxY), new Box(east.MinX, whole.MinY, edge, whole.MaxY)];
    }
}
