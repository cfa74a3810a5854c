using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Corrections;
using Heimdall.Data.Evolution;
using Heimdall.Data.Impact;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Corrections;

/// <summary>An assessment's corrections and evolution, as JSON under /api/assessments/NAME.</summary>
internal sealed class AssessmentApi(AssessmentStore assessments, CorrectionStore corrections, EvolutionStore evolution) : IPlainApi
{
    private const string Root = "/api/assessments/{name}";

    public IEnumerable<(PlainRoute Route, IRequestHandler Handler)> Routes =>
    [
        (new($"{Root}/corrections", HttpMethods.Get, "An assessment's corrections; with ?all=true, the ended ones too"), new Resource(ListAsync)),
        (new($"{Root}/corrections", HttpMethods.Post, "Correct a feature of a result"), new Resource(CorrectAsync)),
        (new($"{Root}/corrections/{{id}}", HttpMethods.Delete, "Withdraw a correction"), new Resource(WithdrawAsync)),
        (new($"{Root}/evolution", HttpMethods.Get, "What changed since the run before, or ?since=NAME"), new Resource(CompareAsync)),
    ];

    private async Task<object> ListAsync(OwsRequest request, string name, CancellationToken cancellation)
    {
        // An assessment may be public, but its operators' names and reasons are not.
        var withEnded = !request.Caller.IsSignedIn ? throw new AccessDeniedException("Sign in to see the corrections.")
            : bool.TryParse(request.Kvp["all"] ?? "false", out var all) ? all
            : throw new InputException("The parameter 'all' must be true or false.");
        return new { corrections = await corrections.ListAsync(name, withEnded, request.Caller, cancellation) };
    }

    private async Task<object> CorrectAsync(OwsRequest request, string name, CancellationToken cancellation)
    {
        request.Caller.Demand(Domain.Access.Permission.EditLayers);
        var (summary, body) = ((await assessments.GetAsync(name, request.Caller, cancellation)).Summary, CorrectionRequest.Read(request.Body.Span));
        List<string> layers = [.. summary.Layers.Append(summary.Evolution?.Layer).OfType<string>()];
        var layer = new[] { body.Layer, $"{name}_{body.Layer}" }.FirstOrDefault(layers.Contains)
            ?? throw new NotFoundException($"{name} has no layer {Excerpt.Of(body.Layer)}. It has: {string.Join(", ", layers)}.");
        return new { corrections = await corrections.CorrectAsync(layer, body.Feature.ToString(), body.Values, body.Reason, request.Caller, cancellation) };
    }

    private async Task<object> WithdrawAsync(OwsRequest request, string name, CancellationToken cancellation)
    {
        var id = long.TryParse(request.Segment("id"), out var number) ? number : throw new NotFoundException($"There is no correction {Excerpt.Of(request.Segment("id"))}.");
        await corrections.WithdrawAsync(name, id, request.Caller, cancellation);
        return new { withdrawn = id };
    }

    private async Task<object> CompareAsync(OwsRequest request, string name, CancellationToken cancellation) => request.Kvp["since"] is { } older
        ? await evolution.CompareAsync(older, name, request.Caller, cancellation)
        : (await assessments.GetAsync(name, request.Caller, cancellation)).Summary.Evolution
            ?? throw new NotFoundException($"The latest run of {name} was not compared with one before it. Name another assessment with ?since=NAME.");

    private sealed class Resource(Func<OwsRequest, string, CancellationToken, Task<object>> answer) : IRequestHandler
    {
        public bool ReadsOwnBody => true;

        public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation) => Json(await answer(request, request.Segment("name")!, cancellation));

        public OwsResponse Report(OwsException failure, OwsRequest request) => Json(new JsonObject { ["error"] = failure.Message }) with { Status = failure.Status };

        private static OwsResponse Json(object value) => OwsResponse.Bytes("application/json", JsonSerializer.SerializeToUtf8Bytes(value, ImpactJson.Options));
    }
}
