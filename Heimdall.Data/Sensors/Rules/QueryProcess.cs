using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Processes;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Answers a query for one moment, as GeoJSON: the series of which it is true, and those of which that cannot be said.</summary>
internal sealed class QueryProcess(SensorStore store) : IProcess
{
    public const string GeoJson = "application/geo+json";

    private static readonly Parameter Given = new("query", "The condition, as JSON", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] };
    private static readonly Parameter Time = new("time", "The moment that is asked about; now unless given");
    private static readonly Parameter Result = new("result", "The matches, and the sensors that could not be judged", ParameterKind.Data) { MediaTypes = [GeoJson] };

    public ProcessDescription Description { get; } = new(
        "sensor-query", "Query sensors", "Finds the sensors whose values meet a condition, alone or joined to a second source by place, held for a time or rising at a rate.", [Given, Time], [Result]);

    /// <summary>Refuses a sensor that is named and is not there, since a misspelt one would never match.</summary>
    public static async Task<SensorQuery> WithSensorsAsync(SensorReader reader, SensorQuery query)
    {
        string[] names = [.. query.Sources.SelectMany(source => source.Sensors ?? [])];
        var found = names.Length == 0 ? [] : await reader.SensorsAsync("identifier = ANY($2)", [names]);
        return names.Except(found.Select(sensor => sensor.Identifier)).FirstOrDefault() is { } missing
            ? throw new InputException($"There is no sensor {Excerpt.Of(missing)}. Name sensors by their identifiers.") { Locator = "sensors" }
            : query;
    }

    public static DateTime? TimeOf(JsonNode? given, Reading reading) => (string?)new TimeShape().Read(given, "time", reading) is { } text && text != "" ? IsoTime.Parse(text) : null;

    public void Check(IReadOnlyList<ProcessValue> inputs)
    {
        if (inputs.All(value => value.Href is null))
        {
            Read(inputs, Reading.InUtc());
        }
    }

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation)
    {
        var reading = Reading.InUtc();
        var (query, time) = Read(run.Inputs, reading);
        return [new(Result.Id, JsonSerializer.SerializeToUtf8Bytes(await AnswerAsync(query, time, reading.Warnings, run.Caller, cancellation), SensorJson.Options), GeoJson)];
    }

    public Task<JsonObject> AnswerAsync(SensorQuery given, DateTime? time, List<string> warnings, Caller caller, CancellationToken cancellation) => store.ReadAsync(caller, async reader =>
    {
        var (dictionary, at) = (await DictionaryRows.ReadAsync(reader.Connection, cancellation), time ?? RuleSession.Now);
        var query = await WithSensorsAsync(reader, QueryShape.Resolved(given, dictionary));
        var plan = new QueryPlan(query, await Readings.StationsAsync(reader, [query]), dictionary);
        var readings = await Readings.ReadAsync(reader.Connection, plan, plan.All.Select(probe => (probe, at)), time, isPresent: true, cancellation);
        Step? StepOf(Probe probe) => readings.StepsOf(probe).FindLast(step => step.Time <= at || step.Observation is not null);
        JsonObject Told(Probe probe) => Describe(probe, StepOf(probe));
        var (features, unjudged) = (new JsonArray(), new JsonArray());
        foreach (var subject in plan.First.Values)
        {
            if (readings.TimelineOf(subject).Present(at, time ?? readings.Horizon(subject, at)).Episodes is [var episode])
            {
                var properties = Told(subject);
                properties["joined"] = new JsonArray([.. episode.Witnesses.Order().Select(series => Told(plan.Second[series]))]);
                features.Add(new JsonObject { ["type"] = "Feature", ["id"] = subject.Series.Id, ["geometry"] = SensorJson.Node(StepOf(subject)?.Place), ["properties"] = properties });
            }
        }

        foreach (var probe in plan.All)
        {
            var isAdrift = query.LocatedOn is not null && (StepOf(probe)?.Place ?? probe.Station.Extent) is null
                && (ReferenceEquals(probe.Source, query) ? plan.PartnersOf(probe) : plan.SubjectsOf(probe)) is [];
            if ((probe.Doubt(StepOf(probe), readings.Newest(probe), at) ?? (isAdrift ? Probe.NoPosition : null)) is { } reason)
            {
                var entry = Told(probe);
                (entry["reason"], entry["location"]) = (reason, SensorJson.Node(StepOf(probe)?.Place ?? probe.Station.Home));
                unjudged.Add(entry);
            }
        }

        await AddUnheardAsync(reader, query, dictionary, unjudged);
        warnings.AddRange(query.Sources.Where(source => !plan.All.Any(probe => ReferenceEquals(probe.Source, source))).Select(source => $"No series of {source.Phenomenon ?? source.Property} is selected."));
        return new JsonObject
        {
            ["type"] = "FeatureCollection",
            ["time"] = IsoTime.Format(at),
            ["selected"] = plan.First.Count,
            ["features"] = features,
            ["unjudged"] = unjudged,
            ["warnings"] = SensorJson.Node(warnings),
        };
    }, cancellation);

    private static (SensorQuery Query, DateTime? Time) Read(IReadOnlyList<ProcessValue> inputs, Reading reading) => (
        QueryShape.Parse(inputs.FirstOrDefault(value => value.Id == Given.Id) is { } given ? JsonInput.Parse(given.Content, "The input query") : null),
        TimeOf(inputs.FirstOrDefault(value => value.Id == Time.Id)?.Text, reading));

    /// <summary>Sensors that are named or described as observing it, and have no such series.</summary>
    private static async Task AddUnheardAsync(SensorReader reader, SensorQuery query, SensorDictionary dictionary, JsonArray unjudged)
    {
        foreach (var source in query.Sources)
        {
            var sensors = await reader.SensorsAsync(
                "NOT EXISTS (SELECT FROM heimdall_sensors.series WHERE sensor = sensors.id AND (phenomenon = $2::text OR property = $3::text)) AND coalesce(identifier = ANY($4::text[]), TRUE)",
                source.Phenomenon, source.Property, source.Sensors?.ToArray());
            foreach (var sensor in sensors.Where(sensor => (sensor.Position is null || source.Area?.Intersects(sensor.Position) != false) && (source.Sensors is not null
                || sensor.Description.Outputs.Any(output => source.Phenomenon is null ? output.Property == source.Property : dictionary.Match(output.Property)?.Name == source.Phenomenon))))
            {
                unjudged.Add(new JsonObject
                {
                    ["sensor"] = sensor.Identifier,
                    ["sensor_name"] = sensor.Name,
                    ["observes"] = source.Phenomenon ?? source.Property,
                    ["reason"] = Probe.NoData,
                    ["location"] = SensorJson.Node(sensor.Position),
                });
            }
        }
    }

    private static JsonObject Describe(Probe probe, Step? step) => new()
    {
        ["sensor"] = probe.Series.Key.Procedure,
        ["sensor_name"] = probe.Series.SensorName,
        ["observes"] = probe.Source.Phenomenon ?? probe.Source.Property,
        ["feature"] = probe.Series.Key.Feature.Identifier,
        ["time"] = step is null ? null : IsoTime.Format(step.Time),
        ["value"] = probe.Shown(step?.Observation),
        ["text"] = probe.Said(step?.Observation),
        ["unit"] = probe.Unit,
        ["rate"] = step?.Rate is { } rate && double.IsFinite(rate) ? rate : null,
        ["flags"] = SensorJson.Node((step?.Observation?.Flags ?? Quality.Good).Words()),
    };
}
