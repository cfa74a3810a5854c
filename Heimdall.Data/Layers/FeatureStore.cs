using System.Runtime.CompilerServices;
using Heimdall.Data.Filters;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>Reads features. They stream from the database, so memory does not grow with the result.</summary>
internal sealed class FeatureStore(Database database)
{
    public async IAsyncEnumerable<Feature> ReadAsync(FeatureQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await foreach (var feature in ReadAsync(connection, query, cancellation))
        {
            yield return feature;
        }
    }

    /// <summary>For reading inside a transaction.</summary>
    public static async IAsyncEnumerable<Feature> ReadAsync(NpgsqlConnection connection, FeatureQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var command = Select(query).CommandFor(connection);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            var values = new object?[query.Fields.Count];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = reader.IsDBNull(i + 2) ? null : reader.GetValue(i + 2);
            }

            yield return new Feature(reader.GetInt64(0), reader.Optional<byte[]>(1), values);
        }
    }

    /// <summary>How many features pass the query's filter, whatever its offset and limit.</summary>
    public static Task<long> CountAsync(NpgsqlConnection connection, FeatureQuery query, CancellationToken cancellation)
    {
        var sql = new Sql();
        sql.Append($"SELECT count(*) FROM {query.Layer.TableSql()} WHERE {FilterSql.Where(query.Layer, query.Filter, sql)}");
        return connection.ScalarAsync<long>(sql, cancellation);
    }

    /// <summary>The columns are the id, the geometry as WKB (or null), then the query's fields.</summary>
    public static Sql Select(FeatureQuery query)
    {
        var layer = query.Layer;
        var geometry = !query.WithGeometry ? "NULL::bytea"
            : query.Srid == layer.Srid ? $"ST_AsBinary({layer.GeometrySql()})"
            : $"ST_AsBinary(ST_Transform({layer.GeometrySql()}, {query.Srid}))";
        var sql = new Sql();
        sql.Append($"SELECT {layer.IdSql()}, {geometry}{string.Concat(query.Fields.Select(field => ", " + field.ColumnSql()))}");
        sql.Append($" FROM {layer.TableSql()} WHERE {FilterSql.Where(layer, query.Filter, sql)}");
        if (query.Order is { } order)
        {
            sql.Append($" ORDER BY {string.Concat(order.Select(key => $"{key.Field.ColumnSql()} {(key.IsDescending ? "DESC" : "ASC")} NULLS LAST, "))}{layer.IdSql()}");
        }

        if (query.Limit is { } limit)
        {
            sql.Append($" LIMIT {sql.Bind(limit)}");
        }

        return query.Offset > 0 ? sql.Append($" OFFSET {sql.Bind(query.Offset)}") : sql;
    }
}
