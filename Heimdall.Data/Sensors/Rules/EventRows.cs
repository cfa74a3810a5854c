using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Npgsql;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Events as rows, and as a layer. It checks no rights.</summary>
internal static class EventRows
{
    public const string Table = "heimdall_records.sensor_events", Timers = "heimdall_sensors.rule_timers";

    private const string Changeable = "audience, rule, rule_name, edition, series, state, raised, cleared, sensor, sensor_name, observes, value, text, unit, joined, witnesses, sensors, live";

    /// <summary>With no shares yet, and so no rows.</summary>
    public static Layer Layer { get; } = new("sensor_events", LayerKind.Vector)
    {
        Title = "Sensor events",
        Abstract = "Where and when rules on sensors' values were true. An unconfirmed event is one whose sensor has fallen silent or faulty.",
        Table = new(LayerTable.RecordsSchema, "sensor_events"),
        Srid = Crs.LonLat,
        GeometryType = GeometryType.Point,
        Families = [GeometryFamily.Points],
        TimeField = "raised",
        Styles = ["sensor-events"],
        Fields =
        [
            .. Of(FieldType.Long, "rule"), .. Of(FieldType.Text, "rule_name", "state"), .. Of(FieldType.DateTime, "raised", "cleared"), .. Of(FieldType.Text, "sensor", "sensor_name", "observes"),
            .. Of(FieldType.Real, "value"), .. Of(FieldType.Text, "text", "unit", "joined"), .. Of(FieldType.Boolean, "live"),
        ],
    };

    /// <summary>In the order of their times. The condition is SQL written by the caller, with its values.</summary>
    public static Task<List<SensorEvent>> SelectAsync(NpgsqlConnection connection, string condition, object?[] values, CancellationToken cancellation) => connection.ListAsync(
        new Sql($"SELECT {Changeable}, fid, ST_AsBinary(geom) FROM {Table} WHERE {condition} ORDER BY raised, fid", values),
        row => new SensorEvent(row.GetInt64(18), row.GetInt64(1), row.GetInt32(4), row.GetDateTime(6))
        {
            Audience = row.GetInt32(0),
            RuleName = row.GetString(2),
            Edition = row.GetInt32(3),
            State = row.GetString(5),
            Cleared = row.Optional<DateTime?>(7),
            Sensor = row.GetString(8),
            SensorName = row.GetString(9),
            Observes = row.GetString(10),
            Value = row.Optional<double?>(11),
            Text = row.Optional<string>(12),
            Unit = row.Optional<string>(13),
            Joined = row.Optional<string>(14),
            Witnesses = row.GetFieldValue<int[]>(15),
            Sensors = row.GetFieldValue<long[]>(16),
            IsLive = row.GetBoolean(17),
            Place = SensorReader.Shape(row, 19),
        },
        cancellation);

    public static async Task<Queue<long>> NewIdsAsync(NpgsqlConnection connection, int count, CancellationToken cancellation) => new(count == 0 ? [] : await connection.ListAsync(
        new Sql($"SELECT nextval((SELECT pg_get_serial_sequence('{Table}', 'fid'))::regclass) FROM generate_series(1, $1)", count), row => row.GetInt64(0), cancellation));

    public static Task SaveAsync(NpgsqlConnection connection, IEnumerable<SensorEvent> events, long[] withdrawn, CancellationToken cancellation) => connection.ExecuteAsync(
        new Sql(
            $"""
            WITH gone AS (DELETE FROM {Table} WHERE fid = ANY($2))
            INSERT INTO {Table} SELECT * FROM jsonb_populate_recordset(NULL::{Table}, $1::jsonb)
            ON CONFLICT (fid) DO UPDATE SET (geom, {Changeable}) = (excluded.geom, excluded.{Changeable.Replace(", ", ", excluded.", StringComparison.Ordinal)})
            """,
            new JsonArray([.. events.Select(Row)]).ToJsonString(), withdrawn),
        cancellation);

    private static IEnumerable<Field> Of(FieldType type, params string[] names) => names.Select(name => new Field(name, type) { Column = name });

    private static JsonObject Row(SensorEvent each)
    {
        var row = each.Attributes();
        (row["fid"], row["audience"], row["edition"], row["series"], row["joined"]) = (each.Id, each.Audience, each.Edition, each.Series, each.Joined);
        (row["witnesses"], row["sensors"]) = (SensorJson.Node(each.Witnesses), SensorJson.Node(each.Sensors));
        row["geom"] = each.Place is null ? null : $"SRID=4326;{Convert.ToHexString(Wkb.Write(each.Place))}";
        return row;
    }
}
