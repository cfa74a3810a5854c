using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Impact;
using Heimdall.Data.Import;
using Heimdall.Data.Jobs;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Data.Isas;

/// <summary>ISAS jobs and their inputs. Whoever sees a job can read it, and any operator who does can change it: shifts take over from each other.</summary>
internal sealed class IsasJobStore(Database database, LayerEditor editor, GoiEditor gois, FileImporter importer, AssessmentStore assessments, JobStore background, RunEnvironment environment)
{
    public static Exception Missing(string what, Caller caller) =>
        caller.IsSignedIn ? new NotFoundException($"There is no {what}.") : new AccessDeniedException($"No {what} is public. Sign in.");

    public async Task<List<IsasJob>> ListAsync(Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await SelectAsync(connection, null, caller, cancellation);
    }

    public async Task<IsasJob> GetAsync(long id, Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return (await SelectAsync(connection, id, caller, cancellation)).FirstOrDefault() ?? throw Missing($"job {id}", caller);
    }

    /// <summary>With no id, it makes a new job. All of the change is stored, or none.</summary>
    public Task<SavedJob> SaveAsync(long? id, JobChange change, Caller caller, CancellationToken cancellation) => editor.RunAsync(caller, async edits =>
    {
        var connection = edits.Layers.Connection;
        id ??= await connection.ScalarAsync<long>(new Sql("INSERT INTO heimdall.isas_jobs (author) VALUES ($1) RETURNING id", caller.Name), cancellation);
        var job = await HoldAsync(edits, id.Value, cancellation);
        job = job with { Name = change.Name ?? job.Name, IsaTypes = change.IsaTypes ?? job.IsaTypes, Configuration = change.Configure?.Invoke(job.Configuration) ?? job.Configuration };
        if (change.Configure is not null)
        {
            job = job with { Visibility = JobDocument.Check(job, await LayerCatalogue.ReadAsync(connection, caller, cancellation), caller) };
            foreach (var layer in (await InputsAsync(edits, job, cancellation)).Where(layer => $"{layer.Visibility}" != $"{job.Visibility}"))
            {
                await edits.Layers.PublishAsync(layer with { Visibility = job.Visibility }, cancellation);
            }
        }

        await connection.ExecuteAsync(
            new Sql(
                "UPDATE heimdall.isas_jobs SET name = $2, isa_types = $3, configuration = $4::json, is_public = $5, group_sets = $6::jsonb WHERE id = $1",
                job.Id, job.Name, job.IsaTypes.ToArray(), job.Configuration.ToJsonString(), job.Visibility.IsPublic, JsonSerializer.Serialize(job.Visibility.GroupSets)),
            cancellation);
        var warnings = new List<string>();
        foreach (var hazard in IsasJob.Hazards.Where(change.Inputs.ContainsKey))
        {
            warnings.AddRange(await LoadAsync(edits.Layers, job, hazard, change, cancellation));
        }

        var target = new Layer(job.InputLayer(IsasJob.Gois), LayerKind.Vector) { Title = $"{job.Name}: pre-defined GOIs", Visibility = job.Visibility };
        return new SavedJob(job.Id, change.Inputs.TryGetValue(IsasJob.Gois, out var posted) ? await gois.AddAsync(edits, target, posted, change.ReplacesInputs, cancellation) : [], warnings);
    }, cancellation);

    /// <summary>Starts a run in the background, in place of any that is not over.</summary>
    public Task ProcessAsync(long id, string address, Caller caller, CancellationToken cancellation) => editor.RunAsync(caller, async edits =>
    {
        var job = await HoldAsync(edits, id, cancellation);
        var document = JobDocument.Of(job, await LayerCatalogue.ReadAsync(edits.Layers.Connection, caller, cancellation));
        await CancelAsync(job, caller, cancellation);
        var run = await background.SubmitAsync(ImpactProcess.RequestFor(document, address), caller, cancellation);
        return await edits.Layers.Connection.ExecuteAsync(new Sql("UPDATE heimdall.isas_jobs SET run = $2 WHERE id = $1", id, run.Id), CancellationToken.None);
    }, cancellation);

    public async Task CancelAsync(IsasJob job, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        if (job.Run is { IsOver: false } run)
        {
            // The run may be another operator's, but it belongs to this job.
            await background.DismissAsync($"{run.Id}", Caller.CommandLine, cancellation);
        }
    }

    /// <summary>With its inputs and its results.</summary>
    public async Task RemoveAsync(long id, Caller caller, CancellationToken cancellation)
    {
        var assessment = await editor.RunAsync(caller, async edits =>
        {
            var job = await HoldAsync(edits, id, cancellation);
            await CancelAsync(job, caller, cancellation);

            // This waits for a run that is about to publish.
            var results = await AssessmentStore.LockAsync(edits.Layers, job.Assessment, cancellation);
            foreach (var layer in await InputsAsync(edits, job, cancellation))
            {
                await edits.Layers.RemoveAsync(layer.Name, cancellation);
            }

            await edits.Layers.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.isas_jobs WHERE id = $1", id), cancellation);
            return results.Count > 0 ? job.Assessment : null;
        }, cancellation);
        await (assessment is null ? Task.CompletedTask : assessments.RemoveAsync(assessment, caller, CancellationToken.None));
    }

    private static async Task<List<IsasJob>> SelectAsync(NpgsqlConnection connection, long? id, Caller caller, CancellationToken cancellation)
    {
        var jobs = await connection.ListAsync(
            new Sql(
                $"""
                SELECT run.*, job.id, job.name, isa_types, configuration, is_public, group_sets, author, job.created
                FROM heimdall.isas_jobs AS job LEFT JOIN (SELECT {JobRows.Columns} FROM heimdall.jobs) AS run ON run.id = job.run
                WHERE $1::bigint IS NULL OR job.id = $1 ORDER BY job.id
                """,
                id),
            Read,
            cancellation);
        return jobs.FindAll(job => caller.Sees(job.Visibility));
    }

    private static IsasJob Read(NpgsqlDataReader row)
    {
        var at = row.GetOrdinal("isa_types") - 2;
        var visibility = new Visibility(row.GetBoolean(at + 4), JsonSerializer.Deserialize<string[][]>(row.GetString(at + 5))!);
        return new(row.GetInt64(at), row.GetString(at + 1), row.GetFieldValue<string[]>(at + 2), JsonNode.Parse(row.GetString(at + 3))!.AsObject(), visibility, row.GetString(at + 6), row.GetDateTime(at + 7))
        {
            Run = row.IsDBNull(0) ? null : JobRows.Read(row),
        };
    }

    private static async Task<IsasJob> HoldAsync(EditTransaction edits, long id, CancellationToken cancellation)
    {
        var (connection, caller) = (edits.Layers.Connection, edits.Layers.Caller);
        await connection.ExecuteAsync(new Sql("SELECT FROM heimdall.isas_jobs WHERE id = $1 FOR UPDATE", id), cancellation);
        return (await SelectAsync(connection, id, caller, cancellation)).FirstOrDefault() ?? throw Missing($"job {id}", caller);
    }

    private static async Task<List<Layer>> InputsAsync(EditTransaction edits, IsasJob job, CancellationToken cancellation)
    {
        var layers = new List<Layer?>();
        foreach (var name in IsasJob.Inputs.Select(job.InputLayer).Order(StringComparer.Ordinal))
        {
            layers.Add(await edits.Layers.LockAsync(name, cancellation));
        }

        return [.. layers.OfType<Layer>()];
    }

    private async Task<IEnumerable<string>> LoadAsync(LayerTransaction transaction, IsasJob job, string hazard, JobChange change, CancellationToken cancellation)
    {
        var name = job.InputLayer(hazard);
        if (change.Inputs[hazard].Features.Count == 0)
        {
            await (change.ReplacesInputs && await transaction.LockAsync(name, cancellation) is not null ? transaction.RemoveAsync(name, cancellation) : Task.CompletedTask);
            return [];
        }

        using var uploads = new Uploads();
        await uploads.AddAsync(hazard, change.Inputs[hazard].AsGeoJson(), cancellation);
        var zone = job.Configuration["time_zone"] is { } configured ? TimeZones.Named($"{configured}") : environment.Zone;
        var target = new ImportTarget { Name = name, Title = $"{job.Name}: {hazard.Replace('_', ' ')}", Mode = change.ReplacesInputs ? ImportMode.Replace : ImportMode.Append, Visibility = job.Visibility };
        try
        {
            return (await importer.ImportAsync(transaction, new FileSource(uploads.Locate(hazard)!, new TimeReading(zone, null)), target, new Unwatched(), cancellation)).SelectMany(loaded => loaded.Warnings);
        }
        catch (InputException mistake)
        {
            throw new InputException(uploads.WithoutFolder(mistake.Message), mistake);
        }
    }
}
