using System.Text.Json.Nodes;
using Heimdall.Data.Impact;
using Heimdall.Data.Processes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Processes;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Matching;

/// <summary>The answer of <c>POST /scenarios/match</c>, with each member of its body as an input.</summary>
internal sealed class MatchProcess(MatchAnswers answers, MatchRules rules, RunEnvironment environment) : IProcess
{
    private const string Matches = "matches";

    public ProcessDescription Description { get; } = new(
        "scenario-match",
        "Scenario match",
        "Finds the scenarios most like a scenario, a snapshot or bare parameters, and says for each criterion how far they differ.",
        [
            new("scenario", "The id of the scenario to compare with"),
            new("snapshot", "The id of a snapshot, in its place"),
            new("hazard-type", "The hazard type, such as Forest fire"),
            Json("parameters", "Attributes of a scenario, as a JSON object"),
            Json("weights", "Weights by criterion, as a JSON object"),
            Json("scales", "Scales by criterion, as a JSON object"),
            new("limit", $"How many to give, from 1 to {MatchOptions.MaxLimit}; by default 10", ParameterKind.Number),
            new("include", "Records to give with each: plans, decisions, measures, lessons or all", MaxOccurs: 4),
        ],
        [Json(Matches, "The scenarios, best first, as a JSON:API document")]);

    public void Check(IReadOnlyList<ProcessValue> inputs)
    {
        // What is given by reference is not here yet.
        if (inputs.All(value => value.Href is null))
        {
            var request = Read(inputs);
            var changed = rules.With(request.Options);
            _ = (request.ScenarioId ?? request.SnapshotId) is null ? new MismatchFormula(request.Query(null), changed) : null;
        }
    }

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation) =>
        [new(Matches, await answers.DocumentAsync(Read(run.Inputs), run.Caller, run.Address, cancellation), ProcessValue.Json)];

    private static Parameter Json(string id, string title) => new(id, title, ParameterKind.Data) { MediaTypes = [ProcessValue.Json] };

    private MatchRequest Read(IReadOnlyList<ProcessValue> inputs)
    {
        var document = new JsonObject();
        foreach (var values in inputs.GroupBy(value => value.Id))
        {
            try
            {
                document[values.Key] = Description.Input(values.Key).Kind == ParameterKind.Data
                    ? JsonApiRequest.Parse(values.First().Content)
                    : string.Join(',', values.Select(value => value.Text));
            }
            catch (InputException)
            {
                throw Description.Input(values.Key).Mistake("must be a JSON object");
            }
        }

        return new(document, environment.Zone);
    }
}
