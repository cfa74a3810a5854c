using System.Xml.Linq;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Cap.Feeds;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Streams;
using Microsoft.AspNetCore.Http.Headers;
using Npgsql;

namespace Heimdall.Server.AlertChannels;

/// <summary>Where receivers fetch our alerts: the feeds, the stream, and each alert with its files.</summary>
internal sealed class CapRoutes(Database database, AlertRenditions renditions, EventStreams streams, ReadLog reads, ServiceIdentity identity, Phrasebook phrases) : IJsonApi
{
    private const string Alerts = "/cap/alerts", One = Alerts + "/{identifier}", Language = "language", Html = "html";

    private static readonly (string, string) LanguageParameter = (Language, "The language of the words, such as ca or fr-FR, if the alert has it.");

    public IEnumerable<JsonApiRoute> All =>
    [
        Feed("/cap/feed.atom", AlertFeed.AtomType, feed => feed.AsAtom()),
        Feed("/cap/feed.rss", AlertFeed.RssType, feed => feed.AsRss()),
        new("/cap/stream", "Our alerts as they are sent, as server-sent events")
        {
            Get = request => streams.OpenAsync(ChannelOutlet.Topic, request.Http, request.Cancellation, (notice, caller) => reads.Note(notice.Subject, caller)),
            OtherAnswers = [EventStreams.MediaType],
            Parameters = [(EventStreams.After, "The id to resume after, for a client that cannot send Last-Event-ID.")],
        },
        new(One, "An alert that we sent: its CAP, another format, or a page")
        {
            Get = GetAsync,
            OtherAnswers = [.. AlertFormat.All.Select(format => format.MediaType), AlertPage.MediaType],
            Parameters = [("format", $"One of {Formats}. Without it, Accept decides."), LanguageParameter],
        },
        new(One + "/files/{name}", "A sent alert's attachment") { Get = FileAsync, OtherAnswers = ["image/png"] },
        new(One + "/acknowledge", "Say that you have read an alert") { Post = AcknowledgeAsync },
    ];

    private static string Formats => string.Join(", ", AlertFormat.All.Select(format => format.Name).Append(Html));

    /// <summary>A stranger is asked to sign in whether or not there is such an alert, and so learns nothing.</summary>
    private static async Task<OwnAlert> FindAsync(NpgsqlConnection connection, JsonApiRequest request) =>
        (await OwnAlerts.SelectAsync(connection, request.Caller, "a.identifier = $3 AND a.sent IS NOT NULL", [request.Segment("identifier")], request.Cancellation)).FirstOrDefault()
        ?? throw (request.Caller.IsSignedIn ? new NotFoundException($"There is no alert {Excerpt.Of(request.Segment("identifier"))}.") : new AccessDeniedException("There is no such public alert. Sign in to read a private one."));

    private static string? LanguageOf(JsonApiRequest request) => (request.Http.Kvp[Language] ?? request.Http.Kvp["lang"])?.Replace('_', '-') switch
    {
        null or "" => null,
        var tag => CapValues.IsLanguage(tag) ? tag : throw new InputException($"{Excerpt.Of(tag)} is not the code of a language, such as ca or fr-FR.") { Locator = Language },
    };

    /// <summary>Null for the page. Whoever asks for nothing that there is gets CAP.</summary>
    private static AlertFormat? FormatOf(JsonApiRequest request)
    {
        static string Bare(string type) => type.Split(';')[0];
        if (request.Http.Kvp["format"] is { Length: > 0 } name)
        {
            return name.Equals(Html, StringComparison.OrdinalIgnoreCase) ? null
                : AlertFormat.All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException($"The formats are {Formats}.") { Locator = "format" };
        }

        var wanted = new RequestHeaders(request.Http.Headers).Accept.Where(type => type.Quality is not 0).OrderByDescending(type => type.Quality ?? 1).Select(type => $"{type.MediaType}".ToLowerInvariant())
            .FirstOrDefault(type => type is AlertPage.MediaType or "application/xml" or "text/xml" || AlertFormat.All.Any(format => Bare(format.MediaType) == type));
        return wanted == AlertPage.MediaType ? null : AlertFormat.All.FirstOrDefault(format => Bare(format.MediaType) == wanted) ?? AlertFormat.Cap;
    }

    private async Task<OwsResponse> PageAsync(NpgsqlConnection connection, OwnAlert alert, JsonApiRequest request)
    {
        var bulletin = await Bulletins.OfAsync(connection, alert, request.Cancellation);
        var accepted = new RequestHeaders(request.Http.Headers).AcceptLanguage.Where(tag => tag.Quality is not 0).OrderByDescending(tag => tag.Quality ?? 1).Select(tag => tag.Value.Value);
        var files = await connection.ListAsync(
            new Sql("SELECT name, media_type FROM heimdall_records.alert_attachments WHERE alert = $1 ORDER BY added", alert.Id), row => (row.GetString(0), row.GetString(1)), request.Cancellation);
        return AlertPage.Of(bulletin, bulletin.In(accepted.Prepend(LanguageOf(request))), phrases, files, request.Http.Address + Alerts, await LatestAsync(connection, alert, request));
    }

    /// <summary>The last message in its line, so that someone with an old link is one step from what holds now. Null if none has followed it.</summary>
    private static async Task<string?> LatestAsync(NpgsqlConnection connection, OwnAlert alert, JsonApiRequest request)
    {
        var sent = alert.Ended is null ? [] : await OwnAlerts.SelectAsync(connection, request.Caller, "a.incident = $3 AND a.sent IS NOT NULL", [alert.Draft.Incident], request.Cancellation);
        OwnAlert? latest = null;
        while ((latest ?? alert).Ended is var (message, _) && sent.Find(each => each.Draft.Message == message) is { } next)
        {
            latest = next;
        }

        return latest?.Identifier;
    }

    private JsonApiRoute Feed(string path, string mediaType, Func<AlertFeed, XElement> write) => new(path, "Our current alerts, for alert hubs and feed readers")
    {
        Get = async request =>
        {
            await using var connection = await database.ConnectAsync(request.Cancellation);
            var (language, stamp, asked) = (LanguageOf(request), await Bulletins.StampAsync(connection, request.Caller, request.Cancellation), new RequestHeaders(request.Http.Headers));

            // After several alerts in one second the stamp is ahead of the clock, which the header must not be.
            var updated = stamp < Domain.Times.IsoTime.Now ? stamp : Domain.Times.IsoTime.Now;
            var answer = request.Http.Headers.IfNoneMatch.Count == 0 && asked.IfModifiedSince >= stamp
                ? JsonApiDocument.NoContent with { ContentType = mediaType, Status = StatusCodes.Status304NotModified }
                : Written(await Bulletins.ListedAsync(connection, request.Caller, request.Cancellation));
            return answer with { Headers = [("Last-Modified", $"{updated:R}")] };

            OwsResponse Written(List<Bulletin> listed) =>
                OwsResponse.Document(write(new(identity, phrases, request.Http.Address, request.Self + (language is null ? "" : $"?{Language}={language}"), stamp, language, listed)), $"{mediaType}; charset=UTF-8");
        },
        OtherAnswers = [mediaType],
        Parameters = [LanguageParameter],
    };

    private async Task<T> WithAlertAsync<T>(JsonApiRequest request, Func<NpgsqlConnection, OwnAlert, Task<T>> work)
    {
        await using var connection = await database.ConnectAsync(request.Cancellation);
        return await work(connection, await FindAsync(connection, request));
    }

    private async Task<OwsResponse> GetAsync(JsonApiRequest request)
    {
        var format = FormatOf(request);
        var (alert, page) = await WithAlertAsync(request, async (connection, found) => (found, format is null ? await PageAsync(connection, found, request) : null));
        var answer = page ?? await renditions.AnswerAsync(alert, format!, request.Cancellation);
        if (HttpMethods.IsGet(request.Http.Method))
        {
            reads.Note(alert.Id, request.Caller);
        }

        return answer;
    }

    private Task<OwsResponse> FileAsync(JsonApiRequest request) => WithAlertAsync(request, async (connection, alert) => (await connection.ListAsync(
        new Sql("SELECT media_type, content FROM heimdall_records.alert_attachments WHERE alert = $1 AND name = $2", alert.Id, request.Segment("name")),
        row => OwsResponse.Bytes(row.GetString(0), row.GetFieldValue<byte[]>(1)),
        request.Cancellation)).FirstOrDefault() ?? throw new NotFoundException($"The alert has no attachment {Excerpt.Of(request.Segment("name"))}."));

    private Task<OwsResponse> AcknowledgeAsync(JsonApiRequest request) => !request.Caller.IsSignedIn ? throw new AccessDeniedException("Sign in to acknowledge an alert.") : WithAlertAsync(request, async (connection, alert) =>
    {
        await OwnAlerts.NoteReadAsync(connection, [alert.Id], request.Caller, isAcknowledged: true, request.Cancellation);
        return JsonApiDocument.Of(DistributionResources.Reader(request.Caller.Name, (await ReadLog.OfAsync(connection, alert, request.Cancellation))[request.Caller.Name]));
    });
}
