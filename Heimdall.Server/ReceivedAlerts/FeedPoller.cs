using Heimdall.Data.Alerts.Received;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>Fetches the feeds and the linked documents that are due. Each fetch runs on its own, so that one which hangs keeps no other waiting.</summary>
internal sealed partial class FeedPoller(FeedQueue queue, OutboundHttp http, AlertIntake intake, ILogger<FeedPoller> log) : BackgroundService
{
    private const int MaxLinks = 10_000, FetchSeconds = 30;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    // Readers would otherwise each hold a connection while they wait for their turn to write.
    private readonly SemaphoreSlim readers = new(2);

    public override void Dispose()
    {
        readers.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Tick);
        var running = new List<(FeedFetch Fetch, Task Run)>();
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                running.RemoveAll(each => each.Run.IsCompleted);
                try
                {
                    var due = await queue.TakeAsync(running.ConvertAll(each => each.Fetch), stoppingToken);
                    running.AddRange(due.Select(fetch => (fetch, Task.Run(() => RunAsync(fetch, stoppingToken), CancellationToken.None))));
                }
                catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
                {
                    Report(failure);
                }
            }
        }
        finally
        {
            await Task.WhenAll(running.Select(each => each.Run));
        }
    }

    private void Report(Exception failure)
    {
        if (!Database.IsOutage(failure))
        {
            LogFailed(log, failure);
        }
    }

    private async Task RunAsync(FeedFetch fetch, CancellationToken stopping)
    {
        try
        {
            var (failure, reception) = ((string?)null, (Reception?)null);
            try
            {
                reception = await ReadAsync(fetch, await FetchAsync(fetch.Url, stopping), stopping);
            }
            catch (InputException refusal)
            {
                failure = refusal.Message;
            }
            catch (Exception fault) when (!stopping.IsCancellationRequested && !Database.IsOutage(fault))
            {
                LogFailed(log, fault);
                failure = "It could not be read by this server, whose log says why.";
            }

            failure = failure is null || fetch.Document is null ? failure : $"The linked document {MessageText.Name(fetch.Url.Split('?')[0])} is not read: {failure}";
            await queue.EndAsync(fetch, failure is null ? null : Excerpt.Printable(failure), reception?.Stored ?? 0, reception?.Warnings ?? [], stopping);
        }
        catch (Exception failure) when (stopping.IsCancellationRequested || failure is Npgsql.NpgsqlException || Database.IsOutage(failure))
        {
            // If this fails too, the fetch comes round again by itself.
            using var brief = new CancellationTokenSource(Tick);
            await queue.ReleaseAsync(fetch, brief.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<byte[]> FetchAsync(string url, CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(TimeSpan.FromSeconds(FetchSeconds));
        try
        {
            var answer = await http.AskAsync(url, null, CapDocument.MaxMegabytes, deadline.Token);
            return answer.Status == StatusCodes.Status200OK ? answer.Content : throw new InputException($"{new Uri(url).Authority} answered with status {answer.Status}.");
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            throw new InputException($"{new Uri(url).Authority} did not finish its answer in {FetchSeconds} s.");
        }
    }

    private async Task<Reception> ReadAsync(FeedFetch fetch, byte[] content, CancellationToken cancellation)
    {
        await readers.WaitAsync(cancellation);
        try
        {
            var document = CapDocument.Of(content);
            var warnings = new List<string>();
            if (fetch.Document is null)
            {
                var links = document.Reading.Entries.Select(entry => (Url: Uri.TryCreate(new Uri(fetch.Url), entry.Address, out var url) ? url.AbsoluteUri : "", entry.Edition)).Distinct().ToList();
                warnings.AddRange(links.RemoveAll(link => link.Url.Length is 0 or > FeedStore.MaxAddress) > 0 ? ["Links that are not addresses are passed over."] : []);
                warnings.AddRange(links.Count > MaxLinks ? [$"Only the first {MaxLinks:N0} of the feed's {links.Count:N0} links are followed."] : []);
                await queue.ListAsync(fetch.Feed, [.. links.Take(MaxLinks)], cancellation);
            }
            else if (document.Reading.Alerts.Count == 0)
            {
                throw new InputException("It holds no alert, and its own links are not followed.");
            }

            var reception = await intake.ReceiveAsync(document, fetch.Feed.Visibility, Caller.CommandLine, fetch.Feed, cancellation);
            return reception with { Warnings = [.. warnings, .. reception.Warnings.Where(warning => warning != document.Reading.LinkWarning)] };
        }
        finally
        {
            readers.Release();
        }
    }

    [LoggerMessage(733, LogLevel.Error, "Polling an alert feed failed")]
    private static partial void LogFailed(ILogger logger, Exception failure);
}
