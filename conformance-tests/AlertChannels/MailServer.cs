using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.AlertChannels;

internal sealed record Mail(IReadOnlyList<string> Recipients, string Text)
{
    public bool Is(string address, Alerts.AlertClient alert) => Recipients.Contains(address) && Text.Contains(alert.Identifier, StringComparison.Ordinal);

    /// <summary>As Python's parser of mail reads it.</summary>
    public async Task<JsonNode> ParsedAsync() => (await Programs.PythonAsync("read_alerts.py", "mail", Scratch.Write("alert.eml", Text))).Json;
}

/// <summary>An SMTP server on a loopback port that asks for a password. It has no mailbox called nobody, and takes no large message for one called small.</summary>
internal sealed class MailServer : IDisposable
{
    public const string User = "alerts", Password = "p0st & stamp";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MailServer()
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = TalkAsync(await listener.AcceptTcpClientAsync());
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public bool IsDown { get; set; }

    public Inbox<Mail> Taken { get; } = new();

    public void Dispose() => listener.Dispose();

    private async Task TalkAsync(TcpClient client)
    {
        using var _ = client;
        using var reader = new StreamReader(client.GetStream());
        Task SayAsync(string line) => client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{line}\r\n")).AsTask();
        var (recipients, isSignedIn) = (new List<string>(), false);
        await SayAsync(IsDown ? "421 Come back later" : "220 mail.test");
        while (await reader.ReadLineAsync() is { } line)
        {
            switch (line.Split(' ')[0])
            {
                case "EHLO":
                    await SayAsync("250-mail.test\r\n250 AUTH PLAIN");
                    break;
                case "AUTH":
                    isSignedIn = Encoding.UTF8.GetString(Convert.FromBase64String(line.Split(' ')[2])) == $"\0{User}\0{Password}";
                    await SayAsync(isSignedIn ? "235 Welcome" : "535 No");
                    break;
                case "MAIL":
                    recipients = [];
                    await SayAsync(isSignedIn ? "250 Ok" : "530 Sign in");
                    break;
                case "RCPT":
                    recipients.Add(line.Split('<', '>')[1]);
                    await SayAsync(recipients[^1].StartsWith("nobody@", StringComparison.Ordinal) ? "550 5.1.1 No such mailbox" : "250 Ok");
                    break;
                case "DATA":
                    await SayAsync("354 Go on");
                    var text = new StringBuilder();
                    while (await reader.ReadLineAsync() is var part and not ".")
                    {
                        text.Append((part ?? throw new IOException("The message was cut off.")).StartsWith('.') ? part[1..] : part).Append("\r\n");
                    }

                    var isTooLarge = text.Length > 4000 && recipients[0].StartsWith("small@", StringComparison.Ordinal);
                    if (!isTooLarge)
                    {
                        Taken.Add(new(recipients, text.ToString()));
                    }

                    await SayAsync(isTooLarge ? "552 5.3.4 Too large" : "250 Ok");
                    break;
                default:
                    await SayAsync(line == "QUIT" ? "221 Bye" : "250 Ok");
                    break;
            }
        }
    }
}
