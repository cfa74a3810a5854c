using Heimdall.Data.Outbound;

namespace Heimdall.Data.Alerts.Channels;

internal enum MailSecurity
{
    StartTls,
    Tls,
    None,
}

internal sealed record MailSettings(string Host, int Port, MailSecurity Security, string From, PeerCredentials? Credentials);

/// <summary><paramref name="GatewayId"/> tells access points which installation is calling.</summary>
internal sealed record ChannelSettings(string GatewayId, MailSettings? Mail)
{
    public const string Feed = "feed", Stream = "stream", Email = "email";

    /// <summary>The channels besides access points that can be chosen.</summary>
    public IReadOnlyList<string> BuiltIn => Mail is null ? [Feed, Stream] : [Feed, Stream, Email];

    public static bool IsBuiltIn(string channel) => channel.ToLowerInvariant() is Feed or Stream or Email;
}
