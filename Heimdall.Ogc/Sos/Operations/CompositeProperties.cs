using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Data.Xml;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Operations;

/// <summary>A record is stored as a series for each of its fields, and asking for the record's own property must find them.</summary>
internal static class CompositeProperties
{
    /// <summary>The fields' properties, as descriptions, templates and observations give them. With no sensors given, of all.</summary>
    public static async Task<List<(long Sensor, string Property)>> PartsAsync(SensorReader reader, string[] properties, long[]? sensors)
    {
        var sources = await reader.Connection.ListAsync(
            new Sql(
                """
                WITH seen AS (SELECT id, description FROM heimdall_sensors.sensors WHERE audience = ANY($1) AND ($3::bigint[] IS NULL OR id = ANY($3)))
                SELECT seen.id, output ->> 'property', (SELECT content FROM heimdall_sensors.documents WHERE sensor = seen.id ORDER BY id DESC LIMIT 1), FALSE
                FROM seen, json_array_elements(description -> 'outputs') AS output WHERE output ->> 'property' = ANY($2) AND output -> 'type' IS NULL
                UNION ALL SELECT id, property, structure, TRUE FROM seen JOIN heimdall_sensors.result_templates ON sensor = id WHERE property = ANY($2)
                """,
                reader.Seen.Keys.ToArray(), properties, sensors),
            row => (Sensor: row.GetInt64(0), Property: row.GetString(1), Xml: row.Optional<string>(2), IsTemplate: row.GetBoolean(3)),
            reader.Cancellation);
        var observed = await reader.Connection.ListAsync(
            new Sql(
                "SELECT sensor, property FROM heimdall_sensors.series JOIN heimdall_sensors.sensors ON sensors.id = sensor WHERE audience = ANY($1) AND records && $2 AND ($3::bigint[] IS NULL OR sensor = ANY($3))",
                reader.Seen.Keys.ToArray(), properties, sensors),
            row => (row.GetInt64(0), row.GetString(1)),
            reader.Cancellation);
        return
        [
            .. observed,
            .. from source in sources
               where source.Xml is not null
               let root = XmlInput.Parse(source.Xml, "A stored document")
               from record in source.IsTemplate ? [root] : root.Below("DataRecord", "DataArray").Where(each => each.Text("definition") == source.Property)
               where record.Below("field").Count(field => field.Content()?.Name.LocalName is not ("Time" or "TimeRange")) > 1
               from field in record.Below("field")
               select (source.Sensor, field.Content().Text("definition") ?? $"{source.Property}/{field.Text("name")}"),
        ];
    }
}
