using System.Text.Json.Nodes;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>The way in to rules. Each change is judged on the present values before it is acknowledged.</summary>
internal sealed class RuleStore(SensorStore store, Database database, RuleBook book, OutboundRules outbound)
{
    /// <summary>As <see cref="SensorRule.Shape"/> has them.</summary>
    public static JsonObject AttributesOf(SensorRule rule) => new()
    {
        ["name"] = rule.Name,
        ["description"] = rule.Description,
        ["query"] = SensorJson.Node(rule.Query),
        ["enabled"] = rule.IsEnabled,
        ["webhook"] = rule.Webhook,
        ["scenario"] = rule.Scenario,
    };

    /// <summary>By its number, or by a name that only it has.</summary>
    public static async Task<SensorRule> GetAsync(SensorReader reader, string name)
    {
        var found = await RuleRows.SelectAsync(reader, "name = $2 OR id = $3::bigint", name.Replace('\0', ' '), long.TryParse(name, out var id) ? id : null);
        return found.Find(rule => rule.Id == id) ?? found switch
        {
            [var only] => only,
            [] => throw new NotFoundException($"There is no rule {Excerpt.Of(name)}."),
            _ => throw new InputException($"Several rules are called {Excerpt.Of(name)}. Give one's number: {string.Join(", ", found.Select(rule => rule.Id))}."),
        };
    }

    /// <summary>With no <paramref name="name"/>, makes a rule. <paramref name="changes"/> have been read by <see cref="SensorRule.Shape"/>.</summary>
    public Task<(SensorRule Rule, List<string> Warnings)> SaveAsync(
        string? name, JsonObject changes, Func<Visibility, Visibility> readers, string address, Caller caller, CancellationToken cancellation) => ChangeAsync(caller, async (transaction, rules) =>
    {
        var (reader, connection) = (transaction.Reader, transaction.Connection);
        var present = name is not null ? await GetAsync(reader, name)
            : rules.All.Count < SensorRule.MaxRules ? null
            : throw new InputException($"There can be {SensorRule.MaxRules:N0} rules. Remove one first.");
        var whole = SensorRule.Shape.Changed(present is null ? null : AttributesOf(present), changes);
        var query = QueryShape.Resolved(QueryShape.QueryOf(whole["query"]!), await DictionaryRows.ReadAsync(connection, cancellation));
        var isSame = present is not null && JsonNode.DeepEquals(SensorJson.Node(query), SensorJson.Node(present.Query));
        var rule = new SensorRule(present?.Id ?? 0, (string)whole["name"]!, isSame ? query : await QueryProcess.WithSensorsAsync(reader, query), caller)
        {
            Description = (string?)whole["description"],
            IsEnabled = (bool?)whole["enabled"] ?? true,
            Webhook = (string?)whole["webhook"],
            Scenario = whole["scenario"] is { } scenario ? long.Parse($"{scenario}", System.Globalization.CultureInfo.InvariantCulture) : null,
            Visibility = readers(present?.Visibility ?? Visibility.SignedIn),
            Edition = (present?.Edition ?? 0) + (isSame ? 0 : 1),
            Address = address,
        };
        if (rule.Webhook != present?.Webhook)
        {
            CheckWebhook(rule.Webhook);
            await DeliveryRows.RedirectAsync(connection, rule.Sender(), rule.Webhook, cancellation);
        }

        var audience = await connection.ScalarAsync<int>(new Sql("SELECT audience FROM heimdall_records.scenarios WHERE fid = $1::bigint", rule.Scenario), cancellation);
        if (!reader.Seen.TryGetValue(audience, out var ofScenario) && rule.Scenario is not null && rule.Scenario != present?.Scenario)
        {
            throw new InputException($"There is no scenario {rule.Scenario}.") { Locator = "scenario" };
        }

        rule = await RuleRows.SaveAsync(connection, rule, cancellation);
        var (watch, session) = ((await book.ReviseAsync(transaction)).All.First(each => each.Rule.Id == rule.Id), new RuleSession(transaction));
        await session.ReviewAsync(watch, null);
        await session.Publication.FollowReadersAsync("rule = $1", rule.Id);
        session.Publication.IsChanged = true;
        await session.Publication.PublishAsync();
        return (rule, Warnings(watch, reader, ofScenario).ToList());
    }, cancellation);

    /// <summary>Its open events are closed, and all of them are kept.</summary>
    public Task RemoveAsync(string name, Caller caller, CancellationToken cancellation) => ChangeAsync(caller, async (transaction, _) =>
    {
        var (rule, session) = (await GetAsync(transaction.Reader, name), new RuleSession(transaction));
        await session.ReviewAsync(new(rule, new(rule.Query, [], new([], []))), null);
        await transaction.Connection.ExecuteAsync(new Sql($"DELETE FROM {RuleRows.Table} WHERE id = $1", rule.Id), cancellation);
        await book.ReviseAsync(transaction);
        session.Publication.IsChanged = true;
        await session.Publication.PublishAsync();
        return 0;
    }, cancellation);

    /// <summary>Does what the passing of time asks for. Any number of servers may call it.</summary>
    public async Task TickAsync(CancellationToken cancellation)
    {
        await using (var connection = await database.ConnectAsync(cancellation))
        {
            if (!await connection.ScalarAsync<bool>(new Sql($"SELECT EXISTS (SELECT FROM {EventRows.Timers} WHERE due <= $1)", RuleSession.Now), cancellation))
            {
                return;
            }
        }

        await ChangeAsync(Caller.CommandLine, async (transaction, rules) =>
        {
            var due = await transaction.Connection.ListAsync(
                new Sql($"SELECT rule, series FROM {EventRows.Timers} WHERE due <= $1", RuleSession.Now), row => (Rule: row.GetInt64(0), Series: row.GetInt32(1)), cancellation);
            var session = new RuleSession(transaction);
            foreach (var same in due.GroupBy(timer => timer.Rule, timer => timer.Series))
            {
                var watch = rules.All.Find(each => each.Rule.Id == same.Key);
                int[] orphans = [.. same.Where(series => watch?.Plan.First.ContainsKey(series) != true)];
                await transaction.Connection.ExecuteAsync(new Sql($"DELETE FROM {EventRows.Timers} WHERE rule = $1 AND series = ANY($2)", same.Key, orphans), cancellation);
                await (watch is null ? Task.CompletedTask : session.ElapsedAsync(watch, same));
            }

            await session.Publication.PublishAsync();
            return 0;
        }, cancellation);
    }

    private static IEnumerable<string> Warnings(Watch watch, SensorReader reader, Visibility? ofScenario) =>
    [
        .. watch.Rule.Query.Sources.Where(source => watch.Rule.IsEnabled && !watch.Plan.All.Any(probe => ReferenceEquals(probe.Source, source)))
            .Select(source => $"No series of {source.Phenomenon ?? source.Property} is selected yet."),
        .. watch.Plan.All.Select(probe => (Sensor: probe.Series.Key.Procedure, Fault: probe.Fault ?? (probe is { NeedsPlace: true, Station: { Home: null, IsMoving: false } } ? Probe.NoPosition : null)))
            .Where(each => each.Fault is not null).GroupBy(each => each.Fault).Select(same => $"{same.Count():N0} series cannot be judged ({same.Key}), such as that of {Excerpt.Of(same.First().Sensor)}."),
        .. ofScenario is not null && !watch.Plan.All.Select(probe => reader.Seen.GetValueOrDefault(probe.Series.Audience)).Append(watch.Rule.Visibility).All(readers => readers?.Admits(ofScenario) == true)
            ? ["The scenario has readers who may not see the rule or some of its sensors. Such events are not linked to it."]
            : Array.Empty<string>(),
    ];

    private void CheckWebhook(string? address)
    {
        try
        {
            _ = address is null ? null : outbound.Allowed(address);
        }
        catch (InputException refusal)
        {
            throw new InputException("A webhook must be an http or https address with no user name, on a host that an administrator has added to <outbound> in the configuration.", refusal) { Locator = "webhook" };
        }
    }

    private Task<T> ChangeAsync<T>(Caller caller, Func<SensorTransaction, RuleSet, Task<T>> change, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        return store.ChangeAsync(caller, async transaction => await change(transaction, await book.EnterAsync(transaction, alone: true)), cancellation);
    }
}
