using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Ogc.OgcApi;

/// <summary>One address of the API. Its route, its check of parameters and its entry in the definition all come from here, so they cannot disagree.</summary>
/// <param name="Path">Below the landing page, with its variables in braces.</param>
/// <param name="OperationId">Its name in the definition.</param>
/// <param name="Summary">What it gives.</param>
/// <param name="Formats">The default first.</param>
/// <param name="AnswerAsync">Answers a request that has passed the checks.</param>
/// <param name="Parameters">Those of the query, besides <c>f</c>.</param>
internal sealed record ApiResource(
    string Path, string OperationId, string Summary, ApiFormat[] Formats, Func<ApiRequest, CancellationToken, Task<OwsResponse>> AnswerAsync, params ApiParameter[] Parameters)
    : IRequestHandler
{
    public const string Root = "/ogcapi";
    public const string ProblemType = "application/problem+json";
    private const string ProcessProblem = "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/";

    public string Method { get; init; } = HttpMethods.Get;

    public bool ReadsOwnBody => true;

    public Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        // A misspelt filter that was passed over would give every feature.
        foreach (var key in request.Kvp.All.Keys)
        {
            if (!key.Equals("f", StringComparison.OrdinalIgnoreCase) && !Parameters.Any(known => known.Name.Equals(key, StringComparison.OrdinalIgnoreCase)))
            {
                throw OwsException.Invalid(key, $"There is no parameter {Excerpt.Of(key)} here. There are: {string.Join(", ", Parameters.Select(known => known.Name).Append("f"))}.");
            }

            if (request.Kvp.Contradicted.Contains(key))
            {
                throw OwsException.Invalid(key, $"The parameter {key} is given twice, with different values.");
            }
        }

        var format = FormatFor(request) ?? throw OwsException.Invalid("f", $"f can be: {string.Join(", ", Formats.Select(known => known.Name))}.");
        return AnswerAsync(new(request, this, format), cancellation);
    }

    /// <summary>A problem as RFC 9457 has it, with the code and description that OGC API Features asks for.</summary>
    public OwsResponse Report(OwsException failure, OwsRequest request)
    {
        var title = ReasonPhrases.GetReasonPhrase(failure.Status);
        var response = FormatFor(request) == ApiFormat.Html
            ? Page.Of(new(request, this, ApiFormat.Html), title, Markup.Of($"<p>{failure.Message}</p>"), isFailure: true)
            : ApiRequest.Json(ProblemType, new JsonObject
            {
                ["type"] = TypeOf(failure),
                ["title"] = title,
                ["status"] = failure.Status,
                ["detail"] = failure.Message,
                ["code"] = failure.Code,
                ["description"] = failure.Message,
            });
        return response with { Status = failure.Status };
    }

    /// <summary>OGC API Processes names three kinds of 404.</summary>
    private string TypeOf(OwsException failure) => (failure.Status, Path.Split('/')) switch
    {
        _ when failure.Code == JobResults.NotReady => ProcessProblem + "result-not-ready",
        (StatusCodes.Status404NotFound, [_, "processes", ..]) => ProcessProblem + "no-such-process",
        (StatusCodes.Status404NotFound, [_, "jobs", ..]) => ProcessProblem + "no-such-job",
        _ => "about:blank",
    };

    private ApiFormat? FormatFor(OwsRequest request) => request.Kvp["f"] is { } name
        ? Array.Find(Formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        : Formats.Contains(ApiFormat.Html) && PrefersHtml(request) ? ApiFormat.Html : Formats[0];

    private static bool PrefersHtml(OwsRequest request)
    {
        double QualityOf(string subtype, IList<MediaTypeHeaderValue> types) =>
            types.Where(type => type.SubType.EndsWith(subtype, StringComparison.OrdinalIgnoreCase)).Max(type => (double?)(type.Quality ?? 1)) ?? 0;
        return MediaTypeHeaderValue.TryParseList(request.Headers.Accept, out var accepted) && QualityOf("html", accepted) > QualityOf("json", accepted);
    }
}
