using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Heimdall.Benchmarks;

/// <summary>From the request to dispatch until the last of a thousand receivers holds the whole alert, beside the same bytes written to as many sockets.</summary>
internal static class AlertBenchmarks
{
    private const int Receivers = 1000, Rounds = 7;

    public static async Task BroadcastAsync(Arena arena)
    {
        // Each receiver is a user with a token, so that each is looked up and written down by itself.
        var secret = $"hmd_{Guid.NewGuid():N}";
        await Arena.SqlAsync(
            "DELETE FROM heimdall.users WHERE name LIKE 'receiver%'",
            $"INSERT INTO heimdall.users SELECT 'receiver' || n, CASE n WHEN 0 THEN 'operator' ELSE 'responder' END, '{{crews}}', '' FROM generate_series(0, {Receivers}) AS n",
            $"INSERT INTO heimdall.tokens (user_name, label, sha256) SELECT 'receiver' || n, '', sha256(('{secret}' || n)::bytea) FROM generate_series(0, {Receivers}) AS n");
        var (address, _) = await arena.ServeAsync();
        using var officer = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address), DefaultRequestHeaders = { Authorization = new("Bearer", $"{secret}0") } };
        await MeasureAsync(officer, null);
        await MeasureAsync(officer, secret);
    }

    private static async Task MeasureAsync(HttpClient officer, string? secret)
    {
        using var bare = new TcpListener(IPAddress.Loopback, 0);
        bare.Start(Receivers);
        var (listening, plain, senders) = (new List<Receiver>(), new List<Receiver>(), new List<Socket>());
        for (var n = 1; n <= Receivers; n++)
        {
            listening.Add(await Receiver.ConnectAsync(officer.BaseAddress!.Port));
            await listening[^1].SubscribeAsync(secret is null ? null : $"{secret}{n}");
            plain.Add(await Receiver.ConnectAsync(((IPEndPoint)bare.LocalEndpoint).Port));
            senders.Add(await bare.AcceptSocketAsync());
            senders[^1].NoDelay = true;
        }

        var (bytes, identifier, times) = (Array.Empty<byte>(), "", new List<double>());
        async Task<double> TimeAsync(List<Receiver> all, Func<Task> send)
        {
            var holding = Task.WhenAll(all.Select(receiver => receiver.HoldAsync()));
            var start = Stopwatch.GetTimestamp();
            await send();
            var last = (await holding.WaitAsync(TimeSpan.FromMinutes(1))).Max();
            bytes = all[0].Held.ToArray();
            return bytes.AsSpan().IndexOf(Encoding.UTF8.GetBytes(identifier)) >= 0 && all.TrueForAll(receiver => receiver.Held.SequenceEqual(bytes))
                ? Stopwatch.GetElapsedTime(start, last).TotalMilliseconds
                : throw new InvalidOperationException("A receiver holds something else than the alert.");
        }

        var (ours, theirs) = await Contest.MediansAsync(
            Rounds,
            async () =>
            {
                var message = new JsonObject { ["incidentId"] = $"{Guid.NewGuid():N}", ["messageId"] = "1" };
                identifier = $"{(await PostAsync(officer, "alert", Fire(message, isPrivate: secret is not null)))["identifier"]}";
                times.Add(await TimeAsync(listening, () => PostAsync(officer, "dispatch", message)));
                return times[^1];
            },
            () => TimeAsync(plain, () => Task.WhenAll(senders.Select(socket => socket.SendAsync(bytes)))));
        var read = (int)(await officer.GetFromJsonAsync<JsonNode>($"api/alerts/{identifier}/readers"))!["meta"]!["read"]!;
        Contest.Report(
            $"{(secret is null ? "A public alert to" : "A private alert to")} {Receivers:N0} {(secret is null ? "anonymous" : "signed-in")} receivers, {bytes.Length:N0} bytes each",
            $"Heimdall {ours:N0} ms (the first {times[0]:N0} ms, the slowest {times.Max():N0} ms), a bare broadcast {theirs:N0} ms; {read:N0} readers written down",
            "The target is 1,000 ms for every alert",
            times.Max() <= 1000 && read == (secret is null ? 0 : Receivers));
        listening.Concat(plain).Concat<IDisposable>(senders).ToList().ForEach(each => each.Dispose());
    }

    private static JsonObject Fire(JsonObject message, bool isPrivate)
    {
        var alert = JsonNode.Parse("""
            { "msgType": "Alert", "event": "Forest Fire", "severity": "Extreme", "certainty": "Observed", "responseType": "Evacuate", "urgency": "Immediate", "status": "Test",
              "onsetDate": "01:07:2024;14:30", "area": { "circleDesc": "Solsona", "circle": "41.99,1.52 5" }, "sender": "bench@example.org" }
            """)!.AsObject();
        (alert["incidentId"], alert["messageId"], alert["scope"]) = ($"{message["incidentId"]}", $"{message["messageId"]}", isPrivate ? "Private" : "Public");
        if (isPrivate)
        {
            alert["addresses"] = "crews";
        }

        return alert;
    }

    private static async Task<JsonNode> PostAsync(HttpClient officer, string command, JsonObject body)
    {
        using var answer = await officer.PostAsJsonAsync($"IG/{command}", body);
        var text = await answer.Content.ReadAsStringAsync();
        return answer.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new InvalidOperationException(text);
    }

    /// <summary>A socket, read in the same way whoever writes to it.</summary>
    private sealed class Receiver(Socket socket) : IDisposable
    {
        private readonly byte[] buffer = new byte[1 << 16];
        private Range held;

        public ReadOnlySpan<byte> Held => buffer.AsSpan(held);

        public static async Task<Receiver> ConnectAsync(int port)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(IPAddress.Loopback, port);
            return new(socket);
        }

        public async Task SubscribeAsync(string? token)
        {
            await socket.SendAsync(Encoding.ASCII.GetBytes($"GET /cap/stream HTTP/1.1\r\nHost: 127.0.0.1\r\n{(token is null ? "" : $"Authorization: Bearer {token}\r\n")}\r\n"));
            await ReadAsync("retry: "u8.ToArray()).WaitAsync(TimeSpan.FromMinutes(1));
        }

        /// <returns>When the next alert's last byte was read.</returns>
        public Task<long> HoldAsync() => ReadAsync("event: alert"u8.ToArray());

        public void Dispose() => socket.Dispose();

        private async Task<long> ReadAsync(byte[] opening)
        {
            for (var length = 0; ;)
            {
                length += await socket.ReceiveAsync(buffer.AsMemory(length)) is > 0 and var count ? count : throw new IOException("The stream has ended.");
                if (buffer.AsSpan(0, length).IndexOf(opening) is >= 0 and var start && buffer.AsSpan(start..length).IndexOf("\n\n"u8) is >= 0 and var end)
                {
                    held = start..(start + end + 2);
                    return Stopwatch.GetTimestamp();
                }
            }
        }
    }
}
