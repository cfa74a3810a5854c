using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Scenarios;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>Gives a scenario its present weather, each element from the nearest sensor within <paramref name="metres"/> that has a good value no older than <paramref name="minutes"/>.</summary>
internal sealed partial class SensorWeather(double metres, double minutes)
{
    public const double DefaultMetres = 25_000, DefaultMinutes = 60;

    private const string Amount = RunningTotals.Phenomenon;

    // What fell over longer than this says little of how hard it rains now.
    private const double LongestAmountSeconds = 3600;

    private static readonly (string Element, string Phenomenon, string Unit)[] Sources =
    [
        ("temperature", "air-temperature", "Cel"), ("humidity", "relative-humidity", "%"), ("windspeed", "wind-speed", "km/h"), ("winddirection", "wind-direction", "deg"),
        ("precipitation", "rainfall-intensity", "mm/h"), ("precipitation", Amount, "mm"),
    ];

    public static ObjectShape Options { get; } = new(new Member("within", new NumberShape(0, 1e6, "m"), "distance"), new Member("max-age", new NumberShape(0, 43_200, "minutes")));

    public List<string> Warnings { get; } = [];

    public static SensorWeather Read(JsonObject given)
    {
        var read = Options.ReadChanges(given, "", Reading.InUtc());
        return new((double?)read["within"] ?? DefaultMetres, (double?)read["max-age"] ?? DefaultMinutes);
    }

    public async Task<StoredRecord> ApplyAsync(RecordTransaction records, StoredRecord scenario)
    {
        var found = await NearestAsync(records, scenario);
        var conditions = scenario.Attributes["conditions"]?.DeepClone().AsArray() ?? [];
        if (conditions.FirstOrDefault(entry => entry!["horizon"]?.Deserialize<double>() is null or 0) is not JsonObject present)
        {
            conditions.Add(present = []);
        }

        var (earlier, sources) = ((string?)present["source"], new List<(string Element, string Source)>());
        foreach (var element in Sources.Select(source => source.Element).Distinct())
        {
            if (found.TryGetValue(element, out var taken))
            {
                present[element] = taken.Value;
                sources.Add((element, taken.Source));
                continue;
            }

            Warnings.Add($"No sensor within {metres / 1000:0.###} km that all the scenario's readers may see has a good {element} of the last {minutes:0.#} minutes, so {(present[element] is null ? "there is none" : "it stays as it was")}.");
            sources.AddRange(present[element] is null ? [] : [(element, SourceOf(element, earlier))]);
        }

        if (found.Count == 0)
        {
            return scenario;
        }

        Warnings.AddRange(conditions.Count > 1 ? ["The forecasts stay as they were: sensors give only the present."] : []);
        present["source"] = string.Join("; ", sources.GroupBy(each => each.Source).Select(same => $"{string.Join(", ", same.Select(each => each.Element))}: {same.Key}"));
        var changes = scenario.Kind.ReadChanges(new() { ["conditions"] = conditions }, Reading.InUtc());
        return await records.SaveAsync(scenario, scenario with { Attributes = scenario.Kind.Changed(scenario.Attributes, changes) });
    }

    /// <summary>From a source that this wrote, the part about one element; from any other, all of it.</summary>
    private static string SourceOf(string element, string? source) => source is null ? "as entered"
        : Clipped(SourcePart().Matches(source).FirstOrDefault(part => part.Groups[1].Value.Contains(element, StringComparison.Ordinal))?.Groups[2].Value ?? (SourcePart().IsMatch(source) ? "as entered" : source), 170);

    private static string Clipped(string text, int most) => (text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)] + "…").Replace(';', ',');

    private async Task<Dictionary<string, (double Value, string Source)>> NearestAsync(RecordTransaction records, StoredRecord scenario)
    {
        var place = scenario.As<Scenario>().HazardLocation ?? throw new InputException("The scenario has no hazardlocation, so no sensor is near it.") { Locator = "hazardlocation" };
        var reader = await SensorReader.OpenAsync(records.Connection, records.Reader.Caller, records.Cancellation);
        var dictionary = await DictionaryRows.ReadAsync(records.Connection, records.Cancellation);

        // The scenario would show the value, the name and the distance to all of its readers.
        int[] audiences = [.. reader.Seen.Where(audience => audience.Value.Admits(records.Reader.Seen[scenario.Audience])).Select(audience => audience.Key)];
        var near = await records.Connection.ListAsync(
            new Sql(
                $"""
                SELECT s.phenomenon, s.common_unit, heimdall_sensors.in_common_unit(at.value, s.factor, s.shift), s.sensor_name, far.metres, at.time,
                    coalesce(extract(epoch FROM o.time - o.start)::double precision, s.frequency), s.id
                FROM heimdall_sensors.series_at($1, NULL) AS at JOIN heimdall_sensors.series_now AS s ON s.id = at.series,
                LATERAL (SELECT {GroundSql.Distance("ST_SetSRID(s.position, 4326)", "ST_GeomFromWKB($2, 4326)")} AS metres) AS far,
                LATERAL (SELECT time, start FROM {ObservationRows.Table} WHERE series = s.id AND time = at.time AND copy = 0 LIMIT 1) AS o
                WHERE s.phenomenon = ANY($3) AND at.health = '{Series.Ok}' AND s.factor IS NOT NULL AND abs(at.value) < 1e100 AND at.time >= $4 AND far.metres <= $5
                ORDER BY far.metres, at.time DESC, s.id
                """,
                audiences, Wkb.Write(place), Array.ConvertAll(Sources, source => source.Phenomenon), DateTime.UtcNow.AddMinutes(-minutes), metres),
            row => (Phenomenon: row.GetString(0), Unit: row.GetString(1), Value: row.GetDouble(2), Name: row.GetString(3), Metres: row.GetDouble(4), Time: row.GetDateTime(5), Seconds: row.Optional<double?>(6), Series: row.GetInt32(7)),
            records.Cancellation);
        Dictionary<string, (double, string)> found = [];
        foreach (var each in near)
        {
            // The dictionary's unit for a phenomenon can be changed, and a scenario's cannot.
            var (element, _, unit) = Array.Find(Sources, source => source.Phenomenon == each.Phenomenon);
            double? value = dictionary.UnitNamed(each.Unit) is { } from && dictionary.MatchUnit(unit, from.Quantity) is { } to ? SensorDictionary.Between(from, to).Apply(each.Value) : null;
            value = each.Phenomenon != Amount ? value : each.Seconds is > 0 and <= LongestAmountSeconds ? value * 3600 / each.Seconds : null;
            if (value is { } known && RecordKinds.Weather.Find(element)!.Shape is NumberShape bounds && known >= bounds.Least && known <= bounds.Greatest)
            {
                var isTaken = found.TryAdd(element, (Math.Round(known, 1), $"{Clipped(each.Name, 100)}, {each.Metres / 1000:0.0} km away, at {IsoTime.Format(each.Time)}"));
                Warnings.AddRange(isTaken && each.Phenomenon == Amount ? await RunningTotals.WarningsAsync(reader, [each.Series], each.Time, each.Time) : []);
            }
        }

        return found;
    }

    [GeneratedRegex("(?:^|; )((?:(?:temperature|humidity|windspeed|winddirection|precipitation)(?:, )?)+): ([^;]*)")]
    private static partial Regex SourcePart();
}
