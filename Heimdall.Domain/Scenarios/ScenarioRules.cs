using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Scenarios;

/// <summary>The rules between a scenario's attributes.</summary>
internal static class ScenarioRules
{
    private const string Behaviour = "hazardbehaviour", Horizon = "horizon";

    private static readonly string[] OfFire = ["firetype", "intensity", "rateofspread", "spotting", "spottingdistance"], OfFlood = ["depth", "velocity"];

    /// <summary>Behaviour may stand beside the other attributes, as in the layer, and spotting may be given as its distance.</summary>
    public static void Prepare(JsonObject given)
    {
        var key = given.Select(member => member.Key).FirstOrDefault(name => RecordKinds.Scenarios.Attributes.Find(name)?.Name == Behaviour) ?? Behaviour;
        foreach (var (name, value) in given.Where(member => RecordKinds.Behaviour.Find(member.Key) is not null).ToList())
        {
            if ((given[key] ??= new JsonObject()) is JsonObject parts && parts[name] is null)
            {
                given.Remove(name);
                parts[name] = value;
            }
        }

        if (given[key] is JsonObject behaviour && behaviour["spotting"] is { } spotting && spotting.GetValueKind() == JsonValueKind.Number && spotting.Deserialize<double>() is > 1 and < double.PositiveInfinity and var metres)
        {
            behaviour["spotting"] = true;
            behaviour["spottingdistance"] ??= metres;
        }
    }

    public static void Check(JsonObject scenario)
    {
        var hazard = (string)scenario["hazardtype"]!;
        string[]? fitting = hazard switch
        {
            Scenario.ForestFire => OfFire,
            Scenario.Flood or Scenario.FlashFlood => OfFlood,
            Scenario.Landslide => [.. OfFlood, "volume"],
            _ => null,
        };
        if (fitting is not null && scenario[Behaviour]?.AsObject().Select(member => member.Key).Except(fitting).FirstOrDefault() is { } stray)
        {
            throw new InputException($"A {hazard.ToLowerInvariant()} has no {stray}. Its {Behaviour} holds: {string.Join(", ", fitting)}.") { Locator = stray };
        }

        if (scenario["conditions"] is JsonArray conditions)
        {
            scenario["conditions"] = ByHorizon(conditions);
        }

        // Reports make links of them, and other schemes can run code in a browser.
        foreach (var href in (scenario["products"]?.AsArray() ?? []).Select(product => (string)product!["href"]!))
        {
            if (!Uri.TryCreate(href, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https" or "ftp"))
            {
                throw new InputException($"A product's address must begin with http://, https:// or ftp://, and {Excerpt.Of(href)} does not.");
            }
        }
    }

    private static JsonArray ByHorizon(JsonArray conditions)
    {
        var entries = new SortedDictionary<double, JsonNode>();
        var given = conditions.Select(entry => entry!.AsObject()).ToList();
        conditions.Clear();
        foreach (var entry in given)
        {
            var horizon = (double?)entry[Horizon] ?? 0;
            entry.Remove(Horizon);
            entry.Insert(0, Horizon, horizon);
            if (!entries.TryAdd(horizon, entry))
            {
                throw new InputException($"Two entries of conditions have the horizon {horizon}. Give each its own; one without is the present, 0.") { Locator = "conditions" };
            }
        }

        return [.. entries.Values];
    }
}
