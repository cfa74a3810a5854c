using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Editing;

/// <summary>What becomes of a layer's locks, GML properties and history when its table gives way to another, or to none.</summary>
internal static class LayerSuccession
{
    private static readonly string[] ByFeature = ["locked_features", "gml_properties"];

    /// <summary>The features keep their ids in the joined table, so all that is known of them follows.</summary>
    public static async Task AppendAsync(LayerTransaction transaction, Layer previous, Layer joined, CancellationToken cancellation)
    {
        foreach (var table in ByFeature)
        {
            await transaction.Connection.ExecuteAsync(new Sql($"UPDATE heimdall.{table} SET table_name = $2 WHERE table_name = $1", previous.Table.Name, joined.Table.Name), cancellation);
        }

        await RecordAsync(transaction, "append", previous, joined, cancellation);
    }

    /// <summary>In a successor the same ids are other features, so nothing follows, and the locks end.</summary>
    public static async Task RetireAsync(LayerTransaction transaction, Layer previous, Layer? successor, CancellationToken cancellation)
    {
        if (previous.TakesCorrections())
        {
            await new FeatureLocks(transaction).BreakAsync(previous, cancellation);
            return;
        }

        var latest = new Sql("SELECT action = 'append' AND table_name = $2::text FROM heimdall.layer_changes WHERE layer = $1 ORDER BY id DESC LIMIT 1", previous.Name, successor?.Table.Name);
        if (EditTransaction.IsEditable(previous) && !await transaction.Connection.ScalarAsync<bool>(latest, cancellation))
        {
            await new FeatureLocks(transaction).BreakAsync(previous, cancellation);
            await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.gml_properties WHERE table_name = $1", previous.Table.Name), cancellation);
            await RecordAsync(transaction, successor is null ? "remove" : "replace", previous, successor, cancellation);
        }
    }

    private static Task<int> RecordAsync(LayerTransaction transaction, string action, Layer before, Layer? after, CancellationToken cancellation) => transaction.Connection.ExecuteAsync(
        new Sql(
            "INSERT INTO heimdall.layer_changes (layer, table_name, author, action, values_before, values_after) VALUES ($1, $2, $3, $4, $5::json, $6::json)",
            before.Name,
            (after ?? before).Table.Name,
            transaction.Caller.Name,
            action,
            $"{{\"features\":{before.FeatureCount}}}",
            after is null ? null : $"{{\"features\":{after.FeatureCount}}}"),
        cancellation);
}
