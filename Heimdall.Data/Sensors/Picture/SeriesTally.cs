using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>What one series observed in one interval, in the phenomenon's unit. A moving one has a tally for each place. All but the flagged are of good values.</summary>
internal sealed record SeriesTally(Series Series, int Interval, Geometry? Place, long Count, long Flagged)
{
    public const int Most = 1_000_000;

    public double Sum { get; private init; }

    public double Min { get; private init; }

    public double Max { get; private init; }

    public (DateTime Time, double Value) Last { get; private init; }

    /// <summary>The sum of the values as unit vectors, if they are directions.</summary>
    public (double East, double North) Heading { get; private init; }

    /// <summary>The seconds that the values speak for: their own periods, or else the sensor's pace. Null if neither is known.</summary>
    public double? Covered { get; private init; }

    /// <summary>A value that is of a period, as every one is with <paramref name="areAmounts"/>, belongs to the interval that its period ends in or with.</summary>
    public static async Task<List<SeriesTally>> ReadAsync(SensorReader reader, List<Series> series, DateTime[] bounds, Quality kept, bool areAmounts, bool areDirections)
    {
        var byId = series.ToDictionary(each => each.Id);
        var sql = new Sql(
            $"""
            SELECT series, piece, ST_AsBinary(place), count(value), count(*) - count(value), sum(value), min(value), max(value),
                max(ARRAY[extract(epoch FROM time)::double precision, value]) FILTER (WHERE value IS NOT NULL),
                {(areDirections ? "sum(sind(value)), sum(cosd(value))" : "0::double precision, 0::double precision")},
                sum(coalesce(extract(epoch FROM time - start)::double precision, pace)) FILTER (WHERE value IS NOT NULL)
            FROM (
                SELECT o.series, o.time, o.start, o.geom AS place, own.pace, width_bucket(CASE WHEN $8 OR o.start IS NOT NULL THEN o.time - interval '1 microsecond' ELSE o.time END, $5::timestamptz[]) AS piece,
                    CASE WHEN o.flags & ~$9 = 0 AND abs(o.value) < 1e100 THEN CASE WHEN abs(o.value) < 1e-100 THEN 0 ELSE o.value END * own.factor + own.shift END AS value
                FROM unnest($1, $2, $3, $4) AS own (series, factor, shift, pace) JOIN {ObservationRows.Table} AS o ON o.series = own.series
                WHERE o.series = ANY($1) AND o.time BETWEEN $6 AND $7) AS given
            WHERE piece BETWEEN 1 AND {bounds.Length - 1} GROUP BY 1, 2, 3 LIMIT {Most + 1}
            """,
            byId.Keys.ToArray(), series.Select(each => each.Meaning.Conversion?.Factor ?? 1).ToArray(), series.Select(each => each.Meaning.Conversion?.Shift ?? 0).ToArray(),
            series.Select(each => each.Frequency ?? each.Cadence).ToArray(), bounds, bounds[0], bounds[^1], areAmounts, (int)kept);
        var tallies = await reader.Connection.ListAsync(
            sql,
            row => new SeriesTally(byId[row.GetInt32(0)], row.GetInt32(1) - 1, SensorReader.Shape(row, 2), row.GetInt64(3), row.GetInt64(4))
            {
                Sum = row.Optional<double>(5),
                Min = row.Optional<double>(6),
                Max = row.Optional<double>(7),
                Last = row.Optional<double[]>(8) is [var seconds, var value] ? (DateTime.UnixEpoch.AddSeconds(seconds), value) : default,
                Heading = (row.Optional<double>(9), row.Optional<double>(10)),
                Covered = row.Optional<double?>(11),
            },
            reader.Cancellation);
        return tallies.Count <= Most ? tallies : throw new InputException($"That is over {Most:N0} intervals of single sensors. Choose longer intervals, fewer areas or a shorter period.");
    }
}
