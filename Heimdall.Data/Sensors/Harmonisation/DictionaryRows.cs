using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors.Harmonisation;
using Npgsql;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>The dictionary and people's answers, as rows.</summary>
internal static class DictionaryRows
{
    public static async Task<SensorDictionary> ReadAsync(NpgsqlConnection connection, CancellationToken cancellation) => new(
        await connection.ListAsync(
            new Sql("SELECT name, unit, lowest, highest, aliases FROM heimdall_sensors.phenomena ORDER BY name"),
            row => new Phenomenon(row.GetString(0), row.Optional<string>(1), row.Optional<double?>(2), row.Optional<double?>(3), row.GetFieldValue<string[]>(4)),
            cancellation),
        await connection.ListAsync(
            new Sql("SELECT name, quantity, factor, shift, aliases FROM heimdall_sensors.units ORDER BY quantity, name"),
            row => new UnitEntry(row.GetString(0), row.GetString(1), row.GetDouble(2), row.GetDouble(3), row.GetFieldValue<string[]>(4)),
            cancellation));

    /// <summary>Those about all sensors, and about these.</summary>
    public static Task<List<Answer>> AnswersAsync(NpgsqlConnection connection, long[] sensors, CancellationToken cancellation) => connection.ListAsync(
        new Sql("SELECT sensor, element, term, value, id, author FROM heimdall_sensors.answers WHERE sensor IS NULL OR sensor = ANY($1) ORDER BY id", [sensors]),
        row => new Answer(row.Optional<long?>(0), row.GetString(1), row.GetString(2), JsonNode.Parse(row.GetString(3))!) { Id = row.GetInt64(4), Author = row.GetString(5) },
        cancellation);
}
