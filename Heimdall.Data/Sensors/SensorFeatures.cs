using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors;

/// <summary>Keeps a sensor's features of interest.</summary>
internal static class SensorFeatures
{
    /// <summary>
    /// What is not given stays. One that is only referred to takes its name and shape from another sensor that has it,
    /// if all who see this sensor see that one.
    /// </summary>
    /// <returns>The ids of those that are new or have changed.</returns>
    public static async Task<List<long>> SaveAsync(SensorTransaction transaction, long sensor, IEnumerable<FeatureOfInterest> given)
    {
        var features = given.GroupBy(feature => feature.Identifier).Select(same => Checked(same.LastOrDefault(feature => feature.Shape is not null) ?? same.Last())).ToList();
        var seen = transaction.Reader.Seen;
        var pairs = seen.SelectMany(own => seen.Where(other => other.Value.Admits(own.Value)).Select(other => (Own: own.Key, Other: other.Key))).ToList();
        return features.Count == 0 ? [] : await transaction.Connection.ListAsync(
            new Sql(
                """
                WITH given AS (SELECT identifier, name, sampled, ST_GeomFromEWKB(shape) AS geom FROM unnest($2::text[], $3::text[], $4::text[], $5::bytea[]) AS given (identifier, name, sampled, shape)),
                changed AS (
                    UPDATE heimdall_sensors.features AS own SET name = coalesce(given.name, own.name), sampled = coalesce(given.sampled, own.sampled), geom = coalesce(given.geom, own.geom)
                    FROM given WHERE own.sensor = $1 AND own.identifier = given.identifier
                        AND (coalesce(given.name, own.name), coalesce(given.sampled, own.sampled), coalesce(given.geom, own.geom)::bytea) IS DISTINCT FROM (own.name, own.sampled, own.geom::bytea)
                    RETURNING own.id),
                added AS (
                    INSERT INTO heimdall_sensors.features (sensor, identifier, name, sampled, geom)
                    SELECT $1, given.identifier, coalesce(given.name, known.name), coalesce(given.sampled, known.sampled), coalesce(given.geom, known.geom)
                    FROM given LEFT JOIN LATERAL (
                        SELECT other.* FROM heimdall_sensors.features AS other JOIN heimdall_sensors.sensors ON sensors.id = other.sensor
                        WHERE given.geom IS NULL AND other.identifier = given.identifier AND other.geom IS NOT NULL
                            AND ((SELECT audience FROM heimdall_sensors.sensors WHERE id = $1), audience) IN (SELECT * FROM unnest($6::integer[], $7::integer[]))
                        ORDER BY other.id LIMIT 1) AS known ON TRUE
                    WHERE NOT EXISTS (SELECT FROM heimdall_sensors.features AS own WHERE own.sensor = $1 AND own.identifier = given.identifier)
                    RETURNING id)
                SELECT id FROM changed UNION ALL SELECT id FROM added
                """,
                sensor,
                features.Select(feature => feature.Identifier).ToArray(),
                features.Select(feature => feature.Name).ToArray(),
                features.Select(feature => feature.Sampled).ToArray(),
                features.Select(feature => ObservationRows.Ewkb(feature.Shape)).ToArray(),
                pairs.Select(pair => pair.Own).ToArray(),
                pairs.Select(pair => pair.Other).ToArray()),
            row => row.GetInt64(0),
            transaction.Cancellation);
    }

    public static void CheckPlace(NetTopologySuite.Geometries.Geometry? shape, string what)
    {
        if (shape is { IsEmpty: false } && !Box.World.Covers(Box.Of(shape.EnvelopeInternal)))
        {
            throw new InputException($"The place of {what} is no longitude and latitude: {shape.Coordinate.X}, {shape.Coordinate.Y}. Check its reference system and the order of its axes.");
        }
    }

    private static FeatureOfInterest Checked(FeatureOfInterest feature)
    {
        CheckPlace(feature.Shape, Excerpt.Of(ObservationChecks.CheckedName(feature.Identifier, "featureOfInterest")));
        return feature.Shape is { IsEmpty: true } ? feature with { Shape = null } : feature;
    }
}
