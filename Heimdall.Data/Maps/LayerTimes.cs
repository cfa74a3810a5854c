using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Maps;

/// <summary>Reads the times that a layer's features have.</summary>
internal sealed class LayerTimes(Database database)
{
    /// <summary>In order, to the second: all of them, or beyond <paramref name="most"/> the first that many and the last.</summary>
    public async Task<List<DateTime>> ReadAsync(Layer layer, int most, CancellationToken cancellation)
    {
        var field = layer.GetField(layer.TimeField!);
        var time = field.Type == FieldType.Date ? $"{field.ColumnSql()}::timestamp" : $"{field.ColumnSql()} AT TIME ZONE 'UTC'";
        var sql = new Sql(
            $"""
            WITH times AS (SELECT DISTINCT date_trunc('second', {time}) AS time FROM {layer.TableSql()} WHERE {time} BETWEEN '0002-01-01' AND '9000-01-01')
            (SELECT time FROM times ORDER BY time LIMIT $1) UNION (SELECT time FROM times ORDER BY time DESC LIMIT 1) ORDER BY time
            """,
            most);
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(sql, row => DateTime.SpecifyKind(row.GetDateTime(0), DateTimeKind.Utc), cancellation);
    }
}
