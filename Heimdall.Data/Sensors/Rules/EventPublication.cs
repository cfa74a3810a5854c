using Heimdall.Data.Access;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Layers;
using Heimdall.Data.Notices;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Npgsql;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Stores one transaction's changes to events, and at its end records them for the layer, the stream, webhooks and scenarios.</summary>
internal sealed class EventPublication(SensorTransaction transaction)
{
    private readonly List<(SensorRule Rule, SensorEvent? Before, SensorEvent? After)> changes = [];
    private readonly Dictionary<string, int> audiences = [];
    private readonly List<(long[] Events, int Audience)> moved = [];

    /// <summary>Whether the layer is to be published again.</summary>
    public bool IsChanged { get; set; }

    private NpgsqlConnection Connection => transaction.Connection;

    private CancellationToken Cancellation => transaction.Cancellation;

    /// <summary>Each event as it was and as it is to be. Those that are the same are passed over.</summary>
    public async Task SaveAsync(SensorRule rule, List<(SensorEvent? Before, SensorEvent? After)> given)
    {
        static object? Gist(SensorEvent? each) => each is null ? null : each with { Place = null, Witnesses = [], Sensors = [] };
        if (given.FindAll(change => !Equals(Gist(change.Before), Gist(change.After)) || !change.Before!.Witnesses.SequenceEqual(change.After!.Witnesses)) is not [_, ..] changed)
        {
            return;
        }

        var (ids, first) = (await EventRows.NewIdsAsync(Connection, changed.Count(change => change.Before is null), Cancellation), changes.Count);
        foreach (var (before, after) in changed)
        {
            var saved = after is null ? null : after with { Id = before?.Id ?? ids.Dequeue(), Audience = await AudienceAsync(rule.Id, after.Sensors, before?.Audience) };
            await (before is { IsLive: true } && saved is not null && saved.Audience != before.Audience
                ? NoticeFeed.SetAudienceAsync(Connection, SensorEvent.Type, [saved.Id], saved.Audience, Cancellation)
                : Task.CompletedTask);
            changes.Add((rule, before, saved));
        }

        await EventRows.SaveAsync(
            Connection, changes[first..].Select(change => change.After).OfType<SensorEvent>(), [.. changed.Where(change => change.After is null).Select(change => change.Before!.Id)], Cancellation);
        IsChanged = true;
    }

    /// <summary>After the readers of a rule or of sensors may have changed. The condition is on the events.</summary>
    public async Task FollowReadersAsync(string condition, object value)
    {
        var groups = await Connection.ListAsync(
            new Sql($"SELECT rule, sensors, audience, array_agg(fid) FROM {EventRows.Table} WHERE {condition} GROUP BY 1, 2, 3", [value]),
            row => (Rule: row.GetInt64(0), Sensors: row.GetFieldValue<long[]>(1), Audience: row.GetInt32(2), Ids: row.GetFieldValue<long[]>(3)),
            Cancellation);
        foreach (var group in groups)
        {
            if (await AudienceAsync(group.Rule, group.Sensors, group.Audience) is var audience && audience != group.Audience)
            {
                await Connection.ExecuteAsync(new Sql($"UPDATE {EventRows.Table} SET audience = $2 WHERE fid = ANY($1)", group.Ids, audience), Cancellation);
                await NoticeFeed.SetAudienceAsync(Connection, SensorEvent.Type, group.Ids, audience, Cancellation);
                moved.Add((group.Ids, audience));
                IsChanged = true;
            }
        }
    }

    /// <summary>Writers take turns from here on, which keeps messages in order.</summary>
    public async Task PublishAsync()
    {
        if (!IsChanged)
        {
            return;
        }

        await RecordLayers.RefreshAsync(transaction.Layers, EventRows.Layer, Cancellation);
        foreach (var same in changes.Where(change => change.Rule.Scenario is not null && (change.After ?? change.Before)!.IsLive).GroupBy(change => change.Rule.Id))
        {
            await ScenarioEvents.LinkAsync(transaction, same.First().Rule, [.. same.Select(change => ((change.After ?? change.Before)!, change.After is null))]);
        }

        foreach (var (events, audience) in moved)
        {
            await ScenarioEvents.UnlinkHiddenAsync(transaction, events, audience);
        }

        var told = changes.SelectMany(change => SensorEvent.Changes(change.Before, change.After).Select(name => (change.Rule, Name: name, Event: (change.After ?? change.Before)!)))
            .Select(each => (each.Rule, Notice: new Notice(each.Name, Message(each.Rule, each.Name, each.Event), each.Event.Id, each.Event.Audience))).ToList();
        List<Parcel> parcels = [.. told.Where(each => each.Rule.Webhook is not null && each.Notice.Name is not (SensorEvent.Unconfirmed or SensorEvent.Confirmed))
            .Select(each => new Parcel(each.Rule.Sender(), each.Rule.Webhook!, "application/json", each.Notice.Data))];
        await (parcels.Count > 0 ? DeliveryRows.AddAsync(transaction.Layers, parcels, Cancellation) : Task.CompletedTask);
        await (told.Count > 0 ? NoticeFeed.AddAsync(transaction.Layers, SensorEvent.Type, told.ConvertAll(each => each.Notice), Cancellation) : Task.CompletedTask);
    }

    private static string Message(SensorRule rule, string change, SensorEvent about)
    {
        var message = about.Attributes();
        message.Insert(0, "change", change);
        message.Insert(1, "id", $"{about.Id}");
        (message["href"], message["state"]) = (about.Href(rule.Address), change == SensorEvent.Withdrawn ? change : about.State);
        return message.ToJsonString(SensorJson.Options);
    }

    /// <summary>That of the rule and the sensors together. Where one of them is gone, the <paramref name="present"/> one stands for it.</summary>
    private async Task<int> AudienceAsync(long rule, long[] sensors, int? present)
    {
        var key = $"{rule} {present} {string.Join(' ', sensors)}";
        if (!audiences.TryGetValue(key, out var audience))
        {
            var parts = await Connection.ListAsync(
                new Sql($"SELECT audience FROM {RuleRows.Table} WHERE id = $1 UNION ALL SELECT audience FROM heimdall_sensors.sensors WHERE id = ANY($2)", rule, sensors), row => row.GetInt32(0), Cancellation);
            parts = [.. parts.Concat(parts.Count <= sensors.Length && present is { } kept ? [kept] : []).Distinct().Order()];
            var all = parts.Count == 1 ? [] : await Audiences.AllAsync(Connection, Cancellation);
            audiences[key] = audience = parts is [var only] ? only : await Audiences.IdAsync(Connection, Visibility.MostRestricted(parts.ConvertAll(part => all[part])), Cancellation);
        }

        return audience;
    }
}
