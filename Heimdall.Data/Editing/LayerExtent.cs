using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Editing;

/// <summary>Finds a layer's extent again after geometries have left it, through the spatial index.</summary>
internal static class LayerExtent
{
    private static readonly double[] StripShares = [1e-5, 1e-4, 1e-3, 0.004, 0.016, 0.06, 0.25, 0.5, 1.01];

    /// <summary>Only a side that <paramref name="vacated"/> reached can have moved. Ever wider strips along it are searched until one holds a feature.</summary>
    public static async Task<Box?> ShrunkAsync(NpgsqlConnection connection, Layer layer, Box vacated, CancellationToken cancellation)
    {
        if (layer.Extent is not { } old)
        {
            return null;
        }

        async Task<double> SideAsync(string outermost, Func<double, Box> stripOf)
        {
            foreach (var strip in StripShares.Select(stripOf))
            {
                var sql = new Sql($"SELECT {outermost} FROM {layer.TableSql()} WHERE geom && ST_MakeEnvelope($1, $2, $3, $4, {layer.Srid})", strip.MinX, strip.MinY, strip.MaxX, strip.MaxY);
                if (await connection.ScalarAsync<double?>(sql, cancellation) is { } side)
                {
                    return side;
                }
            }

            return double.NaN;
        }

        var extent = new Box(
            vacated.MinX > old.MinX ? old.MinX : await SideAsync("min(ST_XMin(geom))", share => old with { MaxX = old.MinX + (share * old.Width) }),
            vacated.MinY > old.MinY ? old.MinY : await SideAsync("min(ST_YMin(geom))", share => old with { MaxY = old.MinY + (share * old.Height) }),
            vacated.MaxX < old.MaxX ? old.MaxX : await SideAsync("max(ST_XMax(geom))", share => old with { MinX = old.MaxX - (share * old.Width) }),
            vacated.MaxY < old.MaxY ? old.MaxY : await SideAsync("max(ST_YMax(geom))", share => old with { MinY = old.MaxY - (share * old.Height) }));
        return extent.IsEmpty ? null : extent;
    }
}
