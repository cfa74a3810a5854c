using System.Text;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Ogc.Ows;
using static System.Net.WebUtility;

namespace Heimdall.Ogc.Cap.Feeds;

/// <summary>An alert for a browser: small enough for a bad connection, with no script.</summary>
internal static class AlertPage
{
    public const string MediaType = "text/html";

    private const string Style = "body{font:1.15em/1.45 sans-serif;max-width:40em;margin:1em auto;padding:0 1em;overflow-wrap:break-word}h1{font-size:1.4em}p{white-space:pre-line}"
        + "img{max-width:100%}.mark{background:#fd4;color:#000;padding:.6em;font-weight:bold}footer{font-size:.8em;border-top:1px solid #888}";

    /// <summary>Why it no longer stands; null if it does.</summary>
    public static string? Lapse(OwnAlert alert, Vocabulary words) =>
        alert.Ended is var (_, purpose) ? words.Say(purpose == Purpose.Cancel ? "lapse.Cancelled" : "lapse.Replaced") : alert.Draft.Expires < DateTimeOffset.UtcNow ? words.Say("lapse.Expired") : null;

    /// <summary><paramref name="alerts"/> is what the addresses of alerts start with, and <paramref name="later"/> the identifier of the one that now has its place.</summary>
    public static OwsResponse Of(Bulletin bulletin, BulletinText text, Phrasebook phrases, IEnumerable<(string Name, string MediaType)> files, string alerts, string? later)
    {
        static string Link(string address, string? words) => $"<a href=\"{HtmlEncode(address)}\">{HtmlEncode(words)}</a>";
        static string In(string address, string language) => $"{address}?language={Uri.EscapeDataString(language)}";
        var (own, self, lapse) = (bulletin.Own, $"{alerts}/{bulletin.Own.Identifier}", Lapse(bulletin.Own, phrases.In(text.Language)));
        var shown = files.Select(file => (file.Name, file.MediaType, Address: $"{self}/files/{Uri.EscapeDataString(file.Name)}")).Select(file =>
            $"<p>{(file.MediaType.StartsWith("image/", StringComparison.Ordinal) ? $"<img src=\"{HtmlEncode(file.Address)}\" alt=\"{HtmlEncode(file.Name)}\">" : Link(file.Address, file.Name))}</p>");
        var sent = new DateTimeOffset(own.Sent!.Value).ToOffset(own.Draft.SentOffset ?? default);
        var page = $"""
            <!DOCTYPE html>
            <html lang="{HtmlEncode(text.Language)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(MessageText.Joined(" ", lapse, text.Headline))}</title><style>{Style}</style></head><body>
            {(lapse is null ? "" : $"<p class=\"mark\">{(later is null ? HtmlEncode(lapse) : Link(In($"{alerts}/{later}", text.Language), lapse))}</p>")}
            <h1 dir="auto"{(own.Draft.Status == AlertStatus.Actual ? "" : " class=\"mark\"")}>{HtmlEncode(text.Headline)}</h1>
            <p dir="auto">{HtmlEncode(text.Description)}</p>
            <p dir="auto"><strong>{HtmlEncode(text.Instruction)}</strong></p>
            {string.Concat(shown)}{string.Concat(own.Draft.Uris.Select(uri => $"<p>{(uri.StartsWith("http", StringComparison.OrdinalIgnoreCase) ? Link(uri, uri) : HtmlEncode(uri))}</p>"))}
            <footer><p>{HtmlEncode(text.SenderName ?? own.Draft.Sender)}, {sent:yyyy-MM-dd HH:mm} UTC{sent:zzz}</p>
            <p>{string.Join(" · ", bulletin.Texts.Select(other => Link(In(self, other.Language), other.Language)).Append(Link($"{self}?format=cap", "CAP")))}</p></footer></body></html>
            """;
        return OwsResponse.Bytes($"{MediaType}; charset=UTF-8", Encoding.UTF8.GetBytes(page)) with
        {
            Headers =
            [
                ("Content-Language", text.Language), ("Vary", "Accept, Accept-Encoding, Accept-Language, Authorization"), ("Referrer-Policy", "no-referrer"),
                ("Content-Security-Policy", $"default-src 'none'; img-src 'self' {new Uri(alerts).GetLeftPart(UriPartial.Authority)}; style-src 'unsafe-inline'; frame-ancestors 'self'"),
            ],
        };
    }
}
