using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Writing;

namespace Heimdall.Ogc.Sos.Operations;

/// <summary>Finds observations by their senders' identifiers or by ours. One that is unknown or hidden is left out, as the standard has it.</summary>
internal static class IdentifiedObservations
{
    /// <summary>The identifier of some observation that the reader sees.</summary>
    public static async Task<string?> ExampleAsync(SensorReader reader)
    {
        const string Oldest = "id = (SELECT min(series.id) FROM heimdall_sensors.series JOIN heimdall_sensors.sensors ON sensors.id = sensor WHERE audience = ANY($1) AND count > 0)";
        return await reader.SeriesAsync(Oldest) is not [var series] ? null : (await reader.Connection.ListAsync(
            new Sql($"SELECT {ObservationRows.Columns} FROM {ObservationRows.Table} AS o WHERE series = $1 AND time = $2 AND copy = 0", series.Id, series.FirstTime),
            row => new ObservationId(series).Of(ObservationRows.Read(row).Observation),
            reader.Cancellation)).FirstOrDefault();
    }

    public static async IAsyncEnumerable<(Series Series, Observation Observation)> FindAsync(SensorReader reader, Identifiers identifiers)
    {
        var asked = identifiers.Candidates;
        var made = asked.Select(ObservationId.Parse).OfType<(int Series, DateTime Time)>().Distinct().ToList();
        var rows = $"""
            (SELECT * FROM {ObservationRows.Table} WHERE identifier = ANY($1)
            UNION ALL SELECT o.* FROM unnest($2, $3) AS made (series, time) JOIN {ObservationRows.Table} AS o ON (o.series, o.time) = (made.series, made.time) AND identifier IS NULL) AS o
            """;
        object[] values = [asked, made.Select(id => id.Series).ToArray(), made.Select(id => (DateTimeOffset)id.Time).ToArray()];
        var numbers = await reader.Connection.ListAsync(new Sql($"SELECT DISTINCT series FROM {rows}", values), row => row.GetInt32(0), reader.Cancellation);
        var seen = (await reader.SeriesAsync("id = ANY($2)", numbers.ToArray())).ToDictionary(series => series.Id);
        var wanted = asked.ToHashSet();
        await foreach (var (number, observation) in ObservationRows.StreamAsync(
            reader.Connection, new Sql($"SELECT {ObservationRows.Columns} FROM {rows} ORDER BY o.series, o.time, o.copy", values), reader.Cancellation))
        {
            if (seen.TryGetValue(number, out var series) && wanted.Contains(new ObservationId(series).Of(observation)))
            {
                yield return (series, observation);
            }
        }
    }
}
