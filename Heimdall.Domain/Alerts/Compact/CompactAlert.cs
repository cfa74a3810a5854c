using System.Security.Cryptography;
using System.Text;
using Heimdall.Domain.Alerts.Composing;

namespace Heimdall.Domain.Alerts.Compact;

/// <summary>
/// What the compact form tells of an alert. Names are hashes, in hexadecimal: those of the message, its incident, its sender and its references
/// stand in the draft in place of the names themselves. <paramref name="Earlier"/> counts the messages before it, whether or not they are listed.
/// </summary>
internal sealed record CompactAlert(Draft Draft, DateTimeOffset Sent, int Earlier)
{
    public const int Version = 1, MaxCodedBytes = 100, MaxBytes = 2 << 20, IdBytes = 6, NameBytes = 4;

    /// <summary>Of a chain of updates the first and the latest are enough, since each of the others names the first too.</summary>
    private const int MaxOfChain = 4;

    /// <summary>The names are taken from <paramref name="message"/>, as its CAP spells them.</summary>
    public static CompactAlert Of(Draft draft, Alert message)
    {
        var earlier = message.References.OrderBy(each => each.Sent).Select(each => IdOf(each.Sender, each.Identifier)).ToList();
        return new(
            draft with
            {
                Status = draft is { IsOfExercise: true, Status: AlertStatus.Actual } ? AlertStatus.Exercise : draft.Status,
                Message = IdOf(message.Sender, message.Identifier),
                Incident = Hash(draft.Incident, NameBytes),
                Sender = Hash(message.Sender, NameBytes),
                References = earlier.Count <= MaxOfChain || draft.References.Count > 1 ? earlier : [earlier[0], .. earlier.TakeLast(MaxOfChain - 1)],
            },
            message.Sent,
            earlier.Count);
    }

    public static string IdOf(string sender, string identifier) => Hash($"{sender},{identifier}", IdBytes);

    private static string Hash(string text, int bytes) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
