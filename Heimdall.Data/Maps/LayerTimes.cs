using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Styles;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Maps;

/// <summary>When a feature that has a time is on the map.</summary>
internal enum TimeMeaning
{
    /// <summary>From its time on, as burnt ground is.</summary>
    Reached,

    /// <summary>At its time only, as a vehicle's position is.</summary>
    Snapshot,
}

/// <summary>The times are in order, and whole seconds.</summary>
internal sealed record KnownTimes(TimeMeaning Meaning, List<DateTime> Times);

/// <summary>The times that a layer's features have, and what they mean.</summary>
internal sealed class LayerTimes(Database database)
{
    /// <summary>The change shows once the layer is published again.</summary>
    public static Task SetMeaningAsync(LayerTransaction transaction, Layer layer, TimeMeaning meaning, CancellationToken cancellation) => transaction.Connection.ExecuteAsync(
        layer.TimeField is null ? throw new InputException($"{layer.Name} has no time field. Give it one with --time-field.") : new Sql(
            meaning == TimeMeaning.Snapshot ? "INSERT INTO heimdall.snapshot_layers VALUES ($1) ON CONFLICT DO NOTHING" : "DELETE FROM heimdall.snapshot_layers WHERE layer = $1", layer.Name),
        cancellation);

    /// <summary>All the times, or beyond <paramref name="most"/> the first that many and the last.</summary>
    public async Task<KnownTimes> ReadAsync(Layer layer, int most, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var isSnapshot = await connection.ScalarAsync<bool>(new Sql("SELECT TRUE FROM heimdall.snapshot_layers WHERE layer = $1", StyleStore.OwnerOf(layer)), cancellation);
        var sql = new Sql($"{Times(layer)} (SELECT time FROM times ORDER BY time LIMIT $1) UNION (SELECT time FROM times ORDER BY time DESC LIMIT 1) ORDER BY time", most);
        return new(isSnapshot ? TimeMeaning.Snapshot : TimeMeaning.Reached, await connection.ListAsync(sql, Utc, cancellation));
    }

    /// <summary>Of a layer of sensors, the time from which it has something to show.</summary>
    public async Task<DateTime?> FirstObservedAsync(Layer layer, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var sql = new Sql(
            """
            SELECT greatest(min(first_time), CASE WHEN $2 THEN now() - interval '48 hours' END) FROM heimdall_sensors.series_now
            WHERE audience = ANY($1) AND latest_time IS NOT NULL HAVING count(*) > 0
            """,
            layer.Shares.Select(share => share.Audience).ToArray(),
            layer.Table.Name == LayerTable.SensorHistory);
        return await connection.ScalarAsync<DateTime?>(sql, cancellation);
    }

    /// <summary>Of the layer of alerts, the time from which it has something to show.</summary>
    public async Task<DateTime?> FirstAlertedAsync(Layer layer, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var sql = new Sql("SELECT greatest(min(\"from\"), 'epoch') FROM heimdall_records.alert_history($1) HAVING count(*) > 0", layer.Shares.Select(share => share.Audience).ToArray());
        return await connection.ScalarAsync<DateTime?>(sql, cancellation);
    }

    /// <summary>For each instant, the layer's time that is nearest to it.</summary>
    public async Task<List<DateTime>> NearestAsync(Layer layer, DateTime[] instants, CancellationToken cancellation)
    {
        var sql = new Sql(
            $"""
            {Times(layer)} SELECT nearest.time FROM unnest($1) WITH ORDINALITY AS asked (instant, place),
            LATERAL (SELECT time FROM times ORDER BY abs(extract(epoch FROM time - (instant AT TIME ZONE 'UTC'))), time LIMIT 1) AS nearest ORDER BY place
            """,
            instants);
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(sql, Utc, cancellation);
    }

    private static string Times(Layer layer)
    {
        var field = layer.GetField(layer.TimeField!);
        var time = field.Type == FieldType.Date ? $"{field.ColumnSql()}::timestamp" : $"{field.ColumnSql()} AT TIME ZONE 'UTC'";
        return $"WITH times AS MATERIALIZED (SELECT DISTINCT date_trunc('second', {time}) AS time FROM {layer.TableSql()} WHERE {time} BETWEEN '0002-01-01' AND '9000-01-01')";
    }

    private static DateTime Utc(NpgsqlDataReader row) => DateTime.SpecifyKind(row.GetDateTime(0), DateTimeKind.Utc);
}
