using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;

namespace Heimdall.ConformanceTests.AlertChannels;

internal sealed record Push(string Path, NameValueCollection Headers, byte[] Body)
{
    public bool Is(string channel, Alerts.AlertClient alert) => Path.StartsWith($"/{channel}/", StringComparison.Ordinal) && Path.EndsWith($"/{alert.Incident}:{alert.Message}", StringComparison.Ordinal);
}

/// <summary>Any number of access points on one loopback port, each under its name.</summary>
internal sealed class AccessPointServer : IDisposable
{
    private readonly HttpListener listener = new();

    public AccessPointServer()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Host = $"{probe.LocalEndpoint}";
        }

        listener.Prefixes.Add($"http://{Host}/");
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Host { get; }

    /// <summary>The status that a point answers with, when it does; 200 at once for one that is not here.</summary>
    public ConcurrentDictionary<string, Func<Push, Task<int>>> Manners { get; } = new();

    public Inbox<Push> Tried { get; } = new();

    public Inbox<Push> Taken { get; } = new();

    public void Dispose() => listener.Close();

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            _ = AnswerAsync(await listener.GetContextAsync());
        }
    }

    private async Task AnswerAsync(HttpListenerContext context)
    {
        using var body = new MemoryStream();
        await context.Request.InputStream.CopyToAsync(body);
        var push = new Push(context.Request.RawUrl!, context.Request.Headers, body.ToArray());
        var status = Manners.TryGetValue(push.Path.Split('/')[1], out var manner) ? manner(push) : Task.FromResult(200);
        Tried.Add(push);
        if ((context.Response.StatusCode = await status) == 200)
        {
            Taken.Add(push);
        }

        context.Response.Close();
    }
}
