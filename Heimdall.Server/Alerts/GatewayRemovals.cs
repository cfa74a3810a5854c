using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.Alerts;

/// <summary>What /IG/reset takes away: a draft's items, a language, a resource, or messages that were sent.</summary>
internal sealed class GatewayRemovals(Dispatcher dispatcher, Phrasebook phrases, PublicAddress address)
{
    public static async Task<OwnAlert> AllAsync(DraftTransaction transaction, GatewayBody body)
    {
        var alert = await transaction.GetAsync(body.Message);
        var blank = await transaction.SaveAsync(alert, alert.Draft.Reset());
        await transaction.DetachAsync(blank, null);
        return blank;
    }

    public static async Task<JsonObject> ResourceAsync(DraftTransaction transaction, GatewayBody body)
    {
        var (alert, named) = (await transaction.GetAsync(body.Message), Named(body));
        var saved = await transaction.SaveAsync(alert, alert.Draft with { Uris = [.. alert.Draft.Uris.Where(uri => uri != (named ?? uri))] });
        var count = await transaction.DetachAsync(saved, named) + alert.Draft.Uris.Count - saved.Draft.Uris.Count;
        return new() { ["ack"] = count > 0 ? $"Removed: {named ?? "all resources"}." : throw new InputException($"The alert has no resource{(named is null ? "" : $" {Excerpt.Of(named)}")}.") };
    }

    public async Task<JsonObject> LanguageAsync(DraftTransaction transaction, GatewayBody body)
    {
        var alert = await transaction.GetAsync(body.Message);
        var (draft, language) = (alert.Draft, DraftItems.Tag(Named(body) ?? throw new InputException("itemValue must be the language's code.")));
        if (!new AlertComposer(phrases).LanguagesOf(draft).Skip(1).Concat(draft.Translations.Select(own => own.Language)).Any(own => Languages.AreSame(own, language)))
        {
            throw new InputException($"The alert has no additional language {language}.");
        }

        await transaction.SaveAsync(alert, draft with
        {
            Translations = [.. draft.Translations.Where(own => !Languages.AreSame(own.Language, language))],
            RemovedLanguages = [.. draft.RemovedLanguages.Union([language])],
        });
        return new() { ["ack"] = $"The language {language} was removed." };
    }

    /// <summary>With no list, it is the body's own message that is cancelled.</summary>
    public async Task<JsonObject> CancelAsync(DraftTransaction transaction, GatewayBody body)
    {
        var ended = new List<OwnAlert>();
        foreach (var message in DraftItems.Listed(DraftItems.Unwrapped(body.Value), "itemValue") is [_, ..] listed ? listed : [body.Message])
        {
            ended.Add(await transaction.GetAsync(message));
        }

        var made = await dispatcher.CancelAsync(transaction, ended, body.OptionalMessage, address.Root);
        string[] Of(bool isSent) => [.. made.Where(each => each.Sent is not null == isSent).SelectMany(each => each.Draft.References)];
        string?[] told =
        [
            Of(true) is [_, ..] over ? $"Cancelled: {string.Join(", ", over)}." : null,
            Of(false) is [_, ..] waiting ? $"NOT yet cancelled: {string.Join(", ", waiting)}. Approve and dispatch {string.Join(", ", made.Where(each => each.Sent is null).Select(each => each.Draft.Message))}." : null,
        ];
        return new() { ["ack"] = string.Join(' ', told.OfType<string>()), ["cancelled"] = JsonSerializer.SerializeToNode(Of(true)), ["messageIds"] = JsonSerializer.SerializeToNode(made.Select(each => each.Draft.Message)) };
    }

    private static string? Named(GatewayBody body) => (string?)new TextShape(2000).Read(body.Value, "itemValue", Reading.InUtc());
}
