using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Processes;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>Takes a person's answers, holds sensors against the profile and the agency's layers as they now are, and reports.</summary>
internal sealed class HarmoniseProcess(SensorStore store, DictionaryEditor editor) : IProcess
{
    public const int MaxAnswers = 1000;

    private static readonly Parameter Procedure = new("sensor", "A sensor's identifier; all of them unless given", MaxOccurs: 1000);
    private static readonly Parameter Given = new("answers", "A list of answers, each with sensor, element, term and value", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] };
    private static readonly Parameter Report = new("report", "Each sensor's elements with their flags, and ranked suggestions", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] };

    public ProcessDescription Description { get; } = new(
        "sensor-harmonise", "Harmonise sensors", "Checks sensors' descriptions against the profile, matches their properties, units and features, and reports what needs a person's answer.", [Procedure, Given], [Report]);

    /// <summary>One answer, or a list of them.</summary>
    public static List<JsonObject> AnswersIn(JsonNode? given) => (given as IEnumerable<JsonNode?> ?? [given]).ToList() is { Count: <= MaxAnswers } all && all.TrueForAll(each => each is JsonObject)
        ? [.. all.Cast<JsonObject>()]
        : throw new InputException($"Answers are objects with sensor, element, term and value, up to {MaxAnswers:N0} at a time.");

    public void Check(IReadOnlyList<ProcessValue> inputs) => Answers(inputs);

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation)
    {
        var report = await RunAsync([.. run.Inputs.Where(value => value.Id == Procedure.Id).Select(value => value.Text.Trim())], Answers(run.Inputs), run.Caller, run.Progress, cancellation);
        var document = new { Total = report.Count, Compliant = report.Count(sensor => sensor.Compliant), Sensors = report };
        return [new(Report.Id, JsonSerializer.SerializeToUtf8Bytes(document, SensorJson.Options), ProcessValue.Json)];
    }

    /// <summary>Each sensor is held only while it is harmonised, so that observations go on arriving.</summary>
    public async Task<List<SensorReport>> RunAsync(IReadOnlyList<string> names, List<JsonObject> answers, Caller caller, IProgressLog progress, CancellationToken cancellation)
    {
        var sensors = await store.ReadAsync(caller, async reader => names.Count == 0 ? await reader.SensorsAsync()
            : await names.ToAsyncEnumerable().Select(async (string name, CancellationToken _) => await reader.GetAsync(name)).ToListAsync(cancellation), cancellation);
        await (answers.Count > 0 ? editor.AnswerAsync(answers, caller, cancellation) : Task.CompletedTask);
        foreach (var (i, some) in sensors.Chunk(20).Index())
        {
            progress.Report("Harmonising", i * 20, sensors.Count);
            await store.ChangeAsync(caller, async transaction =>
            {
                var harmonising = await transaction.HarmonisingAsync();
                foreach (var held in await transaction.Reader.LockAsync("id = ANY($2)", some.Select(sensor => sensor.Id).ToArray()))
                {
                    await harmonising.ApplyAsync(held);
                }

                return 0;
            }, cancellation);
        }

        return await store.ReadAsync(caller, async reader => await HarmonisationReport.OfAsync(reader, await reader.SensorsAsync("id = ANY($2)", sensors.Select(sensor => sensor.Id).ToArray())), cancellation);
    }

    private static List<JsonObject> Answers(IReadOnlyList<ProcessValue> inputs) =>
        inputs.FirstOrDefault(value => value.Id == Given.Id && value.Content.Length > 0) is { } given ? AnswersIn(JsonInput.Parse(given.Content, "The input answers")) : [];
}
