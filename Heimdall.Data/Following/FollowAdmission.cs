using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;

namespace Heimdall.Data.Following;

/// <summary>The assessment was run by someone else, removed, or is no longer followed, since this run was found to be due.</summary>
internal sealed class TurnPassedException : Exception;

/// <summary>Starts, continues or ends the following of an assessment in the transaction of its run, so that one that fails changes nothing.</summary>
internal static class FollowAdmission
{
    /// <summary>The transaction holds the assessment's name.</summary>
    /// <returns>The run; if it is followed, with its reference time, and unable to read a file or its own results.</returns>
    public static async Task<Run> AdmitAsync(LayerTransaction transaction, Run run)
    {
        var (job, connection, cancellation) = (run.Job, transaction.Connection, run.Cancellation);
        if (!job.Follow)
        {
            if (await FollowStore.ForgetAsync(connection, job.Name, cancellation))
            {
                run.Remarks.Warn($"'{job.Name}' no longer follows its inputs, since this run was made without --follow.");
            }

            return run;
        }

        await TakeTurnAsync(transaction, job, cancellation);
        var dependants = Dependants(job.Name, await FollowStore.ListAsync(connection, cancellation));
        var layers = await LayerCatalogue.ReadAsync(connection, transaction.Caller, cancellation);
        string? NoFile(string source) => layers.Find(source) switch
        {
            { Assessment: { } maker } when dependants.Contains(maker) => throw new InputException(
                $"'{job.Name}' cannot follow {source}, which " + (maker == job.Name ? "is its own result" : $"follows its results through '{maker}'") + ": it would run for ever."),
            not null => null,
            _ when run.Environment.LocateFile?.Invoke(source) is not null => throw new InputException(
                $"--follow watches layers, and {Excerpt.Of(source)} is a file. Load it first with 'heimdall import FILE --name NAME', and give NAME here."),
            _ => throw new NotFoundException($"There is no layer {Excerpt.Of(source)}."),
        };

        return run with { Job = job with { ReferenceTime = job.ReferenceTime ?? "now" }, Environment = run.Environment with { LocateFile = NoFile } };
    }

    private static async Task TakeTurnAsync(LayerTransaction transaction, ImpactJob job, CancellationToken cancellation)
    {
        const string NextTurn = "turn = DEFAULT, failure = NULL, failed_versions = NULL, retry = NULL";
        var sql = job.Turn is { } turn
            ? new Sql($"UPDATE heimdall.followed_assessments SET {NextTurn} WHERE name = $1 AND turn = $2 AND EXISTS (SELECT FROM heimdall.assessment_runs WHERE name = $1)", job.Name, turn)
            : new Sql(
                $"INSERT INTO heimdall.followed_assessments (name, job, author) VALUES ($1, $2::json, $3) ON CONFLICT (name) DO UPDATE SET job = excluded.job, author = excluded.author, {NextTurn}",
                job.Name, ImpactJson.Write(job), transaction.Caller.Name);
        if (await transaction.Connection.ExecuteAsync(sql, cancellation) == 0)
        {
            throw new TurnPassedException();
        }
    }

    /// <summary>The assessment, and all that a run of it sets off.</summary>
    private static HashSet<string> Dependants(string name, List<FollowedAssessment> followed)
    {
        HashSet<string> found = [name];
        bool ReadsOne(FollowedAssessment other) => other.Read.Any(input => other.Layers.Find(input.Source)?.Assessment is { } maker && found.Contains(maker));
        while (followed.Find(other => !found.Contains(other.Name) && ReadsOne(other)) is { } next)
        {
            found.Add(next.Name);
        }

        return found;
    }
}
