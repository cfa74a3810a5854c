using Heimdall.Domain.Scenarios;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Reports;
using Heimdall.Server.SitReps;

namespace Heimdall.Server.Scenarios;

/// <summary>The addresses of scenarios, their records and their snapshots.</summary>
internal sealed class ScenarioRoutes(
    RecordRequests records, RelationshipRequests relationships, LessonRequests lessons, SnapshotResources snapshots, ScenarioMessages messages, SnapshotReports reports) : IJsonApi
{
    private const string Snapshot = "/scenarios/snapshots/{snapshot}", Numbered = "/scenarios/{id}/snapshots/{number}";

    public IEnumerable<JsonApiRoute> All =>
    [
        .. RecordKinds.All.SelectMany(Of),
        new("/scenarios/{id}/copy", "A copy of a scenario with its records; the body holds what is to differ") { Post = records.CopyAsync, Holds = Schema(RecordKinds.Scenarios) },
        new("/scenarios/snapshots", "The snapshots of all scenarios") { Get = snapshots.ListAsync, Post = snapshots.TakeAsync, IsCollection = true },
        new("/scenarios/{id}/snapshots", "A scenario's snapshots") { Get = snapshots.ListAsync, Post = snapshots.TakeAsync, IsCollection = true },
        new(Snapshot, "A snapshot, or its situation report") { Get = reports.GetAsync, Parameters = [SnapshotReports.Parameter], OtherAnswers = SnapshotReports.MediaTypes },
        new(Numbered, "A snapshot by its number, or \"latest\"") { Get = reports.GetAsync, Parameters = [SnapshotReports.Parameter], OtherAnswers = SnapshotReports.MediaTypes },
        new(Snapshot + "/evolution", "What changed since the snapshot before") { Get = snapshots.EvolutionAsync },
        new(Snapshot + "/assessments/{assessment}/{label}", "The features of an assessment's layer, as they were") { Get = snapshots.LayerAsync, IsCollection = true },
        new("/lessonslearnt/export", "Lessons as a document for another server; takes filter") { Get = lessons.ExportAsync },
        new("/lessonslearnt/import", "Lessons from another server's export") { Post = lessons.ImportAsync, Parameters = [("scenario", "The scenario that new lessons are to belong to.")] },
    ];

    private static ResourceSchema Schema(RecordKind kind) => new(kind.Name, kind.Attributes.Schema);

    private IEnumerable<JsonApiRoute> Of(RecordKind kind)
    {
        var one = $"/{kind.Name}/{{id}}";
        JsonApiRoute Holding(RecordKind held, JsonApiRoute route) =>
            route with { Holds = Schema(held), Parameters = [(RecordRequests.Include, $"Relationships whose resources to add: {string.Join(", ", RecordResources.RelationshipsOf(held))}.")] };
        yield return Holding(kind, new($"/{kind.Name}", $"All {kind.Noun}s")
        {
            Get = request => records.ListAsync(kind, request),
            Post = request => kind == RecordKinds.Scenarios && PostedMessage.IsIn(request) ? messages.CreateAsync(request) : records.CreateAsync(kind, request),
            OtherBodies = kind == RecordKinds.Scenarios ? [Ogc.Cap.CapWriter.MediaType, Ogc.Edxl.SitRepEnvelope.MediaType] : [],
            IsCollection = true,
        });
        yield return Holding(kind, new(one, $"A {kind.Noun}")
        {
            Get = request => records.GetAsync(kind, request),
            Put = request => records.SaveAsync(kind, request, replaces: true),
            Patch = request => records.SaveAsync(kind, request, replaces: false),
            Delete = request => records.DeleteAsync(kind, request),
            HasRevisions = true,
        });
        yield return new(one + "/relationships/{relationship}", $"The linkage of one of a {kind.Noun}'s relationships")
        {
            Get = request => relationships.GetAsync(kind, request),
            Post = request => relationships.ChangeAsync(kind, request),
            Patch = request => relationships.ChangeAsync(kind, request),
            Delete = request => relationships.ChangeAsync(kind, request),
            HasRevisions = true,
        };
        foreach (var name in RecordResources.RelationshipsOf(kind).Except([RecordResources.Snapshots]))
        {
            var route = new JsonApiRoute($"{one}/{name}", $"The {name} of a {kind.Noun}");
            yield return RecordKinds.OfScenario.FirstOrDefault(other => other.Name == name && other.Owners.Contains(kind)) is { } owned
                ? Holding(owned, route with { Get = request => records.ListAsync(owned, request, kind), Post = request => records.CreateAsync(owned, request, kind), IsCollection = true })
                : route with { Get = request => relationships.RelatedAsync(kind, name, request) };
        }
    }
}

internal static class ScenarioRegistration
{
    public static IServiceCollection AddScenarios(this IServiceCollection services) => services
        .AddSingleton<RecordRequests>()
        .AddSingleton<RelationshipRequests>()
        .AddSingleton<LessonRequests>()
        .AddSingleton<SitRepIntake>()
        .AddSingleton<ScenarioMessages>()
        .AddSingleton<IJsonApi, SitRepResources>()
        .AddSingleton<SnapshotResources>()
        .AddSingleton<IJsonApi, ScenarioRoutes>();
}
