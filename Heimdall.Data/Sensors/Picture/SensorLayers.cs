using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;
using Npgsql;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>
/// The layers of sensors. Their rows are worked out at each reading, so the catalogue holds only who sees how many, and where.
/// That changes when sensors come, go or change their readers, and not with an observation.
/// </summary>
internal sealed class SensorLayers : ISensorWatcher
{
    // In degrees. What moves counts towards the extent with the whole cell that it is in, so that only leaving the cell changes the layers.
    private const double Cell = 0.25;

    private static readonly Layer[] Drafts =
    [
        Draft(
            LayerTable.SensorLatest, "Sensors: latest values", "The newest value of each series, in its phenomenon's unit. With a time, the values as they were then.", "sensor-values",
            "sensor name description feature property phenomenon value:Real unit original_value:Real original_unit result_text label flags time:DateTime age_seconds:Long health percent_of_range:Real label_line:Integer"),
        Draft(
            LayerTable.SensorHealth, "Sensors: health", "Each sensor, and whether it reports good values, flagged ones or none. With a time, as it was then.", "sensor-health",
            "sensor name description health label time:DateTime age_seconds:Long series:Integer series_flagged:Integer series_silent:Integer phenomena frequency_seconds:Real mobile:Boolean"),
        Draft(
            LayerTable.SensorHistory, "Sensors: the last 48 hours", "The observations of the last 48 hours. Each holds from its time until the field until.", "sensor-history",
            "sensor name property phenomenon value:Real unit original_value:Real original_unit result_text flags time:DateTime until:DateTime"),
    ];

    /// <summary>For a change to a layer's title or styles.</summary>
    public static async Task<Layer> SaveAsync(LayerTransaction transaction, Layer layer, CancellationToken cancellation) =>
        await SaveAsync(transaction, layer, (await SharesAsync(transaction.Connection, cancellation))(layer), cancellation);

    public async Task ChangedAsync(SensorTransaction transaction)
    {
        if (transaction.Reshaped.Count == 0 && !transaction.Arrivals.Exists(LeavesItsCell))
        {
            return;
        }

        var (connection, cancellation) = (transaction.Connection, transaction.Cancellation);
        await connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(LayerTable.SensorLatest), cancellation);
        var stored = await LayerRows.SelectAsync(connection, "name = ANY($1)", [Array.ConvertAll(Drafts, draft => draft.Name)], cancellation);
        var sharesOf = await SharesAsync(connection, cancellation);

        // A layer that had the name first keeps it.
        foreach (var layer in Drafts.Select(draft => stored.Find(layer => layer.Name == draft.Name) ?? draft).Where(layer => layer.IsOfSensors))
        {
            var shares = sharesOf(layer);
            if (!shares.Select(share => (share.Audience, share.Count, share.Extent)).SequenceEqual(layer.Shares.Select(share => (share.Audience, share.Count, share.Extent))))
            {
                await SaveAsync(transaction.Layers, layer, shares, cancellation);
            }
        }
    }

    private static bool LeavesItsCell(Arrived arrived) => arrived.Series.Latest is null || Cells(arrived.Observations[^1].Geometry) != Cells(arrived.Series.Latest.Geometry);

    private static Box? Cells(Geometry? place) => place?.EnvelopeInternal is { IsNull: false } box ? Cells(Box.Of(box)) : null;

    private static Box Cells(Box box) => box.IsEmpty ? box
        : new Box(Math.Floor(box.MinX / Cell) * Cell, Math.Floor(box.MinY / Cell) * Cell, Math.Floor((box.MaxX / Cell) + 1) * Cell, Math.Floor((box.MaxY / Cell) + 1) * Cell).Within(Box.World);

    private static Task<Layer> SaveAsync(LayerTransaction transaction, Layer layer, List<AudienceShare> shares, CancellationToken cancellation)
    {
        transaction.Changes(LayerCatalogue.Subject);
        return LayerRows.SaveAsync(transaction.Connection, layer.With(shares), cancellation);
    }

    /// <summary>One pass serves all the layers. Observations are never counted, so the history is given the count of the series.</summary>
    private static async Task<Func<Layer, List<AudienceShare>>> SharesAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        static Box BoxAt(NpgsqlDataReader row, int first) => row.IsDBNull(first) ? Box.Empty : new(row.GetDouble(first), row.GetDouble(first + 1), row.GetDouble(first + 2), row.GetDouble(first + 3));
        var audiences = await Audiences.AllAsync(connection, cancellation);
        var found = await connection.ListAsync(
            new Sql("""
                SELECT audience, sensors, series, ST_XMin(fixed), ST_YMin(fixed), ST_XMax(fixed), ST_YMax(fixed), ST_XMin(moving), ST_YMin(moving), ST_XMax(moving), ST_YMax(moving)
                FROM (
                    SELECT audience, count(DISTINCT sensors.id) AS sensors,
                        count(DISTINCT (series.sensor, property COLLATE "C", CASE WHEN is_mobile THEN 0 ELSE feature END)) FILTER (WHERE latest_time IS NOT NULL) AS series,
                        ST_Extent(place) FILTER (WHERE NOT moves) AS fixed, ST_Extent(place) FILTER (WHERE moves) AS moving
                    FROM heimdall_sensors.sensors
                    LEFT JOIN heimdall_sensors.features ON features.sensor = sensors.id
                    LEFT JOIN heimdall_sensors.series ON series.feature = features.id,
                    LATERAL (VALUES (sensors.geom, false), (coalesce(features.geom, features.bound_geom), is_mobile), (latest_geom, true)) AS places (place, moves)
                    GROUP BY 1) AS own
                ORDER BY 1
                """),
            row => (Audience: row.GetInt32(0), Sensors: row.GetInt64(1), Series: row.GetInt64(2), Extent: BoxAt(row, 3).Including(Cells(BoxAt(row, 7)))),
            cancellation);
        return layer => found.ConvertAll(own => new AudienceShare(
            own.Audience, audiences[own.Audience], layer.Name == LayerTable.SensorHealth ? own.Sensors : own.Series, own.Extent.IsEmpty ? null : WithMargin(own.Extent)));
    }

    /// <summary>QGIS draws nothing beyond a layer's extent, and would cut the outermost symbols in half.</summary>
    private static Box WithMargin(Box box) => box.Grown(Math.Clamp(0.2 * box.Width, 0.05, 2), Math.Clamp(0.2 * box.Height, 0.05, 2)).Within(Box.World);

    /// <summary>A field is text unless its type follows its name.</summary>
    private static Layer Draft(string name, string title, string about, string style, string fields) => new(name, LayerKind.Vector)
    {
        Title = title,
        Abstract = about,
        Table = new(LayerTable.RecordsSchema, name),
        Srid = Crs.LonLat,
        GeometryType = GeometryType.Point,
        Families = [GeometryFamily.Points],
        Fields = [.. fields.Split(' ').Select(field => field.Split(':')).Select(field => new Field(field[0], field is [_, var type] ? Enum.Parse<FieldType>(type) : FieldType.Text) { Column = field[0] })],
        TimeField = "time",
        Styles = [style],
    };
}
