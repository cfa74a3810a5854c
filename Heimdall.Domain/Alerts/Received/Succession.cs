namespace Heimdall.Domain.Alerts.Received;

/// <summary>What of a message decides which others it ends. <paramref name="Digest"/> tells apart two that are otherwise alike.</summary>
internal sealed record Heading(long Id, string Digest, AlertReference Name, AlertStatus Status, MessageType Type, IReadOnlyList<AlertReference> References);

/// <summary>Which message ends which. It depends only on the messages that are known, and so not on the order in which they came.</summary>
internal static class Succession
{
    /// <summary>The earliest that ends it. One that has expired or been ended itself still counts, so nothing comes back.</summary>
    public static Heading? EnderOf(Heading target, IEnumerable<Heading> all) =>
        all.Where(later => Ends(later, target)).OrderBy(later => later.Name.Sent).ThenBy(later => later.Type == MessageType.Cancel).ThenBy(later => later.Digest, StringComparer.Ordinal).FirstOrDefault();

    /// <summary>
    /// The last of its sender's later messages that refers to it, or to one before it, and yet does not end it. That may be meant, as when
    /// a warning is split and one part is cancelled. So it is pointed out to a person, and ends nothing.
    /// </summary>
    public static Heading? BypasserOf(Heading target, ILookup<string, Heading> byIdentifier, ILookup<string, Heading> byReferred)
    {
        var line = new HashSet<string> { target.Name.Identifier };
        for (List<Heading> round = [target]; round.Count > 0;)
        {
            round = [.. round.SelectMany(each => each.References).Select(reference => reference.Identifier).Where(line.Add)
                .SelectMany(identifier => byIdentifier[identifier]).Where(each => IsSameSender(each.Name.Sender, target.Name.Sender))];
        }

        return line.SelectMany(identifier => byReferred[identifier])
            .Where(later => later.Name.Sent > target.Name.Sent && later.Type is MessageType.Update or MessageType.Cancel && MayEnd(later, target) && !Ends(later, target))
            .OrderBy(later => later.Name.Sent).ThenBy(later => later.Digest, StringComparer.Ordinal).LastOrDefault();
    }

    public static bool IsSameSender(string one, string other) => Bare(one).Equals(Bare(other), StringComparison.OrdinalIgnoreCase);

    public static bool IsSameName(AlertReference one, AlertReference other) => one.Identifier == other.Identifier && one.Sent == other.Sent && IsSameSender(one.Sender, other.Sender);

    private static bool MayEnd(Heading later, Heading target) => (later.Status == AlertStatus.Actual || later.Status == target.Status) && IsSameSender(later.Name.Sender, target.Name.Sender);

    private static bool Ends(Heading later, Heading target) =>
        (later.Type == MessageType.Cancel || (later.Type == MessageType.Update && later.Name.Sent >= target.Name.Sent))
        && MayEnd(later, target)
        && !IsSameName(later.Name, target.Name)
        && later.References.Any(reference => Names(reference, target.Name) && (reference.Identifier != later.Name.Identifier || target.Name.Sent < later.Name.Sent));

    /// <summary>
    /// Some senders use an identifier again for each edition, so a reference reaches those up to its time, and never a later one.
    /// Some call themselves by another name in their references, and then the time must be exact.
    /// </summary>
    private static bool Names(AlertReference reference, AlertReference name) => reference.Identifier == name.Identifier
        && reference.Sent.ToUnixTimeSeconds() - name.Sent.ToUnixTimeSeconds() is var lag && (lag == 0 || (lag > 0 && IsSameSender(reference.Sender, name.Sender)));

    private static string Bare(string sender) => "mailto: https:// http:// www.".Split(' ')
        .Aggregate(sender.Trim(), (rest, prefix) => rest.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? rest[prefix.Length..] : rest).TrimEnd('/');
}
