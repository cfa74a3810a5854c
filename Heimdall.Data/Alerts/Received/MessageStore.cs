using Heimdall.Data.Access;
using Heimdall.Data.Filters;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Alerts.Received;

/// <summary>A message as it stands now. The values are those of <see cref="MessageStore.Listed"/>, and <paramref name="EndedBy"/> is set only if the caller sees that one too.</summary>
internal sealed record ListedMessage(long Id, IReadOnlyList<object?> Values, long? Own, long? EndedBy, Visibility Visibility, string Source, string[] Warnings)
{
    /// <summary>Warnings of a <see cref="Bypass"/> that it has a part in.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public object? this[string field] => Values[MessageStore.Listed.IndexOf(field)];
}

/// <summary>Reads the messages that a caller may see, received and sent.</summary>
internal sealed class MessageStore(Database database, LayerStore layers)
{
    public const string States = "heimdall_records.alert_states";

    public static Layer Listed { get; } = new("cap-alerts", LayerKind.Table)
    {
        Table = new(LayerTable.RecordsSchema, "alert_states", "id"),
        Fields =
        [
            .. Of(FieldType.Long, "id"), .. Of(FieldType.Text, "origin state identifier sender status msg_type scope event headline severity urgency"),
            .. Of(FieldType.DateTime, "sent from until received"), .. Of(FieldType.Boolean, "located"),
        ],
    };

    /// <summary>The newest come first, unless another order is given.</summary>
    public async Task<(List<ListedMessage> Page, long Count)> ListAsync(Caller caller, Filter? filter, IReadOnlyList<SortKey> order, long offset, int size, CancellationToken cancellation)
    {
        static string Key(Field field) => field.Name switch
        {
            "severity" => "array_position('{Unknown,Minor,Moderate,Severe,Extreme}'::text[], severity)",
            "urgency" => "array_position('{Unknown,Past,Future,Expected,Immediate}'::text[], urgency)",
            _ => field.ColumnSql(),
        };
        var keys = string.Concat(order.Select(key => $"{Key(key.Field)}{(key.IsDescending ? " DESC" : "")} NULLS LAST, "));
        var page = await SelectAsync(caller, sql => $"({FilterSql.Where(Listed, filter, sql)}) ORDER BY {keys}sent DESC, id DESC OFFSET {offset} LIMIT {size}", cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        var count = new Sql($"SELECT count(*) FROM {States} WHERE audience = ANY($1) AND ", await Audiences.SeenAsync(connection, caller, cancellation));
        return (page, await connection.ScalarAsync<long>(count.Append($"({FilterSql.Where(Listed, filter, count)})"), cancellation));
    }

    /// <summary>In the order given.</summary>
    public Task<List<ListedMessage>> FindAsync(Caller caller, long[] ids, CancellationToken cancellation) =>
        SelectAsync(caller, sql => $"id = ANY({sql.Bind(ids)}) ORDER BY array_position($2, id)", cancellation);

    /// <summary>All that it says as JSON, but for enclosed files.</summary>
    public async Task<string?> ContentAsync(ListedMessage message, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ScalarAsync<string>(new Sql($"SELECT message FROM {MessageRows.Table} WHERE id = $1", message.Id), cancellation);
    }

    public async Task<byte[]> OriginalAsync(Caller caller, ListedMessage message, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var sql = new Sql(
            $"SELECT content FROM {MessageRows.Originals} WHERE id = (SELECT original FROM {MessageRows.Table} WHERE id = $1) AND audience = ANY($2)",
            message.Id, await Audiences.SeenAsync(connection, caller, cancellation));
        return await connection.ScalarAsync<byte[]>(sql, cancellation) ?? throw new AccessDeniedException("Sign in to read the document that this alert came in, or ask for the alert as JSON.");
    }

    public async Task RemoveAsync(Caller caller, ListedMessage message, CancellationToken cancellation)
    {
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        await AlertLayers.HoldAsync(transaction, cancellation);
        await MessageRows.RemoveAsync(transaction.Connection, message.Id, cancellation);
        await AlertLayers.RefreshAsync(transaction, cancellation);
        await transaction.CommitAsync(cancellation);
    }

    private static IEnumerable<Field> Of(FieldType type, string names) => names.Split(' ').Select(name => new Field(name, type) { Column = name });

    private async Task<List<ListedMessage>> SelectAsync(Caller caller, Func<Sql, string> rest, CancellationToken cancellation)
    {
        const int First = 5;
        await using var connection = await database.ConnectAsync(cancellation);
        var audiences = await Audiences.AllAsync(connection, cancellation);
        int[] seen = [.. audiences.Where(audience => caller.Sees(audience.Value)).Select(audience => audience.Key)];
        var sql = new Sql(
            $"""
            SELECT own, (SELECT later.id FROM {MessageRows.Table} AS later WHERE later.id = states.ended_by AND later.audience = ANY($1)) AS ender, audience, source, warnings,
                {string.Join(", ", Listed.Fields.Select(LayerSql.ColumnSql))}
            FROM {States} AS states WHERE audience = ANY($1) AND
            """,
            seen);
        var messages = await connection.ListAsync(
            sql.Append($" {rest(sql)}"),
            row => new ListedMessage(
                row.GetInt64(First), [.. Listed.Fields.Select((_, i) => row.Optional<object>(First + i))], row.Optional<long?>(0), row.Optional<long?>(1),
                audiences[row.GetInt32(2)], row.GetString(3), row.GetFieldValue<string[]>(4)),
            cancellation);
        var bypasses = await Bypasses.AroundAsync(connection, messages.Where(message => message.Own is null).Select(message => $"{message["identifier"]}"), seen, cancellation);
        return messages.ConvertAll(message => message with
        {
            Doubts = [.. bypasses.Where(bypass => bypass.Standing.Id == message.Id || bypass.Later.Id == message.Id).Select(bypass => bypass.Warning)],
        });
    }
}
