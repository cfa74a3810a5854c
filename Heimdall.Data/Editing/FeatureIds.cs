using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Editing;

/// <summary>Keeps, through one transaction, the two ways in which a layer's features are told apart: their numbers and its id field.</summary>
internal sealed class FeatureIds(NpgsqlConnection connection, Layer layer)
{
    // JavaScript cannot count exactly much further, and the numbers that follow need room.
    private const long MaxClaim = 1L << 50;

    private readonly HashSet<long> touched = [];
    private long? firstUnused;

    /// <summary>Notes features that are new, or whose id field was set.</summary>
    public void Touched(IEnumerable<long> ids) => touched.UnionWith(ids);

    /// <summary>Every number below the sequence's next may have been a feature's, and is never given again.</summary>
    public async Task<bool> ClaimAsync(long id, CancellationToken cancellation)
    {
        var sequence = await connection.ScalarAsync<string>(new Sql("SELECT pg_get_serial_sequence($1, 'fid')", layer.WholeTableSql()), cancellation);
        var next = await connection.ScalarAsync<long>(new Sql($"SELECT last_value + is_called::integer FROM {sequence}"), cancellation);
        firstUnused ??= next;
        if (id < firstUnused || id > MaxClaim || !touched.Add(id))
        {
            return false;
        }

        await connection.ExecuteAsync(new Sql("SELECT setval($1::regclass, $2, false)", sequence, Math.Max(next, id + 1)), cancellation);
        return true;
    }

    public async Task CheckIdFieldAsync(CancellationToken cancellation)
    {
        if (layer.IdField is null || touched.Count == 0)
        {
            return;
        }

        // Only the first edit pays for the index. A hash takes text of any length.
        var (table, column) = (layer.WholeTableSql(), layer.GetField(layer.IdField).ColumnSql());
        await connection.ExecuteAsync(new Sql($"CREATE INDEX IF NOT EXISTS {layer.Table.Name}_id_field ON {table} USING hash ({column})"), cancellation);
        var faults = await connection.ListAsync(
            new Sql(
                $"""
                SELECT {column}::text FROM {table} AS edited WHERE fid = ANY($1)
                AND ({column} IS NULL OR EXISTS (SELECT FROM {table} AS other WHERE other.{column} = edited.{column} AND other.fid <> edited.fid)) LIMIT 1
                """,
                touched.ToArray()),
            row => row.IsDBNull(0) ? "one would have none" : $"two would have {Excerpt.Of(row.GetString(0))}",
            cancellation);
        if (faults is [var fault])
        {
            throw new InputException($"The id field {layer.IdField} must tell every feature of {layer.Name} from the others, but {fault}.") { Locator = layer.IdField };
        }
    }
}
