using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

/// <summary>
/// The layers of Heimdall's own records. Each is published with the count and extent of every audience's rows, and a caller gets it
/// narrowed to those of theirs (<see cref="Layer.For"/>). For one who sees none of the things that it is about, it does not exist.
/// </summary>
internal static class RecordLayers
{
    /// <summary>Each layer's name, and the table of the things that its rows belong to.</summary>
    private static readonly Dictionary<string, string> Subjects = new()
    {
        ["sensor_latest"] = "sensor_picture",
        ["sensor_health"] = "sensor_picture",
        ["sensor_history"] = "sensor_picture",
        ["scenarios"] = "scenarios",
        ["decisions"] = "scenarios",
        ["measures"] = "scenarios",
        ["sensor_events"] = "sensor_rules",
        [LayerTable.Alerts] = "alert_messages",
        [LayerTable.AlertHistory] = "alert_messages",
    };

    /// <summary>An edit of one layer of a subject can change the others, so they are held together.</summary>
    public static string LockName(string layer) => Subjects.GetValueOrDefault(layer, layer);

    public static void RefuseName(string name)
    {
        if (Subjects.ContainsKey(name))
        {
            throw new InputException($"The layer {name} is Heimdall's own, and cannot be replaced or removed. Choose another name.");
        }
    }

    /// <summary>After its rows have changed. What an administrator has set stays, and so does another layer that had the name first.</summary>
    public static async Task RefreshAsync(LayerTransaction transaction, Layer draft, CancellationToken cancellation)
    {
        await transaction.Connection.HoldAsync(LockSpace.Layer, LockName(draft.Name), cancellation);
        var present = (await LayerRows.SelectAsync(transaction.Connection, "name = $1", [draft.Name], cancellation)).FirstOrDefault();
        if (present is null or { IsOfRecords: true })
        {
            await SaveAsync(transaction, present is null ? draft : draft with { Title = present.Title, Abstract = present.Abstract, Styles = present.Styles }, cancellation);
        }
    }

    public static async Task<Layer> SaveAsync(LayerTransaction transaction, Layer layer, CancellationToken cancellation)
    {
        var (connection, subject) = (transaction.Connection, $"{LayerTable.RecordsSchema}.{Subjects[layer.Name]}");
        var audiences = await Audiences.AllAsync(connection, cancellation);
        var shares = await connection.ListAsync(
            new Sql($"""
                SELECT audience, coalesce(features, 0), ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box)
                FROM (SELECT DISTINCT audience FROM {subject}) AS subjects
                FULL JOIN (SELECT audience, count(*) AS features, ST_Extent(geom) AS box FROM {layer.WholeTableSql()} GROUP BY 1) AS own USING (audience) ORDER BY 1
                """),
            row => new AudienceShare(
                row.GetInt32(0), audiences[row.GetInt32(0)], row.GetInt64(1), row.IsDBNull(2) ? null : new Box(row.GetDouble(2), row.GetDouble(3), row.GetDouble(4), row.GetDouble(5))),
            cancellation);
        transaction.Changes(LayerCatalogue.Subject);
        return await LayerRows.SaveAsync(connection, layer.With(shares), cancellation);
    }
}
