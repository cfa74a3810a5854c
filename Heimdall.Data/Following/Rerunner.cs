using Heimdall.Data.Access;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Operation;

namespace Heimdall.Data.Following;

/// <summary>Brings followed assessments up to date, each on one server at a time.</summary>
internal sealed class Rerunner(Database database, FollowStore store, AccountStore accounts, AssessmentRunner runner, LayerStore layers)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(1);

    /// <summary>Runs the assessment if it is due and no other server is at it. A failure is recorded, and then thrown.</summary>
    /// <returns>Whether it ran.</returns>
    public async Task<bool> RunAsync(string name, RunEnvironment environment, CancellationToken cancellation)
    {
        // The lock goes with its connection, so another server takes over from one that is killed.
        await using var connection = await database.ConnectAsync(cancellation);
        await using var holding = await connection.BeginTransactionAsync(cancellation);
        if (!await connection.TryHoldAsync(LockSpace.Rerun, name, cancellation)
            || await store.FindAsync(name, cancellation) is not { IsDue: true } followed)
        {
            return false;
        }

        try
        {
            var job = ImpactJson.ReadJob(followed.Job) with { Turn = followed.Turn };
            await runner.RunAsync(job, await AuthorAsync(followed.Author, cancellation), environment, new Unwatched(), cancellation);
        }
        catch (TurnPassedException)
        {
            return false;
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            // Bad input stays bad until it is changed. Rights and outages may be mended with no layer changing.
            var reason = failure is InputException or AccessDeniedException ? failure.Message : "The server failed. Its log says why.";
            await store.RecordFailureAsync(followed, reason, failure is InputException and not NotFoundException ? null : RetryAfter, cancellation);
            throw;
        }

        await layers.SweepAsync(cancellation);
        return true;
    }

    /// <summary>With the rights that the user has now.</summary>
    private async Task<Caller> AuthorAsync(string name, CancellationToken cancellation) => name == Caller.CommandLine.Name
        ? Caller.CommandLine
        : (await accounts.UsersAsync(cancellation)).Select(account => account.Caller).FirstOrDefault(user => user.Name == name && user.May(Permission.RunProcesses))
            ?? throw new AccessDeniedException($"{name}, who started it, is no longer an operator. Start it again as another user.");
}
