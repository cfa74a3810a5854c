using System.Runtime.CompilerServices;
using Heimdall.Data.Filters;
using Heimdall.Data.Gml;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>Reads features. They stream from the database, so memory does not grow with the result.</summary>
internal sealed class FeatureStore(Database database, ShapePlacement placement)
{
    public async IAsyncEnumerable<Feature> ReadAsync(FeatureQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        query = await PrepareAsync(query, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        await foreach (var feature in ReadAsync(connection, query, cancellation))
        {
            yield return feature;
        }
    }

    /// <summary>Checks the query's filter, and moves its shapes to the layer's CRS so that the spatial index can serve.</summary>
    public async Task<FeatureQuery> PrepareAsync(FeatureQuery query, CancellationToken cancellation) => query.Filter is null
        ? query
        : query with { Filter = await placement.PlaceAsync(query.Layer, new FilterBinder(query.Layer).Bind(query.Filter), cancellation) };

    public Task<FeatureSnapshot> SnapshotAsync(CancellationToken cancellation) => FeatureSnapshot.BeginAsync(database, cancellation);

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
        sql.Append($"SELECT count(*) FROM {query.Layer.TableSql()} WHERE {Where(query, sql)}");
        return connection.ScalarAsync<long>(sql, cancellation);
    }

    /// <summary>The columns are the id, the geometry as WKB (or null), then the query's fields.</summary>
    public static Sql Select(FeatureQuery query)
    {
        var layer = query.Layer;
        var geometry = !query.WithGeometry ? "NULL::bytea"
            : query.Srid == layer.Srid ? $"ST_AsBinary({layer.GeometrySql()})"
            : $"ST_AsBinary(ST_Transform({layer.GeometrySql()}, {query.Srid}))";
        var gml = query.WithGmlProperties ? ", " + GmlProperties.AllSql(layer) : "";
        return Select(query, $"{layer.IdSql()}, {geometry}{string.Concat(query.Fields.Select(field => ", " + field.ColumnSql()))}{gml}");
    }

    /// <summary>The query's rows, with any columns, after the opening of any statement around them.</summary>
    public static Sql Select(FeatureQuery query, string columns, string opening = "")
    {
        var sql = new Sql(opening);
        sql.Append($"SELECT {columns} FROM {query.Layer.TableSql()} WHERE {Where(query, sql)}");
        if (query.Order is { } order)
        {
            sql.Append($" ORDER BY {string.Concat(order.Select(key => $"{Sortable(key)} {(key.IsDescending ? "DESC" : "ASC")} NULLS LAST, "))}{query.Layer.IdSql()}");
        }

        if (query.Limit is { } limit)
        {
            sql.Append($" LIMIT {sql.Bind(limit)}");
        }

        return query.Offset > 0 ? sql.Append($" OFFSET {sql.Bind(query.Offset)}") : sql;
    }

    /// <summary>Text is ordered by code point, as in filters.</summary>
    private static string Sortable(SortKey key) => key.Field.ColumnSql() + (key.Field.Type == FieldType.Text ? " COLLATE \"C\"" : "");

    private static string Where(FeatureQuery query, Sql sql)
    {
        var filter = FilterSql.Where(query.Layer, query.Filter, sql);
        if (query.After is not { } after)
        {
            return filter;
        }

        var follows = $"{query.Layer.IdSql()} > {sql.Bind(after.Id)}";
        foreach (var (key, text) in (query.Order ?? []).Zip(after.Values).Reverse())
        {
            var (column, value) = (Sortable(key), text is null ? null : $"{sql.Bind(text)}::{key.Field.Type.TypeSql()}");
            follows = value is null
                ? $"({column} IS NULL AND {follows})"
                : $"({column} {(key.IsDescending ? '<' : '>')} {value} OR {column} IS NULL OR ({column} = {value} AND {follows}))";
        }

        return $"{filter} AND {follows}";
    }
}
