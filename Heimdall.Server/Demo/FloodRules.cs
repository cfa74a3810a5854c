using System.Text.Json.Nodes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Access;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.Server.Demo;

/// <summary>The flood's rules. Each storm raises their events, and its passing clears them. They name their gauges, so no real sensor raises an exercise's event.</summary>
internal sealed class FloodRules(SensorStore sensors, RuleStore rules)
{
    private static (string Name, JsonObject Query)[] All =>
    [
        ("High water", HighWater()),
        ("People near high water", Above("pedestrians", 300, ["T3", "T4"], ("near", HighWater(("within", 1000))))),
        ("Gridlock", Above("traffic-density", 200, ["T5"], ("held_for", "2 min"))),
    ];

    /// <summary>One that is there already keeps whatever has been done to it, and gets only this start's address for its links.</summary>
    public async Task SaveAsync(long scenario, string root, CancellationToken cancellation)
    {
        var present = await sensors.ReadAsync(Caller.CommandLine, reader => RuleRows.SelectAsync(reader), cancellation);
        foreach (var (title, query) in All)
        {
            var name = $"{Exercise.Mark} {title}";
            if (present.Find(rule => rule.Name == name) is not { } known)
            {
                var attributes = SensorRule.Shape.ReadChanges(new() { ["name"] = name, ["query"] = query, ["scenario"] = scenario }, "", Reading.InUtc());
                await rules.SaveAsync(null, attributes, _ => Visibility.Public, root, Caller.CommandLine, cancellation);
            }
            else if (known.Address != root && known.Author.Name == Caller.CommandLine.Name)
            {
                await rules.SaveAsync($"{known.Id}", [], readers => readers, root, Caller.CommandLine, cancellation);
            }
        }
    }

    private static JsonObject HighWater(params (string, JsonNode)[] more) => Above("water-level", 2.5, ["R1", "R2", "T1", "T2"], more);

    private static JsonObject Above(string phenomenon, double threshold, string[] codes, params (string Name, JsonNode Value)[] more) =>
        new(more.Select(member => KeyValuePair.Create(member.Name, (JsonNode?)member.Value)))
        {
            ["phenomenon"] = phenomenon,
            ["above"] = threshold,
            ["sensors"] = new JsonArray([.. Gauges.All.Where(gauge => codes.Contains(gauge.Code)).Select(gauge => JsonValue.Create(gauge.Identifier))]),
        };
}
