using System.Data;
using Heimdall.Data.Gml;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>The layers as they stood at one moment, so that a count and the rows that follow it agree.</summary>
internal sealed class FeatureSnapshot : IAsyncDisposable
{
    private readonly NpgsqlConnection connection;

    private FeatureSnapshot(NpgsqlConnection connection) => this.connection = connection;

    public static async Task<FeatureSnapshot> BeginAsync(Database database, CancellationToken cancellation)
    {
        var connection = await database.ConnectAsync(cancellation);

        // This only queues the BEGIN, and closing the connection ends it.
        await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, CancellationToken.None);
        return new(connection);
    }

    /// <summary>The version and size of the layer's table; null for one that can change without the catalogue knowing, or that has left it.</summary>
    public async Task<(long Version, long Count)?> StateAsync(Layer layer, CancellationToken cancellation) => layer.Table.Schema != LayerSql.Schema
        ? null
        : (await connection.ListAsync<(long, long)?>(
            new Sql("SELECT version, feature_count FROM heimdall.layers WHERE table_schema = $1 AND table_name = $2", layer.Table.Schema, layer.Table.Name),
            row => (row.GetInt64(0), row.GetInt64(1)),
            cancellation)).FirstOrDefault();

    public Task<long> CountAsync(FeatureQuery query, CancellationToken cancellation) => FeatureStore.CountAsync(connection, query, cancellation);

    /// <summary>The key of the last feature that a query with a limit gives, if it reaches that limit.</summary>
    public async Task<FeatureKey?> LastKeyAsync(FeatureQuery query, CancellationToken cancellation)
    {
        // Each gets a name of its own, or ORDER BY would take the text for the column.
        var values = (query.Order ?? []).Select((key, i) => $", {key.Field.ColumnSql()}::text AS \"key {i}\"").ToList();
        var sql = FeatureStore.Select(query with { Offset = query.Offset + query.Limit!.Value - 1, Limit = 1 }, query.Layer.IdSql() + string.Concat(values));
        return (await connection.ListAsync(sql, row => new FeatureKey([.. values.Select((_, i) => row.Optional<string>(i + 1))], row.GetInt64(0)), cancellation)).FirstOrDefault();
    }

    public Task<bool> HasGmlPropertiesAsync(Layer layer, CancellationToken cancellation) => GmlProperties.AnyAsync(connection, layer, cancellation);

    /// <summary>The id of a feature that has no place in the query's CRS, on which reading would fail. It costs as much as reading.</summary>
    public async Task<long?> UnplaceableAsync(FeatureQuery query, CancellationToken cancellation)
    {
        var (layer, shape) = (query.Layer, query.Layer.GeometrySql());
        var sql = FeatureStore.Select(query, $"{layer.IdSql()} AS id, {shape} AS shape", "SELECT id FROM (")
            .Append($") AS features WHERE shape IS NOT NULL AND heimdall.try_transform(shape, '{layer.Srid}', '{query.Srid}') IS NULL LIMIT 1");
        return await connection.ScalarAsync<long?>(sql, cancellation);
    }

    /// <summary>It can be gone through again, and gives the same features.</summary>
    public IAsyncEnumerable<Feature> ReadAsync(FeatureQuery query, CancellationToken cancellation) => FeatureStore.ReadAsync(connection, query, cancellation);

    /// <summary>One cursor can be open at a time, and one that is not read to its end also ends the snapshot.</summary>
    public Task<FeatureCursor> OpenAsync(FeatureQuery query, CancellationToken cancellation) => FeatureCursor.OpenAsync(connection, query, cancellation);

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
