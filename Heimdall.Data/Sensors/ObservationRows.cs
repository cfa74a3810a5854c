using System.Runtime.CompilerServices;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using Npgsql;
using NpgsqlTypes;

namespace Heimdall.Data.Sensors;

/// <summary>Observations as rows. It checks no rights: its callers name series that a <see cref="SensorReader"/> gave them.</summary>
internal static class ObservationRows
{
    public const string Table = "heimdall_sensors.observations";

    /// <summary>What <see cref="Read"/> takes, of a table called o.</summary>
    public const string Columns = "o.series, o.time, o.value, o.copy, o.flags, o.text, ST_AsBinary(o.geom), o.start, o.result_time, o.valid_from, o.valid_until, o.identifier, o.note";

    public static (int Series, Observation Observation) Read(NpgsqlDataReader row) => (row.GetInt32(0), new Observation(row.GetDateTime(1))
    {
        Value = row.Optional<double?>(2),
        Copy = row.GetInt16(3),
        Flags = (Quality)row.GetInt16(4),
        Text = row.Optional<string>(5),
        Geometry = SensorReader.Shape(row, 6),
        Start = row.Optional<DateTime?>(7),
        ResultTime = row.Optional<DateTime?>(8),
        ValidFrom = row.Optional<DateTime?>(9),
        ValidUntil = row.Optional<DateTime?>(10),
        Identifier = row.Optional<string>(11),
        Note = row.Optional<string>(12),
    });

    /// <summary>Of a statement that selects <see cref="Columns"/>.</summary>
    public static async IAsyncEnumerable<(int Series, Observation Observation)> StreamAsync(NpgsqlConnection connection, Sql sql, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var command = sql.CommandFor(connection);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            yield return Read(reader);
        }
    }

    public static async Task CopyAsync(NpgsqlConnection connection, IReadOnlyList<(int Series, IReadOnlyList<Observation> Observations)> batches, CancellationToken cancellation)
    {
        // Nearly all are a time and a number, and the other columns would double the cost of a row.
        var isPlain = batches.All(batch => batch.Observations.All(observation =>
            observation is { Text: null, Geometry: null, Start: null, ResultTime: null, ValidFrom: null, ValidUntil: null, Identifier: null, Note: null, Copy: 0 }));
        await using var rows = await connection.BeginBinaryImportAsync(
            $"COPY {Table} (series, time, flags, value{(isPlain ? "" : ", copy, text, geom, start, result_time, valid_from, valid_until, identifier, note")}) FROM STDIN (FORMAT binary)", cancellation);
        foreach (var (series, observations) in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var observation in observations)
            {
                rows.StartRow();
                rows.Write(series, NpgsqlDbType.Integer);
                rows.Write(observation.Time, NpgsqlDbType.TimestampTz);
                rows.Write((short)observation.Flags, NpgsqlDbType.Smallint);
                rows.Write(observation.Value, NpgsqlDbType.Double);
                if (!isPlain)
                {
                    rows.Write(observation.Copy, NpgsqlDbType.Smallint);
                    rows.Write(observation.Text, NpgsqlDbType.Text);
                    rows.Write(Ewkb(observation.Geometry), NpgsqlDbType.Bytea);
                    Array.ForEach([observation.Start, observation.ResultTime, observation.ValidFrom, observation.ValidUntil], time => rows.Write(time, NpgsqlDbType.TimestampTz));
                    rows.Write(observation.Identifier, NpgsqlDbType.Text);
                    rows.Write(observation.Note, NpgsqlDbType.Text);
                }
            }
        }

        await rows.CompleteAsync(cancellation);
    }

    /// <summary>Flat, and marked as longitude and latitude: what a geometry column takes, and ST_GeomFromEWKB.</summary>
    public static byte[]? Ewkb(NetTopologySuite.Geometries.Geometry? geometry) => geometry is null || Wkb.Write(geometry) is not [var order, var t0, var t1, var t2, var t3, .. var rest]
        ? null
        : [order, t0, t1, t2, (byte)(t3 | 0x20), .. BitConverter.GetBytes(Domain.ReferenceSystems.Crs.LonLat), .. rest];
}
