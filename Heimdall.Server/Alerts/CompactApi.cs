using System.Text.Json;
using Heimdall.Domain.Alerts.Compact;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Alerts;

/// <summary>The receiver's part of the compact form: puts a message into words. Nothing is looked up or kept, so anyone may ask.</summary>
internal sealed class CompactApi(Phrasebook phrases) : IPlainApi, IRequestHandler
{
    public IEnumerable<(PlainRoute Route, IRequestHandler Handler)> Routes =>
        [(new("/cap/compact", HttpMethods.Post, "The words and fields of the compact alert whose bytes are the body, in the language that ?language= names"), this)];

    public bool ReadsOwnBody => true;

    public static byte[] Json(CompactAlert alert, Wording words)
    {
        var draft = alert.Draft;
        return JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                words.Language,
                words.Event,
                words.Headline,
                words.Description,
                words.Instruction,
                Fields = new
                {
                    Id = draft.Message,
                    draft.Sender,
                    draft.Incident,
                    alert.Sent,
                    draft.Status,
                    draft.Purpose,
                    draft.Scope,
                    alert.Earlier,
                    draft.References,
                    draft.Event,
                    draft.Severity,
                    draft.Certainty,
                    draft.Urgency,
                    ResponseType = draft.Response,
                    draft.Onset,
                    draft.Expires,
                    draft.People,
                    Area = CapJson.Area(draft.Areas[0]),
                    draft.EventText,
                    draft.SeverityText,
                    draft.Instruction,
                    Translations = draft.Translations.Select(each => new { each.Language, each.Headline, each.Content, each.Instruction }),
                },
            },
            CapJson.Options);
    }

    /// <summary>By default in the first of the configured languages.</summary>
    public Wording Words(CompactAlert alert, string? language)
    {
        var tag = string.IsNullOrWhiteSpace(language) ? phrases.Languages.Append(Draft.DefaultLanguage).First() : DraftItems.Tag(language);
        return phrases.Find(tag) is not null || alert.Draft.Translations.Any(each => Languages.AreSame(each.Language, tag)) ? phrases.Compose(alert.Draft, tag)
            : throw new InputException($"There are no phrases for {tag}, and the alert has no translation into it. Ask for one of: {string.Join(", ", phrases.Languages)}.");
    }

    public Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var alert = CompactReader.Read(request.Body);
        return Task.FromResult(OwsResponse.Bytes("application/json", Json(alert, Words(alert, request.Kvp["language"]))));
    }

    public OwsResponse Report(OwsException failure, OwsRequest request) => JsonApiDocument.Error(failure, request.Kvp);
}
