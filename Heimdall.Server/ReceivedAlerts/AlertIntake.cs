using Heimdall.Data.Access;
using Heimdall.Data.Alerts.Received;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Received;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Npgsql;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary><paramref name="Ids"/> are those of all the document's alerts, new or known.</summary>
internal sealed record Reception(long[] Ids, int Stored, IReadOnlyList<string> Warnings);

/// <summary>The one way in for others' alerts: posted, imported or polled.</summary>
internal sealed class AlertIntake(Database database, LayerStore layers, ZoneFinder zones)
{
    private const int MaxAlerts = 5000, MaxReferences = 5000;

    public async Task<Reception> ReceiveAsync(CapDocument document, Visibility wanted, Caller caller, PolledFeed? feed, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        _ = caller.Sees(wanted) ? 0 : throw new InputException("You must belong to one of the groups that the alert is for.");
        var reading = document.Reading.Alerts.Count <= MaxAlerts ? document.Reading : throw new InputException($"A document can hold {MaxAlerts:N0} alerts.");
        var (ids, warnings, fresh) = (new List<long>(), reading.Warnings.ToList(), new List<NewMessage>());
        Visibility ReadersOf(Alert alert) => wanted.IsPublic && alert.Scope != AlertScope.Public ? Visibility.SignedIn : wanted;

        // A copy that is hidden from those who are meant to read this one does not stand for it.
        async Task<bool> IsKnownAsync(NpgsqlConnection connection, Alert alert, string digest, List<string> remarks)
        {
            var namesakes = (await MessageRows.NamedAsync(connection, [alert.Identifier], cancellation)).FindAll(each => Succession.IsSameName(each.Heading.Name, NameOf(alert)));
            var audiences = namesakes.Count == 0 ? [] : await Audiences.AllAsync(connection, cancellation);
            var seen = namesakes.FindAll(each => each.IsOwn || (feed is null ? caller.Sees(audiences[each.Audience]) : audiences[each.Audience].Admits(ReadersOf(alert))));
            if (seen.Find(each => each.Heading.Digest == digest) is not { } known)
            {
                remarks.AddRange(seen.Count == 0 ? [] : [seen.Exists(each => each.IsOwn)
                    ? "It has the sender, identifier and time of one of our own alerts, but says something else. It is kept, and is not in force."
                    : "Another message has the same sender, identifier and time, but says something else. Both are kept."]);
                return false;
            }

            ids.Add(known.Heading.Id);
            warnings.AddRange(feed is not null ? []
                : known.IsOwn ? [$"{Excerpt.Of(alert.Identifier)} is our own alert, and is not stored again."]
                : $"{audiences[known.Audience]}" != $"{ReadersOf(alert)}" ? [$"{Excerpt.Of(alert.Identifier)} is known already, and stays for: {audiences[known.Audience]}. Delete it first to change that."]
                : []);
            return true;
        }

        // Shapes are worked out before the writers' turn is taken, so that a large alert keeps none of ours from going out.
        foreach (var (alert, faults) in reading.Alerts.Zip(reading.Faults))
        {
            try
            {
                var (digest, readers, remarks) = (MessageRows.DigestOf(Checked(alert)), ReadersOf(alert), new List<string>());
                int audience;
                bool posesAsOurs;
                await using (var connection = await database.ConnectAsync(cancellation))
                {
                    if (await IsKnownAsync(connection, alert, digest, []))
                    {
                        continue;
                    }

                    audience = await Audiences.IdAsync(connection, readers, cancellation);
                    var ours = (await MessageRows.NamedAsync(connection, [alert.Identifier], cancellation)).Where(each => each.IsOwn);
                    posesAsOurs = ours.Any(each => Succession.IsSameName(each.Heading.Name, NameOf(alert)));
                }

                remarks.AddRange(readers.IsPublic != wanted.IsPublic ? [$"The alert's scope is {alert.Scope}, so it is for signed-in users and not public."] : []);
                remarks.AddRange(Doubts(alert));
                remarks.AddRange(alert.Sent > DateTimeOffset.UtcNow.AddMinutes(1) ? [$"The message is dated {CapValues.Format(alert.Sent)}, which is still to come, and may take effect only then. The sender's clock or offset may be wrong."] : []);
                var placed = posesAsOurs ? [] : await zones.FindAsync(alert, readers, remarks, cancellation);
                warnings.AddRange(remarks);
                fresh.Add(new(alert, digest, audience, feed is null ? caller.Name : $"feed {feed.Name}", placed, [.. faults, .. remarks]));
            }
            catch (InputException mistake) when (reading.Alerts.Count > 1)
            {
                warnings.Add($"The alert {Excerpt.Of(alert.Identifier)} is left out. {mistake.Message}");
            }
        }

        var stored = 0;
        if (fresh.Count > 0)
        {
            await using var transaction = await layers.BeginAsync(caller, cancellation);
            var connection = transaction.Connection;

            // One that could not be read may be private too.
            var whole = await Audiences.IdAsync(connection, wanted.IsPublic && reading.HasUnread ? Visibility.SignedIn : Visibility.MostRestricted([.. reading.Alerts.Select(ReadersOf)]), cancellation);
            await AlertLayers.HoldAsync(transaction, cancellation);
            long? original = null;
            foreach (var message in fresh)
            {
                var remarks = new List<string>();
                if (!await IsKnownAsync(connection, message.Alert, message.Digest, remarks))
                {
                    original ??= await connection.ScalarAsync<long>(new Sql($"INSERT INTO {MessageRows.Originals} (audience, content) VALUES ($1, $2) RETURNING id", whole, document.Original), cancellation);
                    ids.Add(await MessageRows.AddAsync(connection, message with { Warnings = CapReader.Shortened([.. remarks, .. message.Warnings]) }, null, original, cancellation));
                    await MessageRows.SettleAsync(connection, message.Alert.Identifier, message.Alert.References, cancellation);
                    warnings.AddRange(remarks);
                    stored++;
                }
            }

            await AlertLayers.RefreshAsync(transaction, cancellation);
            await transaction.CommitAsync(cancellation);
        }

        return new([.. ids.Distinct()], stored, CapReader.Shortened(warnings));
    }

    private static AlertReference NameOf(Alert alert) => new(alert.Sender, alert.Identifier, alert.Sent);

    private static Alert Checked(Alert alert) => Math.Max(alert.Identifier.Length, alert.Sender.Length) <= MessageRows.MaxName && alert.References.Count <= MaxReferences ? alert
        : throw new InputException($"An alert's identifier and sender can have {MessageRows.MaxName} characters each, and it can refer to {MaxReferences:N0} others.");

    private static IEnumerable<string> Doubts(Alert alert) => alert.Type is not (MessageType.Update or MessageType.Cancel) ? (alert.Infos.Count == 0 ? ["The message has no info block, and warns of nothing."] : [])
        : alert.References.Count == 0 ? [$"The {alert.Type} refers to no other message, and so ends none."]
        : alert.References.Where(reference => !Succession.IsSameSender(reference.Sender, alert.Sender))
            .Select(reference => $"A reference names the sender {Excerpt.Of(reference.Sender)}. It can end only a message that came from {Excerpt.Of(alert.Sender)}.");
}
