using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Data.SitReps;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Edxl;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.SitReps;

/// <summary>The situation reports that have come in, at /sitrep.</summary>
internal sealed class SitRepResources(RecordStore records, SitRepIntake intake) : IJsonApi
{
    private const string Path = "/sitrep", Xml = "application/xml";

    private static readonly (string Name, FieldType Type, Func<FiledReport, object?> Value)[] Fields =
    [
        ("id", FieldType.Long, report => report.Id),
        ("scenario", FieldType.Long, report => report.Scenario),
        ("identifier", FieldType.Text, report => report.Identifier),
        ("sender", FieldType.Text, report => report.Sender),
        ("incident", FieldType.Text, report => report.Incident),
        ("title", FieldType.Text, report => report.Title),
        ("status", FieldType.Text, report => report.Status),
        ("time", FieldType.DateTime, report => report.Time),
        ("received", FieldType.DateTime, report => report.Received),
        ("author", FieldType.Text, report => report.Author),
        ("whole", FieldType.Boolean, report => report.IsWhole),
    ];

    private static readonly Layer Schema = new("sitreps", LayerKind.Table) { Fields = [.. Fields.Select(field => new Field(field.Name, field.Type))] };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Path, "The situation reports that have come in; a POST takes EDXL-SitRep, bare or in EDXL-DE")
        {
            Get = ListAsync,
            Post = CreateAsync,
            IsCollection = true,
            OtherBodies = [SitRepEnvelope.MediaType, Xml],
        },
        new(Path + "/{id}", "A situation report as it came") { Get = GetAsync, Delete = DeleteAsync, OtherAnswers = [SitRepEnvelope.MediaType, Xml], Parameters = [("format", "xml or json.")] },
    ];

    private static long IdIn(JsonApiRequest request) => long.TryParse(request.Segment("id"), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
        ? id
        : throw new NotFoundException($"There is no situation report {Excerpt.Of(request.Segment("id"))}.");

    public static bool WantsJson(OwsRequest request) => request.Kvp["format"]?.ToLowerInvariant() switch
    {
        "json" => true,
        "xml" => false,
        null => new Microsoft.AspNetCore.Http.Headers.RequestHeaders(request.Headers).Accept.Where(type => type.Quality != 0).OrderByDescending(type => type.Quality ?? 1)
            .Select(type => $"{type.MediaType}".ToLowerInvariant().Split('/', '+')[^1]).FirstOrDefault(syntax => syntax is "json" or "xml") == "json",
        var other => throw new InputException($"{Excerpt.Of(other)} is not a format of a received message. Use xml or json.") { Locator = "format" },
    };

    private static string Self(JsonApiRequest request, FiledReport report) => $"{request.Http.Address}{Path}/{report.Id}";

    private static JsonObject Resource(JsonApiRequest request, FiledReport report)
    {
        JsonObject Link(string type, string path, long? id)
        {
            var link = JsonApiDocument.Linkage(type, id?.ToString(CultureInfo.InvariantCulture));
            if (id is not null)
            {
                link["links"] = JsonApiDocument.Related($"{request.Http.Address}/{path}/{id}");
            }

            return link;
        }

        var attributes = new JsonObject
        {
            ["identifier"] = report.Identifier,
            ["sender"] = report.Sender,
            ["incident"] = report.Incident,
            ["title"] = report.Title,
            ["status"] = report.Status,
            ["kinds"] = new JsonArray([.. report.Kinds.Select(kind => (JsonNode)kind)]),
            ["time"] = IsoTime.Format(report.Time),
            ["received"] = IsoTime.Format(report.Received),
            ["author"] = report.Author,
            ["whole"] = report.IsWhole,
        };
        var relationships = new JsonObject { ["scenario"] = Link("scenarios", "scenarios", report.Scenario), ["snapshot"] = Link("snapshots", "scenarios/snapshots", report.Snapshot) };
        return JsonApiDocument.Resource(Schema.Name, $"{report.Id}", attributes, Self(request, report), relationships);
    }

    private async Task<OwsResponse> ListAsync(JsonApiRequest request) => new JsonApiQuery(request, Schema, name => name).Answer(
        (await records.ReadAsync(request.Caller, SitRepRows.AllAsync, request.Cancellation)).Select(report => (Array.ConvertAll(Fields, field => field.Value(report)), Resource(request, report))));

    private async Task<OwsResponse> CreateAsync(JsonApiRequest request)
    {
        var (report, isNew, warnings) = await intake.ReceiveAsync(PostedMessage.Of(request), request.Caller, request.Cancellation);
        var answer = JsonApiDocument.Of(Resource(request, report), warnings);
        return isNew ? answer.Created(Self(request, report)) : answer;
    }

    private Task<OwsResponse> GetAsync(JsonApiRequest request) => records.ReadAsync(request.Caller, async reader =>
    {
        var report = await SitRepRows.GetAsync(reader, IdIn(request));
        if (WantsJson(request.Http))
        {
            return JsonApiDocument.Of(Resource(request, report));
        }

        // A scenario may be public, but its officers' names are not.
        if (!request.Caller.IsSignedIn)
        {
            throw new AccessDeniedException("Sign in to read a report as it came.");
        }

        // A stranger's XML may hold a page with scripts, which a browser must not run.
        var isOwnType = $"{request.Http.Headers.Accept}".Contains(SitRepEnvelope.MediaType, StringComparison.OrdinalIgnoreCase);
        return OwsResponse.Bytes(isOwnType ? SitRepEnvelope.MediaType : Xml, await SitRepRows.OriginalAsync(reader, report.Id)) with
        {
            Headers = [("Content-Security-Policy", "sandbox; default-src 'none'")],
        };
    }, request.Cancellation);

    private async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        await records.ChangeAsync(request.Caller, transaction => SitRepRows.RemoveAsync(transaction, IdIn(request)), request.Cancellation);
        return JsonApiDocument.NoContent;
    }
}
