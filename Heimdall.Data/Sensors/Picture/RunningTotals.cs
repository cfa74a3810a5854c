using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>
/// Finds rain gauges that seem to report a running total. Amounts fall about as often as they rise, and a total only when it is reset.
/// Rain that grows steadily looks the same, and its gauge matters most, so this gives a warning and leaves nothing out.
/// </summary>
internal static class RunningTotals
{
    public const string Phenomenon = "rainfall";

    private const int FewestSteps = 5, StepsToAFall = 5, MostNamed = 10;

    /// <summary>The day before the period is read too, since a short period shows too little.</summary>
    public static async Task<List<string>> WarningsAsync(SensorReader reader, int[] series, DateTime from, DateTime to)
    {
        // A gauge that reports each tip of its bucket sends the same amount every time.
        var found = await reader.Connection.ListAsync(
            new Sql(
                $"""
                SELECT DISTINCT sensors.identifier FROM (
                    SELECT series, count(*) FILTER (WHERE value > before) AS rises, count(*) FILTER (WHERE value >= before) AS steps, count(*) FILTER (WHERE value < before) AS falls
                    FROM (
                        SELECT series, value, lag(value) OVER (PARTITION BY series ORDER BY time) AS before FROM {ObservationRows.Table}
                        WHERE series = ANY($1) AND time BETWEEN $2::timestamptz - interval '1 day' AND $3 AND flags & ~{(int)Quality.Late} = 0) AS pairs
                    WHERE before > 0 GROUP BY 1) AS course
                JOIN heimdall_sensors.series_now AS own ON own.id = course.series JOIN heimdall_sensors.sensors ON sensors.id = own.sensor
                WHERE steps >= {FewestSteps} AND steps >= {StepsToAFall} * falls AND (rises > 0 OR own.monitoring IS DISTINCT FROM '{Sensor.Event}') ORDER BY 1
                """,
                series, from, to),
            row => row.GetString(0),
            reader.Cancellation);
        return found is [] ? [] :
        [
            $"The rain of {string.Join(", ", found.Take(MostNamed))}{(found.Count > MostNamed ? $" and {found.Count - MostNamed:N0} more" : "")} hardly ever falls from one value to the next, like a running total. "
            + "Each value was taken as new rain, which is far too much if it is one. To leave such a gauge out, answer its property with none for that sensor only.",
        ];
    }
}
