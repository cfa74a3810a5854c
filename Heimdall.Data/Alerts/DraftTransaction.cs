using System.Text.Json;
using System.Text.RegularExpressions;
using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Alerts;

/// <summary>Changes to the drafts of one incident, which is held so that two people cannot both send or both supersede a message.</summary>
internal sealed partial class DraftTransaction(LayerTransaction layers, string incident, CancellationToken cancellation)
{
    public const int MaxId = 200;

    public LayerTransaction Layers => layers;

    public NpgsqlConnection Connection => layers.Connection;

    public Caller Caller => layers.Caller;

    public CancellationToken Cancellation => cancellation;

    public List<string> Warnings { get; } = [];

    public static string CheckedId(string? id, string name) => string.IsNullOrWhiteSpace(id) || id.Trim() == "null" ? throw new InputException($"{name} is needed, and cannot be null.")
        : id.Length > MaxId || id.Any(char.IsControl) ? throw new InputException($"{name} holds up to {MaxId} characters, and no control characters.")
        : id.Trim();

    public async Task<OwnAlert?> FindAsync(string message) =>
        (await OwnAlerts.SelectAsync(Connection, Caller, "a.incident = $3 AND a.message = $4", [incident, message], cancellation)).FirstOrDefault();

    public async Task<OwnAlert> GetAsync(string message) => await FindAsync(message) ?? throw new NotFoundException($"The incident {Excerpt.Of(incident)} has no message {Excerpt.Of(message)}.");

    /// <summary>For a message that is given no id: the next number in the incident.</summary>
    public async Task<string> NextMessageAsync() => $"{await Connection.ScalarAsync<long>(
        new Sql($"SELECT coalesce(max(CASE WHEN message ~ '^[0-9]{{1,15}}$' THEN message::bigint END), 0) + 1 FROM {OwnAlerts.Table} WHERE incident = $1", incident), cancellation)}";

    /// <summary><paramref name="visibility"/> says which operators may work on it.</summary>
    public async Task<OwnAlert> AddAsync(Draft draft, Visibility visibility)
    {
        // A draft is never public, even if all that it is made from is.
        var audience = await Audiences.IdAsync(Connection, visibility with { IsPublic = false }, cancellation);
        var identifier = $"{Unfit().Replace(draft.Incident, "_")}.{Unfit().Replace(draft.Message, "_")}";
        foreach (var candidate in new[] { identifier, $"{identifier}.{Guid.NewGuid():N}" })
        {
            var add = new Sql(
                $"INSERT INTO {OwnAlerts.Table} (incident, message, identifier, draft, audience, authors) VALUES ($1, $2, $3, $4::json, $5, $6) ON CONFLICT DO NOTHING",
                incident, draft.Message, candidate, JsonSerializer.Serialize(draft, Draft.Json), audience, new[] { Caller.Name });
            if (await Connection.ExecuteAsync(add, cancellation) > 0)
            {
                return await GetAsync(draft.Message);
            }
        }

        throw new ConflictException($"The message id {Excerpt.Of(draft.Message)} is taken in this incident. Choose another.");
    }

    /// <summary>Any change takes an approval back, and one that makes the drawn map untrue removes it.</summary>
    public async Task<OwnAlert> SaveAsync(OwnAlert alert, Draft draft, Visibility? narrower = null)
    {
        var audience = narrower is null ? alert.Audience : await Audiences.IdAsync(Connection, Visibility.MostRestricted([alert.Visibility, narrower]), cancellation);
        await ChangeAsync(alert, "draft = $2::json, audience = $3, authors = array_remove(authors, $4) || $4::text, approved_by = NULL", JsonSerializer.Serialize(draft, Draft.Json), audience, Caller.Name);
        var changed = !draft.Areas.SequenceEqual(alert.Draft.Areas) ? "area" : draft.Status != alert.Draft.Status ? "status" : null;
        if (changed is not null && await DetachAsync(alert, Attachments.MapName) > 0)
        {
            Warnings.Add($"The map {Attachments.MapName} was removed, since it was drawn for the earlier {changed}.");
        }

        return await GetAsync(draft.Message);
    }

    /// <summary>One of the same name is replaced.</summary>
    public async Task<OwnAlert> AttachAsync(OwnAlert alert, Attachment file)
    {
        var saved = await SaveAsync(alert, alert.Draft);
        var others = (await OwnAlerts.AttachmentsAsync(Connection, alert, cancellation)).FindAll(other => other.Name != file.Name);
        if (others.Count >= Attachments.MaxFiles || others.Sum(other => (long)other.Content.Length) + file.Content.Length > Attachments.MaxMegabytes << 20)
        {
            throw new InputException($"An alert can have {Attachments.MaxFiles} attachments, of {Attachments.MaxMegabytes} MB together.");
        }

        await DetachAsync(saved, file.Name);
        await Connection.ExecuteAsync(new Sql("INSERT INTO heimdall_records.alert_attachments VALUES ($1, $2, $3, $4)", alert.Id, file.Name, file.MediaType, file.Content), cancellation);
        return saved;
    }

    /// <summary>With no name, all of them. The draft must have been saved in this transaction, which checks that it is one.</summary>
    public Task<int> DetachAsync(OwnAlert alert, string? name) =>
        Connection.ExecuteAsync(new Sql("DELETE FROM heimdall_records.alert_attachments WHERE alert = $1 AND name = coalesce($2::text, name)", alert.Id, name), cancellation);

    /// <summary><paramref name="draft"/> is the one that was shown, with what it takes from earlier messages, so that later ones cannot change what was approved.</summary>
    public async Task<OwnAlert> ApproveAsync(OwnAlert alert, Draft draft)
    {
        await ChangeAsync(alert, "draft = $2::json, approved_by = $3", JsonSerializer.Serialize(draft, Draft.Json), Caller.Name);
        return await GetAsync(draft.Message);
    }

    public async Task RemoveAsync(OwnAlert alert) => await Connection.ExecuteAsync(new Sql($"DELETE FROM {OwnAlerts.Table} WHERE id = $1", Unsent(alert).Id), cancellation);

    public async Task<OwnAlert> MarkSentAsync(OwnAlert alert, Draft draft, DateTime sent, byte[] cap, IReadOnlyList<OwnAlert> ended)
    {
        var readers = draft.Readers(alert.Authors.Concat([alert.ApprovedBy, Caller.Name]).OfType<string>());
        await ChangeAsync(
            alert, "draft = $2::json, audience = $3, sent = $4, sent_by = $5, expires = $6, cap = $7",
            JsonSerializer.Serialize(draft, Draft.Json), await Audiences.IdAsync(Connection, readers, cancellation), sent, Caller.Name, draft.Expires?.UtcDateTime, cap);
        await Connection.ExecuteAsync(new Sql($"UPDATE {OwnAlerts.Table} SET ended_by = $1 WHERE id = ANY($2)", alert.Id, ended.Select(each => each.Id).ToArray()), cancellation);
        return await GetAsync(draft.Message);
    }

    public static OwnAlert Unsent(OwnAlert alert) => alert.Sent is not { } sent ? alert
        : throw new ConflictException($"The message {Excerpt.Of(alert.Draft.Message)} was sent at {sent:u}, and never changes. Send an update or a cancellation under a new message id.");

    private Task<int> ChangeAsync(OwnAlert alert, string settings, params object?[] values) =>
        Connection.ExecuteAsync(new Sql($"UPDATE {OwnAlerts.Table} SET modified = DEFAULT, {settings} WHERE id = $1", [Unsent(alert).Id, .. values]), cancellation);

    /// <summary>An identifier stands in addresses, file names and other messages' references.</summary>
    [GeneratedRegex("[^A-Za-z0-9_-]")]
    private static partial Regex Unfit();
}
