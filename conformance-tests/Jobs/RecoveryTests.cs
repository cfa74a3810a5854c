using System.Diagnostics;
using System.Net;

namespace Heimdall.ConformanceTests.Jobs;

internal sealed class RecoveryTests
{
    [Test]
    public async Task A_job_outlives_its_server_its_database_connections_and_its_place_in_the_queue()
    {
        var site = new Site();
        await using var first = await site.ServeAsync("--anonymous-role", "operator");

        // A run is recorded last, so this lock holds it when its layers are written and not yet committed.
        using var holder = Programs.Start(new ProcessStartInfo("psql", ["-X", "-Atq", "-h", site.SocketFolder, "-U", "heimdall", "-d", "postgres"]));
        await holder.StandardInput.WriteLineAsync("BEGIN; LOCK heimdall.assessment_runs IN SHARE MODE; SELECT 'held';");
        Assert.That(await holder.StandardOutput.ReadLineAsync(), Is.EqualTo("held"));
        const string Held = "FROM pg_locks WHERE NOT granted AND relation = 'heimdall.assessment_runs'::regclass";
        Task IsHeldAsync(string attempt) =>
            Assert.ThatAsync(() => site.SqlAsync($"SELECT (SELECT max(attempts) FROM heimdall.jobs) {Held}"), Is.EqualTo(attempt).After(120_000, 300));

        var job = await first.Anonymous.SubmitAsync("impact-summary", JobApi.Assessment("killed"));
        await IsHeldAsync("1");
        await site.SqlAsync($"SELECT pg_terminate_backend(pid) {Held}");
        await IsHeldAsync("2");

        await first.StopAsync("KILL");
        await site.SqlAsync("DELETE FROM heimdall_queue.jobqueue");
        await using var second = await site.ServeAsync("--anonymous-role", "operator");
        Assert.That((string?)(await second.Anonymous.GetAsync(job).JsonAsync())["status"], Is.EqualTo("running"));
        Assert.That((await second.Anonymous.GetAsync("ogcapi/collections").JsonAsync())["collections"]!.AsArray(), Is.Empty);
        await second.Anonymous.GetAsync(job + "/results").JsonAsync(HttpStatusCode.NotFound);

        holder.StandardInput.Close();
        Assert.That((string?)(await second.Anonymous.UntilAsync(job))["status"], Is.EqualTo("successful"));
        Assert.That((double?)(await second.Anonymous.GetAsync(job + "/results/summary").JsonAsync())["people_at_risk"], Is.EqualTo(5));
        Assert.That(await site.SqlAsync("SELECT count(*) FROM heimdall.assessment_runs"), Is.EqualTo("1"));

        // A server that is told to stop leaves its job unfinished, and not failed.
        var paused = await second.Anonymous.SubmitAsync("echo", """{"inputs":{"literal":"x","pause":60}}""");
        await second.Anonymous.UntilAsync(paused, status => status["progress"] is not null);
        await using var keeper = await site.ServeAsync("--anonymous-role", "operator");
        Assert.That(await second.StopAsync(), Has.Property(nameof(Outcome.ExitCode)).Zero.And.Property(nameof(Outcome.Errors)).Not.Contains(" ERR "));
        await Assert.ThatAsync(() => site.SqlAsync("SELECT status || attempts FROM heimdall.jobs WHERE process = 'echo'"), Is.EqualTo("running2").After(120_000, 300));
    }
}
