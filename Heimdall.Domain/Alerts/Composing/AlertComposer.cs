using System.Security.Cryptography;
using Heimdall.Domain.Alerts.Phrases;

namespace Heimdall.Domain.Alerts.Composing;

/// <summary>What a draft needs besides itself to be a message. <paramref name="Address"/> is where the message can be read.</summary>
internal sealed record Envelope(string Identifier, DateTimeOffset Sent, string Address, string? SenderName, IReadOnlyList<AlertReference> References, IReadOnlyList<Attachment> Attachments);

/// <summary>Makes a CAP message of a draft, with an info block for each language. Of an incomplete draft it shows what there is.</summary>
internal sealed class AlertComposer(Phrasebook phrases)
{
    public const string EventCode = "heimdall:event", FreeText = "heimdall:freeText", People = "heimdall:people";

    public List<string> LanguagesOf(Draft draft) => [.. draft.Translations.Select(translation => translation.Language).Concat(phrases.Languages)
        .Where(language => !draft.RemovedLanguages.Any(removed => Languages.AreSame(removed, language))).Prepend(draft.Language)
        .Aggregate(new List<string>(), (all, language) => all.Exists(other => Languages.AreSame(other, language)) ? all : [.. all, language])];

    public Alert Compose(Draft draft, Envelope envelope)
    {
        var type = draft.Purpose == Purpose.Cancel ? MessageType.Cancel : envelope.References.Count > 0 || draft.Purpose == Purpose.Update ? MessageType.Update : MessageType.Alert;
        return new(envelope.Identifier, draft.Sender ?? new Uri(envelope.Address).Host, envelope.Sent, draft.Status, type, draft.Scope ?? AlertScope.Private)
        {
            Addresses = draft.Scope == AlertScope.Public ? [] : draft.Addresses,
            Note = draft.Status == AlertStatus.Actual ? null : $"{draft.Status}: this is not a real alert.",
            References = envelope.References,
            Incidents = [draft.Incident],
            Infos = [.. LanguagesOf(draft).Select((language, i) => Info(draft, envelope, language, enclosesFiles: i == 0))],
        };
    }

    private static AlertCategory CategoryOf(AlertEvent? code) => code switch
    {
        AlertEvent.Earthquake or AlertEvent.Landslide or AlertEvent.Avalanche => AlertCategory.Geo,
        AlertEvent.HeavyRain or AlertEvent.Flood or AlertEvent.FlashFlood or AlertEvent.Storm or AlertEvent.ExtremeHeat => AlertCategory.Met,
        AlertEvent.Explosion or AlertEvent.ToxicCloud => AlertCategory.CBRNE,
        AlertEvent.TerroristAttack => AlertCategory.Security,
        AlertEvent.ForestFire => AlertCategory.Fire,
        AlertEvent.TrainCrash or AlertEvent.TrafficAccident => AlertCategory.Transport,
        AlertEvent.DamFailure => AlertCategory.Infra,
        _ => AlertCategory.Other,
    };

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5350", Justification = "CAP's digest is SHA-1.")]
    private static AlertResource Resource(Attachment file, string address, bool isEnclosed) => new(file.Name, file.MediaType)
    {
        Size = file.Content.Length,
        Uri = $"{address}/files/{Uri.EscapeDataString(file.Name)}",
        Content = isEnclosed ? file.Content : null,
        Digest = Convert.ToHexStringLower(SHA1.HashData(file.Content)),
    };

    private AlertInfo Info(Draft draft, Envelope envelope, string language, bool enclosesFiles)
    {
        var words = phrases.Compose(draft, language);
        return new(words.Event, draft.Urgency ?? Urgency.Unknown, draft.Severity ?? AlertSeverity.Unknown, draft.Certainty ?? Certainty.Unknown)
        {
            Language = words.Language,
            Categories = [CategoryOf(draft.Event)],
            ResponseTypes = draft.Response is { } response ? [response] : [],
            EventCodes = draft.Event is { } code ? [new(EventCode, $"{code}")] : [],
            Onset = draft.Onset,
            Expires = draft.Expires,
            SenderName = envelope.SenderName,
            Headline = words.Headline,
            Description = words.Description,
            Instruction = words.Instruction,
            Web = draft.Web ?? envelope.Address,
            Parameters = [new(FreeText, draft.HasFreeText ? "true" : "false"), .. draft.People is { } people ? [new(People, $"{people}")] : Array.Empty<NamedValue>()],
            Resources = [.. envelope.Attachments.Select(file => Resource(file, envelope.Address, enclosesFiles)), .. draft.Uris.Select(uri => new AlertResource(uri, "text/html") { Uri = uri })],
            Areas = draft.Areas is [] && draft.AreaName is { } name ? [new(name)] : [.. draft.Areas.Select(area => area.Description is "" ? area with { Description = words.Event } : area)],
        };
    }
}
