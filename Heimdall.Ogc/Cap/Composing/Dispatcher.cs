using System.Xml.Linq;
using Heimdall.Data.Access;
using Heimdall.Data.Alerts;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Ogc.Cap.Composing;

/// <summary>A draft as it would go out now, and the messages whose place it would take. <paramref name="Earlier"/> has those and all before them.</summary>
internal sealed record Prospect(OwnAlert Own, Draft Draft, IReadOnlyList<OwnAlert> Followed, IReadOnlyList<OwnAlert> Earlier)
{
    public bool AwaitsApproval => Own.Sent is null && Draft.NeedsApproval && Own.ApprovedBy is null;

    public List<string> Cautions() => Own.Sent is null ? Draft.Cautions([.. Followed.Select(each => each.Draft)]) : [];
}

/// <summary>Approves and sends alerts. Sending records the alert and all its deliveries in one transaction.</summary>
internal sealed class Dispatcher(AlertDesk desk, Phrasebook phrases, CapSigner signer, AlertSettings settings, AccountStore accounts, IEnumerable<IAlertOutlet> outlets)
{
    public static string AddressOf(string root, string identifier) => $"{root}/cap/alerts/{identifier}";

    /// <summary>An update, a cancellation or a release that names no message is of the incident's only standing one. With several, none is guessed.</summary>
    public async Task<Prospect> ProspectAsync(NpgsqlConnection connection, OwnAlert alert, Caller caller, CancellationToken cancellation)
    {
        if (alert.Sent is not null)
        {
            return new(alert, alert.Draft, [], []);
        }

        var draft = alert.Draft;
        var sent = draft is { Purpose: null or Purpose.Alert, References: [] } ? [] : await OwnAlerts.SelectAsync(connection, caller, "a.incident = $3 AND a.sent IS NOT NULL", [draft.Incident], cancellation);
        var followed = draft.References is not [] ? sent.FindAll(each => draft.References.Contains(each.Draft.Message) || draft.References.Contains(each.Identifier))
            : sent.FindAll(each => each is { Stands: true, Draft.Purpose: not Purpose.Release }) is [var only] ? [only]
            : [];
        var names = new HashSet<string>();
        for (var round = followed; round.Count > 0;)
        {
            var before = round.Where(each => names.Add(each.Draft.Message)).SelectMany(each => each.Draft.References).ToHashSet();
            round = sent.FindAll(each => before.Contains(each.Draft.Message));
        }

        // A scenario can be made an exercise after its alert was drafted.
        if ((draft.Scenario is { } id ? [.. draft.Origins.Union([id])] : draft.Origins) is [_, ..] ids)
        {
            var scenarios = await (await RecordReader.OpenAsync(connection, Caller.CommandLine, cancellation)).FindAsync(RecordKinds.Scenarios, ids);
            draft = scenarios.Aggregate(draft, (so, each) => so.Of(each.As<Scenario>())) with { Scenario = draft.Scenario };
        }

        draft = draft.Following([.. followed.Select(each => each.Draft)], language => phrases.Find(language) is not null);
        return new(alert, draft with { Sender = draft.Sender ?? settings.Sender, NeedsApproval = draft.NeedsApproval || settings.NeedsApproval }, followed, sent.FindAll(each => names.Contains(each.Draft.Message)));
    }

    /// <summary>The CAP that was sent, or that a draft would give.</summary>
    public async Task<byte[]> CapAsync(NpgsqlConnection connection, Prospect prospect, string? language, string root, CancellationToken cancellation)
    {
        var draft = language is null ? prospect.Draft : prospect.Draft with { Language = language };
        return await OwnAlerts.CapAsync(connection, prospect.Own, cancellation) ?? Ows.OwsResponse.Utf8(new XDocument(CapWriter.Write(
            Compose(prospect with { Draft = draft }, IsoTime.Now, await OwnAlerts.AttachmentsAsync(connection, prospect.Own, cancellation), root) with { Note = "A draft, which has not been sent." })));
    }

    public async Task<OwnAlert> ApproveAsync(DraftTransaction transaction, OwnAlert alert)
    {
        var prospect = await ReadyAsync(transaction, alert);
        return alert.Authors[^1] == transaction.Caller.Name
            ? throw new ConflictException("You changed this alert last, so another person must approve it.")
            : await transaction.ApproveAsync(alert, prospect.Draft);
    }

    public async Task<OwnAlert> SendAsync(DraftTransaction transaction, OwnAlert alert, string root)
    {
        var (prospect, connection, cancellation) = (await ReadyAsync(transaction, alert), transaction.Connection, transaction.Cancellation);
        if (prospect.AwaitsApproval)
        {
            throw new ConflictException("The alert was not sent: it needs the approval of a second person.");
        }

        var known = await desk.ChannelsAsync(connection, cancellation);
        var gone = (prospect.Draft.Channels ?? []).Except(known).ToList();
        var draft = prospect.Draft with { Channels = [.. (prospect.Draft.Channels ?? known).Except(gone)] };
        transaction.Warnings.AddRange(draft.Channels.Count == 0 && gone.Count > 0
            ? throw new InputException($"The alert was not sent: its channels, {string.Join(", ", gone)}, are no longer there.")
            : gone.Select(name => $"The channel {name} is no longer there."));
        transaction.Warnings.AddRange(prospect.Cautions());
        transaction.Warnings.AddRange(await UnknownAsync(draft, cancellation));
        transaction.Warnings.AddRange(draft is { Expires: null, Purpose: Purpose.Alert or Purpose.Update } ? ["The alert has no expirationDate, so it stands until it is cancelled."] : []);

        var composer = new AlertComposer(phrases);
        transaction.Warnings.AddRange(prospect.Followed.SelectMany(each => composer.LanguagesOf(each.Draft)).Distinct()
            .Where(language => !composer.LanguagesOf(draft).Exists(own => Languages.AreSame(own, language)))
            .Select(language => $"The earlier message was also in {language}, and this one is not."));

        var (now, attachments) = (IsoTime.Now, await OwnAlerts.AttachmentsAsync(connection, alert, cancellation));
        var message = Compose(prospect with { Draft = draft }, now, attachments, root);
        var cap = signer.Write(CapWriter.Write(message));
        var sent = await transaction.MarkSentAsync(alert, draft, now, cap, prospect.Followed);
        foreach (var outlet in outlets)
        {
            transaction.Warnings.AddRange(await outlet.SendAsync(transaction.Layers, new(sent, message, cap, attachments, prospect.Followed, root), cancellation));
        }

        return sent;
    }

    /// <summary>One cancellation for each set of readers, so that no private message is told of to others. One that needs approval is left as a draft.</summary>
    public async Task<List<OwnAlert>> CancelAsync(DraftTransaction transaction, IReadOnlyList<OwnAlert> ended, string? message, string root)
    {
        var made = new List<OwnAlert>();
        foreach (var same in ended.GroupBy(each => (each.Draft.Status, each.Draft.Scope, each.Draft.Scope == AlertScope.Public ? "" : string.Join('\n', each.Draft.Addresses.Order(StringComparer.Ordinal)))))
        {
            var (first, name) = (same.First().Draft, message);
            for (var n = 1; name is null || await transaction.FindAsync(name) is not null; n++)
            {
                name = $"{first.Message[..Math.Min(first.Message.Length, DraftTransaction.MaxId - 20)]}-cancel{(n > 1 ? $"-{n}" : "")}";
            }

            var draft = new Draft(first.Incident, name) { Purpose = Purpose.Cancel, References = [.. same.Select(each => each.Draft.Message)], Language = first.Language };
            var alert = await transaction.AddAsync(draft, Visibility.SignedIn);
            made.Add((await ReadyAsync(transaction, alert)).AwaitsApproval ? alert : await SendAsync(transaction, alert, root));
        }

        return made;
    }

    private Alert Compose(Prospect prospect, DateTime sent, List<Attachment> attachments, string root)
    {
        DateTimeOffset Local(DateTime time) => TimeZoneInfo.ConvertTime(new DateTimeOffset(time), settings.Zone);

        // A reference must repeat the time as its message has it, which is not the zone's business if that has been changed since.
        var references = prospect.Earlier.Select(each => new AlertReference(each.Draft.Sender!, each.Identifier, new DateTimeOffset(each.Sent!.Value).ToOffset(each.Draft.SentOffset ?? default)));
        return new AlertComposer(phrases).Compose(prospect.Draft, new(prospect.Own.Identifier, Local(sent), AddressOf(root, prospect.Own.Identifier), settings.SenderName, [.. references], attachments));
    }

    private async Task<Prospect> ReadyAsync(DraftTransaction transaction, OwnAlert alert)
    {
        var prospect = await ProspectAsync(transaction.Connection, DraftTransaction.Unsent(alert), transaction.Caller, transaction.Cancellation);
        if (alert.Draft.References.FirstOrDefault(name => !prospect.Followed.Any(each => each.Draft.Message == name || each.Identifier == name)) is { } unknown)
        {
            throw new InputException($"The incident has no sent message {Excerpt.Of(unknown)} to refer to.");
        }

        if (prospect.Followed.FirstOrDefault(each => !each.Stands) is { } over)
        {
            throw new ConflictException($"The message {Excerpt.Of(over.Draft.Message)} " + (over.Ended is var (later, _) ? $"has been {over.State} by {Excerpt.Of(later)}. Refer to that one." : "is a cancellation."));
        }

        if (prospect is { Draft.Purpose: Purpose.Release, Followed: [] }
            && (await OwnAlerts.SelectAsync(transaction.Connection, transaction.Caller, "a.incident = $3", [alert.Draft.Incident], transaction.Cancellation)).Exists(each => each is { Stands: true, Draft.Purpose: not Purpose.Release }))
        {
            throw new InputException("The incident has several standing messages. Say in references which of them the all-clear is for.");
        }

        prospect.Draft.Check([.. prospect.Followed.Select(each => each.Draft)], DateTimeOffset.UtcNow);
        return prospect with { Draft = prospect.Draft with { SentOffset = settings.Zone.GetUtcOffset(DateTime.UtcNow) } };
    }

    /// <summary>A misspelt group would otherwise be alerted in silence. An address may rightly be another system's, so it is no error.</summary>
    private async Task<IEnumerable<string>> UnknownAsync(Draft draft, CancellationToken cancellation)
    {
        var users = draft.Scope == AlertScope.Public ? null : (await accounts.UsersAsync(cancellation)).ConvertAll(account => account.Caller with { Role = Role.Responder });
        return draft.Addresses.Where(address => users?.Exists(user => user.Sees((draft with { Addresses = [address] }).Readers([]))) == false)
            .Select(address => $"No user of this server is {Excerpt.Of(address)} or in a group of that name.");
    }
}
