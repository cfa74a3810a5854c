using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Alerts.Received;

/// <summary>The layers of our own alerts and the received ones.</summary>
internal static class AlertLayers
{
    private static readonly Layer[] Drafts =
    [
        Draft(LayerTable.Alerts, "Alerts in force", "Our own alerts and those received that are in force now. With a time, those that were in force then."),
        Draft(LayerTable.AlertHistory, "Alerts: all", "Every alert, in force or not. Each held from the field from until the field until."),
    ];

    /// <summary>Writers of alerts take turns from here on. Audiences are to be made first, since making one can wait for another writer.</summary>
    public static Task HoldAsync(LayerTransaction transaction, CancellationToken cancellation) =>
        transaction.Connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(LayerTable.Alerts), cancellation);

    public static async Task RefreshAsync(LayerTransaction transaction, CancellationToken cancellation)
    {
        foreach (var draft in Drafts)
        {
            await RecordLayers.RefreshAsync(transaction, draft, cancellation);
        }
    }

    /// <summary>What one who takes some rows of these layers as a hazard might not have meant.</summary>
    public static async Task<List<string>> DoubtsAsync(Npgsql.NpgsqlConnection connection, Layer chosen, CancellationToken cancellation) => await connection.ListAsync(
        new Sql($"SELECT DISTINCT {chosen.GetField("status").ColumnSql()} FROM {chosen.TableSql()} WHERE {chosen.GetField("status").ColumnSql()} <> 'Actual' ORDER BY 1"),
        row => $"it holds alerts whose status is {row.GetString(0)}. The filter status = 'Actual' leaves them out.",
        cancellation);

    private static IEnumerable<Field> Of(FieldType type, string names) => names.Split(' ').Select(name => new Field(name, type) { Column = name });

    private static Layer Draft(string name, string title, string about) => new(name, LayerKind.Vector)
    {
        Title = title,
        Abstract = about,
        Table = new(LayerTable.RecordsSchema, name),
        Srid = Crs.LonLat,
        GeometryType = GeometryType.Any,
        Families = [GeometryFamily.Points, GeometryFamily.Areas],
        Fields =
        [
            .. Of(FieldType.Text, "origin identifier sender status event severity urgency certainty level headline instruction area language"),
            .. Of(FieldType.DateTime, "sent onset from until"), .. Of(FieldType.Long, "message"),
        ],
        TimeField = "onset",
        Styles = ["alerts"],
    };
}
