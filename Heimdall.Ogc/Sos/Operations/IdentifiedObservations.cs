using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Writing;

namespace Heimdall.Ogc.Sos.Operations;

/// <summary>Finds observations by their senders' identifiers or by ours. One that is unknown or hidden is left out, as the standard has it.</summary>
internal static class IdentifiedObservations
{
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
