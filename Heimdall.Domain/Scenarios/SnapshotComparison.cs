using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Scenarios;

/// <summary>What changed in a scenario and its records between two snapshots. Assessments are compared by their layers, elsewhere.</summary>
internal static class SnapshotComparison
{
    private static readonly (string Name, string Words, string Unit, Func<Conditions, double?> Of)[] Elements =
    [
        ("temperature", "temperature", " °C", weather => weather.Temperature),
        ("humidity", "humidity", "%", weather => weather.Humidity),
        ("windspeed", "wind speed", " km/h", weather => weather.WindSpeed),
        ("winddirection", "wind direction", "°", weather => weather.WindDirection),
        ("precipitation", "precipitation", " mm/h", weather => weather.Precipitation),
    ];

    private static readonly Dictionary<string, string> Words = new()
    {
        ["hazardtype"] = "hazard type",
        ["hazardtime"] = "start",
        ["hazardlocation"] = "location",
        ["hazardbuffer"] = "buffer",
        ["firetype"] = "fire type",
        ["rateofspread"] = "rate of spread",
        ["spottingdistance"] = "spotting distance",
        ["risklevel"] = "risk level",
        ["affectedarea"] = "affected area",
        ["casualties"] = "number of casualties",
        ["injured"] = "number of injured",
        ["products"] = "list of linked products",
    };

    public static ScenarioEvolution Compare(Snapshot before, Dossier after)
    {
        var (old, now) = (before.Dossier, after);
        var attributes = Attributes(ScenarioJson.Node(old.Scenario)!, ScenarioJson.Node(now.Scenario)!).ToList();
        var weather = Weather(old.Scenario.Conditions, now.Scenario.Conditions).ToList();
        var records = new[]
        {
            (Kind: RecordKinds.ResponsePlans, Changes: Records(old.ResponsePlans, now.ResponsePlans)),
            (Kind: RecordKinds.Decisions, Changes: Records(old.Decisions, now.Decisions)),
            (Kind: RecordKinds.Measures, Changes: Records(old.Measures, now.Measures)),
            (Kind: RecordKinds.LessonsLearnt, Changes: Records(old.LessonsLearnt, now.LessonsLearnt)),
        }.Where(each => each.Changes is not { Added: [], Changed: [], Removed: [] }).ToList();
        return new(before.Number, before.Time)
        {
            Attributes = [.. attributes.Select(each => each.Change)],
            Weather = weather,
            Records = records.ToDictionary(each => each.Kind.Name, each => each.Changes),
            Sentences =
            [
                .. weather.GroupBy(change => change.Horizon).Select(Sentence),
                .. attributes.Select(each => each.Sentence),
                .. records.Select(each => Sentence(each.Kind, each.Changes)),
            ],
        };
    }

    private static IEnumerable<(ValueChange Change, string Sentence)> Attributes(JsonNode before, JsonNode after)
    {
        foreach (var (member, within) in RecordKinds.Scenarios.Columns.Where(column => column.Member.Name != "conditions"))
        {
            JsonNode? In(JsonNode scenario) => (within is null ? scenario : scenario[within])?[member.Name];
            var (from, to, words) = (In(before), In(after), Words.GetValueOrDefault(member.Name, member.Name));
            if (JsonNode.DeepEquals(from, to))
            {
                continue;
            }

            var unit = member.Shape is NumberShape { Unit.Length: > 0 } number ? $" {number.Unit}" : "";
            string Told(JsonNode? value) => value is null ? "unknown" : member.Name switch
            {
                "name" => Excerpt.Of($"{value}"),
                "phase" => PlainWords.Phase($"{value}")!,
                "hazardtime" => SnapshotWords.Time((DateTime)value),
                "spotting" => (bool)value ? "seen" : "not seen",
                _ => $"{value}{unit}",
            };
            yield return member.Shape.FieldType is null || member.Shape == TextShape.Prose ? (new(member.Name, null, null), $"The {words} changed.")
                : member.Name == "ongoing" && to is not null ? (new(member.Name, from?.ToString(), $"{to}"), (bool)to ? "The incident is ongoing." : "The incident is no longer ongoing.")
                : (new(member.Name, from?.ToString(), to?.ToString()), $"The {words} went from {Told(from)} to {Told(to)}.");
        }
    }

    private static IEnumerable<WeatherChange> Weather(IReadOnlyList<Conditions> before, IReadOnlyList<Conditions> after)
    {
        foreach (var horizon in before.Concat(after).Select(weather => weather.Horizon).Distinct().Order())
        {
            Conditions At(IReadOnlyList<Conditions> all) => all.FirstOrDefault(weather => weather.Horizon == horizon) ?? new(horizon);
            foreach (var (name, _, _, of) in Elements)
            {
                var (from, to) = (of(At(before)), of(At(after)));
                var change = to - from is not { } difference ? (double?)null : Math.Round(name == "winddirection" ? Math.IEEERemainder(difference, 360) : difference, 6);
                if (from != to && change != 0)
                {
                    yield return new(horizon, name, from, to, change);
                }
            }
        }
    }

    private static RecordChanges Records<T>(IReadOnlyList<T> before, IReadOnlyList<T> after)
        where T : ScenarioRecord
    {
        var old = before.DistinctBy(record => record.Uid).ToDictionary(record => record.Uid);
        return new(
            [.. after.Where(record => !old.ContainsKey(record.Uid)).Select(record => record.Id)],
            [.. after.Where(record => old.TryGetValue(record.Uid, out var was) && !JsonNode.DeepEquals(ScenarioJson.Node(was), ScenarioJson.Node(record))).Select(record => record.Id)],
            [.. before.ExceptBy(after.Select(record => record.Uid), record => record.Uid).Select(record => record.Id)]);
    }

    private static string Sentence(IGrouping<double, WeatherChange> changes)
    {
        static string Told(WeatherChange change)
        {
            var (_, words, unit, _) = Array.Find(Elements, element => element.Name == change.Name);
            return change switch
            {
                { From: null } => $"{words} is now given, as {change.To:0.##}{unit}",
                { To: null } => $"{words} is no longer given",
                { Name: "winddirection" } => $"the wind turned {Math.Abs(change.Change!.Value):0.#}° {(change.Change > 0 ? "clockwise" : "anticlockwise")}, from {change.From:0.#}° to {change.To:0.#}°",
                _ => $"{words} {(change.Change > 0 ? "rose" : "fell")} from {change.From:0.##} to {change.To:0.##}{unit}",
            };
        }

        return $"{(changes.Key == 0 ? "Weather" : $"Forecast for +{changes.Key:0.##} h")}: {string.Join("; ", changes.Select(Told))}.";
    }

    private static string Sentence(RecordKind kind, RecordChanges changes)
    {
        (int Count, string Word)[] parts = [(changes.Added.Count, "new"), (changes.Changed.Count, "changed"), (changes.Removed.Count, "removed")];
        return $"{char.ToUpperInvariant(kind.Noun[0])}{kind.Noun[1..]}s: {string.Join(", ", parts.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Word}"))}.";
    }
}
