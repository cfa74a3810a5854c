using System.Text.Json;
using Heimdall.Data.Corrections;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>An assessment's latest run, with its job and summary as JSON. The summary tells of the corrections as they stand now.</summary>
internal sealed record StoredAssessment(string Name, string Job, string SummaryJson, Visibility Visibility)
{
    public ImpactSummary Summary => JsonSerializer.Deserialize<ImpactSummary>(SummaryJson, ImpactJson.Options)!;
}

/// <summary>The record of finished runs.</summary>
internal sealed class AssessmentStore(Database database, LayerStore layers)
{
    /// <summary>Holds an assessment's name until the transaction ends, and gives its present layers.</summary>
    public static async Task<List<Layer>> LockAsync(LayerTransaction transaction, string name, CancellationToken cancellation)
    {
        await transaction.Connection.HoldAsync(LockSpace.Assessment, name, cancellation);
        var present = await LayerRows.SelectAsync(transaction.Connection, "assessment = $1", [name], cancellation);
        return present.TrueForAll(layer => transaction.Caller.Sees(layer.Visibility)) ? present : throw new InputException($"The name '{name}' cannot be used. Choose another.");
    }

    public static Task AddRunAsync(LayerTransaction transaction, ImpactJob job, RatingRules rules, ImpactSummary summary, Visibility visibility, CancellationToken cancellation) =>
        transaction.Connection.ExecuteAsync(
            new Sql(
                "INSERT INTO heimdall.assessment_runs (name, job, rules, summary, is_public, group_sets, author) VALUES ($1, $2::json, $3::json, $4::json, $5, $6::jsonb, $7)",
                job.Name, ImpactJson.Write(job), JsonSerializer.Serialize(rules, ImpactJson.Options), JsonSerializer.Serialize(summary, ImpactJson.Options),
                visibility.IsPublic, JsonSerializer.Serialize(visibility.GroupSets), transaction.Caller.Name),
            cancellation);

    /// <summary>The latest run of one assessment or of each, as it was stored and whoever may see it.</summary>
    public static Task<List<StoredAssessment>> LatestAsync(NpgsqlConnection connection, string? name, CancellationToken cancellation) => connection.ListAsync(
        new Sql(
            "SELECT name, job, summary, is_public, group_sets FROM heimdall.assessment_runs WHERE id IN (SELECT max(id) FROM heimdall.assessment_runs WHERE $1::text IS NULL OR name = $1 GROUP BY name) ORDER BY name",
            [name]),
        row => new StoredAssessment(row.GetString(0), row.GetString(1), row.GetString(2), new Visibility(row.GetBoolean(3), JsonSerializer.Deserialize<string[][]>(row.GetString(4))!)),
        cancellation);

    public async Task<List<StoredAssessment>> ListAsync(Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var all = await LatestAsync(connection, null, cancellation);
        var corrections = await CorrectionRows.CountAsync(connection, cancellation);
        return all.FindAll(assessment => caller.Sees(assessment.Visibility)).ConvertAll(assessment => corrections.TryGetValue(assessment.Name, out var count)
            ? assessment with { SummaryJson = JsonSerializer.Serialize(count.Told(assessment.Summary), ImpactJson.Options) }
            : assessment);
    }

    public async Task<StoredAssessment> GetAsync(string name, Caller caller, CancellationToken cancellation) =>
        (await ListAsync(caller, cancellation)).Find(assessment => assessment.Name == name) ?? throw new NotFoundException($"There is no assessment {Excerpt.Of(name)}.");

    /// <summary>Removes its layers, its corrections and the record of all its runs.</summary>
    public async Task RemoveAsync(string name, Caller caller, CancellationToken cancellation)
    {
        await GetAsync(name, caller, cancellation);
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        foreach (var layer in (await LockAsync(transaction, name, cancellation)).OrderBy(layer => layer.Name, StringComparer.Ordinal))
        {
            await transaction.RemoveAsync(layer.Name, cancellation);
        }

        await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.assessment_runs WHERE name = $1", name), cancellation);
        await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.corrections WHERE assessment = $1", name), cancellation);
        await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall_records.scenario_assessments WHERE assessment = $1", name), cancellation);
        await transaction.CommitAsync(cancellation);
    }
}
