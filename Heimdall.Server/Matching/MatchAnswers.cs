using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Matching;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Server.Scenarios;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Heimdall.Server.Matching;

/// <summary>The one answer to a request for matches, for the JSON API, the process and the command line.</summary>
internal sealed class MatchAnswers(ScenarioMatcher matcher, RecordStore records, SnapshotStore snapshots)
{
    private const int MaxVertices = 1000;

    public async Task<MatchResult> FindAsync(MatchRequest request, Caller caller, CancellationToken cancellation)
    {
        var stored = request switch
        {
            { ScenarioId: { } id } => (await records.ReadAsync(caller, reader => reader.GetAsync(RecordKinds.Scenarios, id), cancellation)).As<Scenario>(),
            { SnapshotId: { } id } => (await snapshots.GetAsync(id, caller, cancellation)).Dossier.Scenario,
            _ => null,
        };
        return await matcher.MatchAsync(request.Query(stored), request.Options, caller, cancellation);
    }

    /// <summary>A JSON:API document in UTF-8, whose links start with <paramref name="address"/>.</summary>
    public async Task<byte[]> DocumentAsync(MatchRequest request, Caller caller, string address, CancellationToken cancellation)
    {
        var result = await FindAsync(request, caller, cancellation);
        var matches = result.Matches.ToDictionary(match => match.Scenario.Id);
        var (data, included) = await records.ReadAsync(caller, async reader =>
        {
            var (writer, found) = (new RecordResources(reader, address), await reader.FindAsync(RecordKinds.Scenarios, [.. result.Matches.Select(match => match.Scenario.Id)]));
            var resources = await writer.OfAsync(found);
            foreach (var (record, resource) in found.Zip(resources))
            {
                resource["meta"] = new JsonObject { ["mismatch"] = matches[record.Id].Mismatch, ["criteria"] = new JsonArray([.. matches[record.Id].Criteria.Select(Written)]) };
                if (record.Attributes["hazardlocation"] is { } place && PlaceShape.GeometryOf(place) is { NumPoints: > MaxVertices, Dimension: Dimension.Surface } area)
                {
                    (resource["attributes"]!["hazardlocation"], resource["meta"]!["simplified"]) = (PlaceShape.Write(Sketch(area)), true);
                }
            }

            return (resources, await writer.IncludedAsync(RecordKinds.Scenarios, resources, request.Included.Count == 0 ? null : string.Join(',', request.Included.Select(kind => kind.Name))));
        }, cancellation);

        var meta = new JsonObject { ["weights"] = ScenarioJson.Node(result.Rules.Weights), ["scales"] = ScenarioJson.Node(result.Rules.Scales), ["compared"] = result.Compared };
        var document = new JsonObject { ["meta"] = meta, ["data"] = new JsonArray([.. data]) };
        AddAny(meta, "status", data.Count == 0 ? "Not found" : null);
        AddAny(meta, "warnings", request.Warnings.Count == 0 ? null : ScenarioJson.Node(request.Warnings));
        AddAny(document, "included", included);
        return JsonSerializer.SerializeToUtf8Bytes(document, ScenarioJson.Options);
    }

    /// <summary>A surveyed perimeter can run to megabytes, and a list of matches needs only its shape.</summary>
    private static Geometry Sketch(Geometry area) =>
        DouglasPeuckerSimplifier.Simplify(area, area.EnvelopeInternal.Diameter / 500) is { IsEmpty: false } sketch ? sketch : area.ConvexHull();

    private static JsonObject Written(CriterionMatch criterion)
    {
        var members = new JsonObject { ["name"] = criterion.Name, ["query"] = ScenarioJson.Node(criterion.Query), ["candidate"] = ScenarioJson.Node(criterion.Candidate) };
        AddAny(members, "unit", criterion.Unit);
        AddAny(members, "horizon", criterion.Horizon);
        AddAny(members, "difference", criterion.Difference);
        AddAny(members, "scale", criterion.Scale);
        (members["mismatch"], members["weight"], members["share"], members["missing"]) = (criterion.Mismatch, criterion.Weight, criterion.Share, criterion.Missing);
        return members;
    }

    private static void AddAny(JsonObject owner, string name, JsonNode? value)
    {
        if (value is not null)
        {
            owner[name] = value;
        }
    }
}
