using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>Records as rows of their kinds' tables. It checks no rights.</summary>
internal static class RecordRows
{
    private const int Batch = 2000;

    public static string Table(this RecordKind kind) => $"{LayerTable.RecordsSchema}.{kind.Name}";

    /// <summary>The condition is SQL written by the caller, with its values.</summary>
    public static Task<List<StoredRecord>> SelectAsync(NpgsqlConnection connection, RecordKind kind, string condition, object?[] values, CancellationToken cancellation)
    {
        var columns = kind.Columns.ToList();
        var list = string.Join(", ", kind.Owners.Select(owner => owner.Singular).Concat(columns.Select(column => column.Member.Shape is PlaceShape ? "ST_AsBinary(geom)" : column.Member.Name)));
        return connection.ListAsync(
            new Sql($"SELECT fid, uid, audience, author, modified, {list} FROM {kind.Table()} WHERE {condition} ORDER BY fid", values), row => Read(kind, columns, row), cancellation);
    }

    public static async Task<Queue<long>> NewIdsAsync(NpgsqlConnection connection, RecordKind kind, int count, CancellationToken cancellation) => new(count == 0 ? [] : await connection.ListAsync(
        new Sql("SELECT nextval((SELECT pg_get_serial_sequence($1, 'fid'))::regclass) FROM generate_series(1, $2)", kind.Table(), count), row => row.GetInt64(0), cancellation));

    /// <summary>The records are of one kind, with ids from <see cref="NewIdsAsync"/>.</summary>
    public static async Task InsertAsync(NpgsqlConnection connection, IEnumerable<StoredRecord> records, CancellationToken cancellation)
    {
        foreach (var batch in records.Chunk(Batch))
        {
            var (table, columns) = (batch[0].Kind.Table(), $"fid, uid, author, {Changeable(batch[0].Kind)}");
            await connection.ExecuteAsync(
                new Sql(
                    $"INSERT INTO {table} ({columns}) OVERRIDING SYSTEM VALUE SELECT {columns} FROM jsonb_populate_recordset(NULL::{table}, $1::jsonb)",
                    new JsonArray([.. batch.Select(Row)]).ToJsonString()),
                cancellation);
        }
    }

    public static Task UpdateAsync(NpgsqlConnection connection, StoredRecord record, CancellationToken cancellation)
    {
        var (table, columns) = (record.Kind.Table(), Changeable(record.Kind));
        return connection.ExecuteAsync(
            new Sql($"UPDATE {table} SET ({columns}) = (SELECT {columns} FROM jsonb_populate_record(NULL::{table}, $1::jsonb)) WHERE fid = $2", Row(record).ToJsonString(), record.Id), cancellation);
    }

    /// <summary>Adds to the history of the kind's layer, as an edit through WFS does.</summary>
    public static Task RecordChangeAsync(LayerTransaction transaction, StoredRecord? before, StoredRecord? after, CancellationToken cancellation)
    {
        var (record, old, now) = ((after ?? before)!, before is null ? [] : Values(before), after is null ? [] : Values(after));
        var changed = old.Concat(now).Select(member => member.Key).Distinct().Where(name => !JsonNode.DeepEquals(old[name], now[name])).ToList();
        string Told(JsonObject side) => new JsonObject(changed.Where(name => name != "geom").Select(name => KeyValuePair.Create(name, side[name]?.DeepClone()))).ToJsonString();
        string? Shape(JsonObject side) => changed.Contains("geom") ? (string?)side["geom"] : null;
        return record.Kind.Place is null || changed.Count == 0 ? Task.CompletedTask : transaction.Connection.ExecuteAsync(
            new Sql(
                """
                INSERT INTO heimdall.layer_changes (layer, table_name, author, action, feature, values_before, values_after, geometry_before, geometry_after)
                VALUES ($1, $1, $2, $3, $4, $5::json, $6::json, $7::text::geometry, $8::text::geometry)
                """,
                record.Kind.Name, transaction.Caller.Name, before is null ? "insert" : after is null ? "delete" : "update", record.Id,
                before is null ? null : Told(old), after is null ? null : Told(now), Shape(old), Shape(now)),
            cancellation);
    }

    private static string ColumnOf(Member member) => member.Shape is PlaceShape ? "geom" : member.Name;

    private static string Changeable(RecordKind kind) => string.Join(", ", ["audience", .. kind.Owners.Select(owner => owner.Singular), .. kind.Columns.Select(column => ColumnOf(column.Member))]);

    private static JsonObject Values(StoredRecord record)
    {
        var row = new JsonObject(record.Owners.Select(owner => KeyValuePair.Create(owner.Key, (JsonNode?)owner.Value)));
        foreach (var (member, within) in record.Kind.Columns)
        {
            if ((within is null ? record.Attributes : record.Attributes[within])?[member.Name] is { } value)
            {
                row[ColumnOf(member)] = member.Shape is PlaceShape ? $"SRID=4326;{Convert.ToHexString(Wkb.Write(PlaceShape.GeometryOf(value)))}" : value.DeepClone();
            }
        }

        return row;
    }

    private static JsonObject Row(StoredRecord record)
    {
        var row = Values(record);
        (row["fid"], row["uid"], row["audience"], row["author"]) = (record.Id, record.Uid, record.Audience, record.Author);
        return row;
    }

    private static StoredRecord Read(RecordKind kind, List<(Member Member, string? Within)> columns, NpgsqlDataReader row)
    {
        const int Fixed = 5;
        var attributes = new JsonObject();
        foreach (var (i, (member, within)) in columns.Index())
        {
            JsonNode? value = row.GetValue(Fixed + kind.Owners.Count + i) switch
            {
                byte[] wkb => PlaceShape.Write(Wkb.Read(wkb)),

                // The database keeps an object's members in an order of its own.
                string json when member.Shape is ListShape => member.Shape.Read(JsonNode.Parse(json), member.Name, Reading.InUtc()),
                string text => text,
                DateTime time => IsoTime.Format(time),
                double number => number,
                int number => number,
                bool truth => truth,
                _ => null,
            };
            if (value is not null)
            {
                (within is null ? attributes : attributes[within] ??= new JsonObject())[member.Name] = value;
            }
        }

        return new(kind, row.GetInt64(0), attributes)
        {
            Uid = row.GetGuid(1),
            Audience = row.GetInt32(2),
            Author = row.Optional<string>(3),
            Modified = row.GetDateTime(4),
            Owners = kind.Owners.Index().Where(owner => !row.IsDBNull(Fixed + owner.Index)).ToDictionary(owner => owner.Item.Singular, owner => row.GetInt64(Fixed + owner.Index)),
        };
    }
}
