using System.IO.Pipelines;
using System.Runtime.CompilerServices;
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

    // Listeners that keep up are given the same notices, and so share their bytes.
    private readonly ConditionalWeakTable<Notice, byte[]> frames = [];
    private int listeners;

    /// <summary>From now on, or from after the id in Last-Event-ID or in the parameter. <paramref name="onSent"/> must not wait for anything.</summary>
    public async Task<OwsResponse> OpenAsync(string topic, OwsRequest request, CancellationToken cancellation, Action<Notice, Caller>? onSent = null)
    {
        var (given, last) = (request.Headers["Last-Event-ID"].ToString() is { Length: > 0 } header ? header : request.Kvp[After], await feed.LastAsync(topic, cancellation));
        var after = given is null ? last
            : long.TryParse(given, out var number) && number >= 0 ? Math.Min(number, last)
            : throw new InputException($"{Excerpt.Of(given)} is no id of this stream's.") { Locator = After };
        return Volatile.Read(ref listeners) >= MaxListeners
            ? throw new OwsException(OwsException.NoApplicableCode, $"This server has {MaxListeners:N0} listeners already.", status: StatusCodes.Status429TooManyRequests)
            : new(MediaType, (writer, aborted) => HttpMethods.IsHead(request.Method) ? Task.CompletedTask : WriteAsync(topic, request, after, last, onSent, writer, aborted))
            {
                IsEndless = true,
                Headers = [("X-Accel-Buffering", "no")],
            };
    }

    private async Task WriteAsync(string topic, OwsRequest request, long after, long missedUntil, Action<Notice, Caller>? onSent, PipeWriter writer, CancellationToken aborted)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(aborted, lifetime.ApplicationStopping);
        var (cancellation, written) = (ending.Token, DateTime.UtcNow);
        async Task SendAsync(byte[] bytes)
        {
            await writer.WriteAsync(bytes, cancellation);
            cancellation.ThrowIfCancellationRequested();
            written = DateTime.UtcNow;
        }

        Interlocked.Increment(ref listeners);
        try
        {
            // With an id from the start, a client that is cut off before the first event misses none either.
            await SendAsync(Encoding.UTF8.GetBytes($"retry: 2000\nid: {after}\n\n"));
            while (true)
            {
                var changed = feed.Changed;
                var notices = await (after < missedUntil ? feed.MissedAsync(topic, after, cancellation) : feed.AfterAsync(topic, after, cancellation));
                var caller = await CallerAsync(request);
                foreach (var notice in notices.Where(notice => caller.Sees(notice.Visibility!)))
                {
                    await SendAsync(frames.GetValue(notice, each => Encoding.UTF8.GetBytes($"id: {each.Number}\nevent: {each.Name}\ndata: {each.Data}\n\n")));
                    onSent?.Invoke(notice, caller);
                }

                await (DateTime.UtcNow - written >= Heartbeat ? SendAsync([.. ": heartbeat\n\n"u8]) : Task.CompletedTask);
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
