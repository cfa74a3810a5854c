using System.IO.Pipelines;
using System.Text;
using Heimdall.Data.Notices;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.Streams;

/// <summary>Serves a topic's notices as server-sent events, each to those who may see it.</summary>
internal sealed class EventStreams(NoticeFeed feed, ISignIn signIn, IHostApplicationLifetime lifetime)
{
    public const string MediaType = "text/event-stream", After = "after";

    private const int MaxListeners = 10_000;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    private int listeners;

    /// <summary>From now on, or from after the id in Last-Event-ID or in the parameter.</summary>
    public async Task<OwsResponse> OpenAsync(string topic, OwsRequest request, CancellationToken cancellation)
    {
        var (given, last) = (request.Headers["Last-Event-ID"].ToString() is { Length: > 0 } header ? header : request.Kvp[After], await feed.LastAsync(topic, cancellation));
        var after = given is null ? last
            : long.TryParse(given, out var number) && number >= 0 ? Math.Min(number, last)
            : throw new InputException($"{Excerpt.Of(given)} is no id of this stream's.") { Locator = After };
        return Volatile.Read(ref listeners) >= MaxListeners
            ? throw new OwsException(OwsException.NoApplicableCode, $"This server has {MaxListeners:N0} listeners already.", status: StatusCodes.Status429TooManyRequests)
            : new(MediaType, (writer, aborted) => HttpMethods.IsHead(request.Method) ? Task.CompletedTask : WriteAsync(topic, request, after, last, writer, aborted))
            {
                IsEndless = true,
                Headers = [("X-Accel-Buffering", "no")],
            };
    }

    private async Task WriteAsync(string topic, OwsRequest request, long after, long missedUntil, PipeWriter writer, CancellationToken aborted)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(aborted, lifetime.ApplicationStopping);
        var (cancellation, written) = (ending.Token, DateTime.UtcNow);
        async Task SendAsync(string text)
        {
            await writer.WriteAsync(Encoding.UTF8.GetBytes(text), cancellation);
            written = DateTime.UtcNow;
        }

        Interlocked.Increment(ref listeners);
        try
        {
            // With an id from the start, a client that is cut off before the first event misses none either.
            await SendAsync($"retry: 2000\nid: {after}\n\n");
            while (true)
            {
                var changed = feed.Changed;
                var notices = await (after < missedUntil ? feed.MissedAsync(topic, after, cancellation) : feed.AfterAsync(topic, after, cancellation));
                var caller = await CallerAsync(request);
                var text = string.Concat(notices.Where(notice => caller.Sees(notice.Visibility!)).Select(notice => $"id: {notice.Number}\nevent: {notice.Name}\ndata: {notice.Data}\n\n"));
                await (text.Length > 0 ? SendAsync(text) : DateTime.UtcNow - written >= Heartbeat ? SendAsync(": heartbeat\n\n") : Task.CompletedTask);
                after = notices is [.., var newest] ? newest.Number : Math.Max(after, missedUntil);
                await (notices is [] ? changed.WaitAsync(Heartbeat / 3, cancellation) : Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (Exception failure) when (failure is AccessDeniedException || cancellation.IsCancellationRequested || Data.Postgres.Database.IsOutage(failure))
        {
            // The client comes back with its last id, and is told then if it is no longer let in.
        }
        finally
        {
            Interlocked.Decrement(ref listeners);
        }
    }

    /// <summary>As they are now: a stream may outlast a password or a membership.</summary>
    private async Task<Caller> CallerAsync(OwsRequest request) => request.Headers.Authorization.Count == 0 ? request.Caller
        : await signIn.IdentifyAsync(new DefaultHttpContext { Request = { Headers = { Authorization = request.Headers.Authorization } } });
}
