using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors;

/// <summary>What bare results of a sensor mean. The structure and the encoding are SWE Common's elements, as XML.</summary>
internal sealed record ResultTemplate(string Identifier, string Procedure, string Offering, string Property, string Feature, string Structure, string Encoding);

internal static class ResultTemplates
{
    /// <summary>Those of the reader's sensors that meet a condition on the table called t, whose values are $2 and on.</summary>
    public static Task<List<ResultTemplate>> SelectAsync(SensorReader reader, string condition, params object?[] values) => reader.ListAsync(
        $"""
        SELECT t.identifier, sensors.identifier, offering, property, feature, structure, encoding
        FROM heimdall_sensors.result_templates AS t JOIN heimdall_sensors.sensors ON id = sensor WHERE {SensorReader.Visible} AND ({condition}) ORDER BY 1
        """,
        values,
        row => new ResultTemplate(row.GetString(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5), row.GetString(6)));

    /// <summary>The sensor must be held. The same template again is harmless, but one is never changed: results on their way would be misread.</summary>
    public static async Task AddAsync(SensorTransaction transaction, Sensor sensor, ResultTemplate template)
    {
        var add = new Sql(
            "INSERT INTO heimdall_sensors.result_templates VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING",
            ObservationChecks.CheckedName(template.Identifier, "template"), sensor.Id, template.Offering, template.Property, template.Feature, template.Structure, template.Encoding);
        if (await transaction.Connection.ExecuteAsync(add, transaction.Cancellation) == 0 && !(await SelectAsync(transaction.Reader, "t.identifier = $2", template.Identifier)).Contains(template))
        {
            throw new ConflictException($"There is another template called {Excerpt.Of(template.Identifier)}. Give this one an identifier of its own.") { Locator = "identifier" };
        }
    }
}
