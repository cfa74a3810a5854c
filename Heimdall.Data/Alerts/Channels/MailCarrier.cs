using System.Net.Sockets;
using Heimdall.Data.Deliveries;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>Hands one message for each subscriber to the mail server, over one connection.</summary>
internal sealed class MailCarrier(CourierConnections connections, IAlertRenditions renditions, MailSettings? settings, string root) : IAlertCarrier
{
    // Few providers take more, and their refusal would come as a bounce that nobody reads in time.
    private const long MaxBytes = 20_000_000;

    // Revocation is not looked up, as with HTTPS: an agency's own authority seldom publishes a list.
    private readonly SmtpClient client = new() { Timeout = 30_000, CheckCertificateRevocation = false };
    private AlertLetter? letter;

    public async Task<Outcome> CarryAsync(Attempt attempt, OwnAlert alert, CancellationToken cancellation)
    {
        if (await connections.UseAsync(connection => Subscribers.SelectAsync(connection, $"{attempt.Receiver}", cancellation)) is not [var subscriber] || !subscriber.Takes(alert.Draft))
        {
            return Outcome.Withdrawn;
        }

        if (settings is null)
        {
            return Outcome.Failed("The configuration names no mail server.") with { IsOfChannel = true };
        }

        // Commands need no password, so this is not a mistake in the configuration.
        if (settings.Credentials?.Secret is "")
        {
            return Outcome.Failed("The mail server's user has no password. Give it in <mail> or in HEIMDALL_MAIL_PASSWORD.") with { IsOfChannel = true };
        }

        letter = letter?.Bulletin.Own.Id == alert.Id ? letter : await LetterAsync(alert, cancellation);
        var isConnected = false;
        try
        {
            await ConnectAsync(settings, cancellation);
            isConnected = true;
            try
            {
                await SendAsync(client.MaxSize > 0 ? Math.Min(client.MaxSize, MaxBytes) : MaxBytes);
            }
            catch (SmtpCommandException refusal) when (refusal.StatusCode == SmtpStatusCode.ExceededStorageAllocation && client.IsConnected)
            {
                await SendAsync(0);
            }

            return Outcome.Successful;
        }
        catch (SmtpCommandException refusal) when (isConnected && refusal.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted)
        {
            // A refusal to relay is about us and not about the address, and an administrator can mend it.
            var isForGood = refusal is { ErrorCode: SmtpErrorCode.RecipientNotAccepted, StatusCode: >= (SmtpStatusCode)500 }
                && !refusal.Message.StartsWith("5.7.", StringComparison.Ordinal) && !refusal.Message.Contains("relay", StringComparison.OrdinalIgnoreCase);
            var failure = $"{settings.Host} refused the message for {subscriber.Address}: {(int)refusal.StatusCode} {refusal.Message}";
            return isForGood ? Outcome.Refused(failure) : Outcome.Failed(failure);
        }
        catch (Exception failure) when (failure is IOException or SocketException or TimeoutException or ProtocolException or CommandException
            or AuthenticationException or SslHandshakeException or ServiceNotAuthenticatedException or NotSupportedException)
        {
            await client.DisconnectAsync(quit: false, CancellationToken.None);
            var cause = failure switch
            {
                AuthenticationException => "the user name or password was refused.",
                SslHandshakeException { ServerCertificate: not null } => $"its certificate is not from an authority that this system trusts, has expired, or is not for {settings.Host}.",
                SslHandshakeException => $"no TLS connection came about. Check port and security in <mail>. {failure.GetBaseException().Message}",
                _ => failure.GetBaseException().Message,
            };
            return Outcome.Failed($"{settings.Host}:{settings.Port} takes no mail: {cause}") with { IsOfChannel = !isConnected };
        }

        async Task SendAsync(long maxBytes)
        {
            using var message = letter.For(subscriber, settings.From, attempt.Key, maxBytes);
            await client.SendAsync(message, cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await client.DisconnectAsync(quit: true, patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        client.Dispose();
    }

    private async Task<AlertLetter> LetterAsync(OwnAlert alert, CancellationToken cancellation)
    {
        var cap = await renditions.OfAsync(alert, "cap", cancellation);
        return await connections.UseAsync(async connection => new AlertLetter(
            await Bulletins.OfAsync(connection, alert, cancellation),
            [.. await OwnAlerts.AttachmentsAsync(connection, alert, cancellation), new($"{alert.Identifier}.xml", cap.MediaType, cap.Content)],
            $"{root}/cap/alerts/{alert.Identifier}"));
    }

    private async Task ConnectAsync(MailSettings mail, CancellationToken cancellation)
    {
        if (!client.IsConnected)
        {
            var security = mail.Security switch { MailSecurity.None => SecureSocketOptions.None, MailSecurity.Tls => SecureSocketOptions.SslOnConnect, _ => SecureSocketOptions.StartTls };
            await client.ConnectAsync(mail.Host, mail.Port, security, cancellation);
            await (mail.Credentials is { User: { } user } ? client.AuthenticateAsync(user, mail.Credentials.Secret, cancellation) : Task.CompletedTask);
        }
    }
}
