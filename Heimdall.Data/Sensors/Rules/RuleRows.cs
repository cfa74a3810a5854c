using System.Text.Json;
using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Npgsql;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Rules as rows.</summary>
internal static class RuleRows
{
    public const string Table = "heimdall_records.sensor_rules";

    /// <summary>What a rule's deliveries are filed under.</summary>
    public static string Sender(this SensorRule rule) => $"sensor-rule {rule.Id}";

    /// <summary>Those that the reader sees. The condition's values are $2 and on.</summary>
    public static Task<List<SensorRule>> SelectAsync(SensorReader reader, string condition = "TRUE", params object?[] values) => reader.Connection.ListAsync(
        new Sql(
            $"SELECT id, name, query, author, description, is_enabled, webhook, scenario, audience, edition, address, modified FROM {Table} WHERE audience = ANY($1) AND ({condition}) ORDER BY id",
            [reader.Seen.Keys.ToArray(), .. values]),
        row => new SensorRule(
            row.GetInt64(0), row.GetString(1), JsonSerializer.Deserialize<SensorQuery>(row.GetString(2), SensorJson.Options)!, JsonSerializer.Deserialize<Caller>(row.GetString(3), SensorJson.Options)!)
        {
            Description = row.Optional<string>(4),
            IsEnabled = row.GetBoolean(5),
            Webhook = row.Optional<string>(6),
            Scenario = row.Optional<long?>(7),
            Visibility = reader.Seen[row.GetInt32(8)],
            Edition = row.GetInt32(9),
            Address = row.GetString(10),
            Modified = row.GetDateTime(11),
        },
        reader.Cancellation);

    /// <summary>One with the id 0 is new.</summary>
    public static async Task<SensorRule> SaveAsync(NpgsqlConnection connection, SensorRule rule, CancellationToken cancellation)
    {
        const string Columns = "(name, query, author, description, is_enabled, webhook, scenario, audience, edition, address, modified)", Values = "($1, $2::json, $3::json, $4, $5, $6, $7, $8, $9, $10, DEFAULT)";
        var sql = new Sql(
            "",
            rule.Name, JsonSerializer.Serialize(rule.Query, SensorJson.Options), JsonSerializer.Serialize(rule.Author, SensorJson.Options), rule.Description, rule.IsEnabled, rule.Webhook, rule.Scenario,
            await Audiences.IdAsync(connection, rule.Visibility, cancellation), rule.Edition, rule.Address);
        sql.Append(rule.Id == 0 ? $"INSERT INTO {Table} {Columns} VALUES {Values}" : $"UPDATE {Table} SET {Columns} = {Values} WHERE id = {sql.Bind(rule.Id)}").Append(" RETURNING id, modified");
        return (await connection.ListAsync(sql, row => rule with { Id = row.GetInt64(0), Modified = row.GetDateTime(1) }, cancellation))[0];
    }
}
