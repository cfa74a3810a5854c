using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Ogc.Cap.Composing;

/// <param name="Sender">The sender of alerts that name none.</param>
/// <param name="SenderName">The agency, for people.</param>
/// <param name="NeedsApproval">Whether every alert needs a second person's.</param>
/// <param name="Zone">Of times that name none, and of those in an alert's words.</param>
internal sealed record AlertSettings(string? Sender, string? SenderName, bool NeedsApproval, TimeZoneInfo Zone);

/// <summary>Where drafts are written, by the gateway's commands and by the JSON API alike.</summary>
internal sealed class AlertDesk(LayerStore layers, AlertAreas areas, Phrasebook phrases, AlertSettings settings, IEnumerable<IAlertOutlet> outlets)
{
    /// <summary>All that <paramref name="change"/> does is committed, or none of it.</summary>
    public async Task<T> ChangeAsync<T>(Caller caller, string incident, Func<DraftTransaction, Task<T>> change, CancellationToken cancellation)
    {
        caller.Demand(Permission.SendAlerts);
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        await transaction.Connection.HoldAsync(LockSpace.Incident, incident, cancellation);
        var result = await change(new(transaction, incident, cancellation));
        await transaction.CommitAsync(CancellationToken.None);
        return result;
    }

    /// <summary>A language that has no phrases gives way to the default.</summary>
    public string Spoken(string? language) => phrases.Find(language) ?? Draft.DefaultLanguage;

    public Draft Blank(string incident, string message, string? language) => new(incident, message) { Language = Spoken(language) };

    public async Task<List<string>> ChannelsAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var names = new List<string>();
        foreach (var outlet in outlets)
        {
            names.AddRange(await outlet.ChannelsAsync(connection, cancellation));
        }

        return names;
    }

    /// <summary>Sets items by their names, in any spelling. Free text is in <paramref name="language"/>, or else in the draft's.</summary>
    public async Task<OwnAlert> SetAsync(DraftTransaction transaction, OwnAlert alert, IEnumerable<(string? Name, JsonNode? Value)> given, string? language)
    {
        var (draft, reading, narrower) = (DraftTransaction.Unsent(alert).Draft, new Reading(settings.Zone), (Visibility?)null);
        var items = new DraftItems(language is null ? draft.Language : phrases.Find(language) ?? (CapValues.IsLanguage(language) ? language : Draft.DefaultLanguage), reading);

        // The scenario comes first, so that a status given with it is held against it.
        foreach (var (item, value) in given.Select(each => (Item: DraftItems.NameOf(each.Name), each.Value)).OrderBy(each => each.Item != DraftItems.Scenario))
        {
            (draft, narrower) = item switch
            {
                DraftItems.Area => (await WithAreaAsync(transaction, draft, DraftItems.Unwrapped(value)), narrower),
                DraftItems.Channels => (draft with { Channels = await ChosenAsync(transaction, DraftItems.Listed(value, item)) }, narrower),
                DraftItems.Scenario => await WithScenarioAsync(transaction, draft, value),
                _ => (items.Set(draft, item, value), narrower),
            };
        }

        if (draft.Translations.FirstOrDefault(each => phrases.Find(each.Language) is null && (each.Headline is null || each.Content is null)) is { } bare)
        {
            throw new InputException($"There are no phrases in {bare.Language}, so it needs a person's headline and content.");
        }

        transaction.Warnings.AddRange(reading.Warnings);
        transaction.Warnings.AddRange(draft.Translations.Intersect(alert.Draft.Translations).Where(each => each.IsWritten && Said(alert.Draft) != Said(draft))
            .Select(each => $"A person's words in {each.Language} were written before this change. Check that they still hold."));
        return await transaction.SaveAsync(alert, draft, narrower);
    }

    /// <summary>What the phrases would say now, which a person's words stand in for.</summary>
    private Wording Said(Draft draft) => phrases.Compose(draft with { Translations = [] }, Draft.DefaultLanguage);

    /// <summary>An alert of an exercise stays one, whatever scenario it is given to later.</summary>
    private static async Task<(Draft, Visibility?)> WithScenarioAsync(DraftTransaction transaction, Draft draft, JsonNode? value)
    {
        if (new NumberShape(1, int.MaxValue) { IsWhole = true }.Read(value, DraftItems.Scenario, Reading.InUtc()) is not { } id)
        {
            return (draft with { Scenario = null }, null);
        }

        var reader = await RecordReader.OpenAsync(transaction.Connection, transaction.Caller, transaction.Cancellation);
        var stored = await reader.GetAsync(RecordKinds.Scenarios, (int)id);
        return (draft.Of(stored.As<Scenario>()), reader.Seen[stored.Audience]);
    }

    private async Task<Draft> WithAreaAsync(DraftTransaction transaction, Draft draft, JsonNode? value)
    {
        if (value is null || $"{value}".Trim() is "")
        {
            return draft with { Areas = [], People = null };
        }

        var found = await areas.ResolveAsync(value, transaction.Caller, transaction.Cancellation);
        transaction.Warnings.AddRange(found.Warnings);
        return draft with { Areas = [.. found.Areas.Select(area => area.Description is "" && draft.AreaName is { } kept ? area with { Description = kept } : area)], People = null };
    }

    private async Task<List<string>?> ChosenAsync(DraftTransaction transaction, List<string> given)
    {
        var known = await ChannelsAsync(transaction.Connection, transaction.Cancellation);
        return given is [] ? null : [.. given.Select(name => known.Find(each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no channel {Excerpt.Of(name)}. There are: {string.Join(", ", known)}.")).Distinct()];
    }
}
