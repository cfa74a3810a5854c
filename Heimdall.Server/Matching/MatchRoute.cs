using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Matching;

/// <summary><c>POST /scenarios/match</c>. It only reads, so it asks for no role.</summary>
internal sealed class MatchRoute(MatchAnswers answers, Settings settings) : IJsonApi
{
    private const int MaxMegabytes = 16;

    private static readonly (string Name, string About)[] Parameters =
    [
        ("include", "Records to give with each match: plans, decisions, measures, lessons or all, with commas between them."),
        ("limit", $"How many to give, up to {MatchOptions.MaxLimit}; 10 unless given."),
    ];

    public IEnumerable<JsonApiRoute> All =>
    [
        new("/scenarios/match", "The scenarios most like {\"scenario\": ID}, {\"snapshot\": ID} or bare attributes, best first; the body may also hold weights and scales")
        {
            Post = MatchAsync,
            Parameters = Parameters,
        },
    ];

    private async Task<OwsResponse> MatchAsync(JsonApiRequest request)
    {
        var body = request.Http.Body.Length <= MaxMegabytes << 20 ? JsonApiRequest.Parse(request.Http.Body.Span) : throw new InputException($"A request for matches can have up to {MaxMegabytes} MB.");
        var inQuery = new JsonObject();
        foreach (var (name, value) in request.Http.Kvp.All)
        {
            var known = name.Equals("page[size]", StringComparison.OrdinalIgnoreCase) ? "limit" : name.ToLowerInvariant();
            inQuery[known] = Array.Exists(Parameters, parameter => parameter.Name == known) ? value
                : throw new InputException($"{Excerpt.Of(name)} is no parameter here. There are include and limit; all else goes in the body.") { Locator = name };
        }

        var asked = new MatchRequest(body, settings.TimeZone, inQuery);
        return OwsResponse.Bytes(JsonApiDocument.MediaType, await answers.DocumentAsync(asked, request.Caller, request.Http.Address, request.Cancellation));
    }
}
