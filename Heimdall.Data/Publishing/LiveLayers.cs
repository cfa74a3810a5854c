using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Publishing;

/// <summary>Keeps what capabilities say of layers served in place (extent, count, geometry type) in step with their tables.</summary>
internal sealed class LiveLayers(LayerCatalogue catalogue, LayerStore store)
{
    /// <summary>The SQLSTATE of <c>heimdall.unfit_geometry</c>.</summary>
    public const string UnfitGeometry = "HD001";

    /// <summary>Heights may come at any time, so readers must always be ready to drop them.</summary>
    public static async Task<Layer> DescribeAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation) =>
        await FeatureTable.DescribeAsync(connection, layer, cancellation) with { HasHeights = layer.Kind == LayerKind.Vector };

    /// <summary>A table that cannot be read is reported, and does not hold up the others.</summary>
    public async Task RefreshAsync(Action<string, Exception> onFailure, CancellationToken cancellation)
    {
        foreach (var layer in (await catalogue.ForAsync(Caller.CommandLine, cancellation)).Where(layer => layer is { IsLive: true, Part: null }))
        {
            try
            {
                await using var transaction = await store.BeginAsync(Caller.CommandLine, cancellation);
                var seen = await DescribeAsync(transaction.Connection, layer, cancellation);
                var faults = new Sql($"SELECT count(*) - count(DISTINCT {layer.IdSql()}) FROM {layer.TableSql()}");
                if (await transaction.Connection.ScalarAsync<long>(faults, cancellation) is > 0 and var count)
                {
                    onFailure(layer.Name, new InputException($"{count:N0} of its ids are missing or repeated, so paging skips rows."));
                }

                var isSame = (seen.Extent, seen.FeatureCount, seen.GeometryType) == (layer.Extent, layer.FeatureCount, layer.GeometryType) && seen.Families.SequenceEqual(layer.Families);
                if (!isSame && (await transaction.LockAsync(layer.Name, cancellation))?.Version == layer.Version)
                {
                    await transaction.PublishAsync(seen, cancellation);
                    await transaction.CommitAsync(cancellation);
                }
            }
            catch (Exception failure) when (failure is NpgsqlException or ArgumentException)
            {
                onFailure(layer.Name, failure);
            }
        }
    }
}
