using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Lists a rule's events among its scenario's products, and so in its snapshots and reports.</summary>
internal static class ScenarioEvents
{
    public const int MaxLinked = 200;

    /// <summary>An event that some readers of the scenario may not see is left out.</summary>
    public static async Task LinkAsync(SensorTransaction transaction, SensorRule rule, List<(SensorEvent Event, bool IsWithdrawn)> events)
    {
        var (connection, cancellation, table) = (transaction.Connection, transaction.Cancellation, RecordKinds.Scenarios.Table());
        await connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(RecordKinds.Scenarios.Name), cancellation);
        var select = new Sql($"SELECT audience, coalesce(products, '[]')::text FROM {table} WHERE fid = $1", rule.Scenario);
        if (await connection.ListAsync(select, row => (Audience: row.GetInt32(0), Products: JsonNode.Parse(row.GetString(1))!.AsArray()), cancellation) is not [var (audience, present)])
        {
            return;
        }

        static bool IsEvent(JsonNode? product) => (string?)product!["kind"] == SensorEvent.Type;
        var (audiences, linked, others) = (await Audiences.AllAsync(connection, cancellation), present.Where(IsEvent).ToList(), present.Where(product => !IsEvent(product)).ToList());
        foreach (var (each, isWithdrawn) in events)
        {
            linked.RemoveAll(product => (string?)product!["href"] == each.Href(rule.Address));
            linked.AddRange(isWithdrawn || !audiences[each.Audience].Admits(audiences[audience]) ? [] : [new JsonObject { ["kind"] = SensorEvent.Type, ["href"] = each.Href(rule.Address), ["title"] = Title(each) }]);
        }

        var products = new JsonArray([.. others.Concat(linked.TakeLast(Math.Min(MaxLinked, ListShape.MaxItems - others.Count))).Select(product => product!.DeepClone())]);
        if (!JsonNode.DeepEquals(products, present))
        {
            await connection.ExecuteAsync(new Sql($"UPDATE {table} SET products = nullif($2::jsonb, '[]') WHERE fid = $1", rule.Scenario, products.ToJsonString()), cancellation);
            transaction.Layers.Changes(RecordTransaction.Subject);
        }
    }

    /// <summary>Takes events that have a new audience out of the scenarios whose readers may not all see them.</summary>
    public static async Task UnlinkHiddenAsync(SensorTransaction transaction, long[] events, int audience)
    {
        const string IsHidden = $"product->>'kind' = '{SensorEvent.Type}' AND substring(product->>'href' FROM '{SensorEvent.Root}/([0-9]+)$') = ANY($1::text[])";
        var (connection, cancellation) = (transaction.Connection, transaction.Cancellation);
        await connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(RecordKinds.Scenarios.Name), cancellation);
        var audiences = await Audiences.AllAsync(connection, cancellation);
        await connection.ExecuteAsync(
            new Sql(
                $"""
                UPDATE {RecordKinds.Scenarios.Table()}
                SET products = (SELECT jsonb_agg(product ORDER BY place) FROM jsonb_array_elements(products) WITH ORDINALITY AS own (product, place) WHERE ({IsHidden}) IS NOT TRUE)
                WHERE audience = ANY($2) AND jsonb_typeof(products) = 'array' AND products @? '$[*] ? (@.kind == "{SensorEvent.Type}")'
                    AND EXISTS (SELECT FROM jsonb_array_elements(products) AS own (product) WHERE {IsHidden})
                """,
                Array.ConvertAll(events, id => $"{id}"), audiences.Where(other => !audiences[audience].Admits(other.Value)).Select(other => other.Key).ToArray()),
            cancellation);
        transaction.Layers.Changes(RecordTransaction.Subject);
    }

    private static string Title(SensorEvent each)
    {
        static string Short(string? text) => string.Concat((text ?? "").EnumerateRunes().Take(100));
        var value = each.Value is { } number ? FormattableString.Invariant($"{number:G6}{(each.Unit is null or "1" ? "" : $" {Short(each.Unit)}")}") : Short(each.Text);
        return $"{each.RuleName}: {Short(each.SensorName)}, {value} at {IsoTime.Format(each.Raised)}; {each.State}{(each.Cleared is { } end ? $" at {IsoTime.Format(end)}" : "")}";
    }
}
