using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Picture;
using Heimdall.Domain.Access;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Scenarios;

namespace Heimdall.Server.SensorPicture;

/// <summary>The addresses of aggregates, and of a scenario's weather from sensors.</summary>
internal sealed class PictureRoutes(Aggregator aggregator, RecordStore records, Settings settings) : IJsonApi
{
    private const string Type = "sensor-aggregates", Format = "format", Csv = "text/csv";

    public IEnumerable<JsonApiRoute> All =>
    [
        new($"/api/{Type}", "A phenomenon by area and interval; a POST changes nothing, and takes the parameters as JSON")
        {
            Get = request => AggregateAsync(request, []),
            Post = request => AggregateAsync(request, AttributesOf(request.Http.Body.IsEmpty ? [] : JsonApiRequest.Parse(request.Http.Body.Span))),
            Parameters = [.. AggregateQuestion.Parameters, (Format, "json or csv.")],
            OtherAnswers = [Csv],
        },
        new("/scenarios/{id}/conditions/from-sensors", "Takes a scenario's present weather from the nearest healthy sensors")
        {
            Post = WeatherAsync,
            HasRevisions = true,
            Parameters = [("within", $"Metres; {SensorWeather.DefaultMetres:N0} unless given."), ("max-age", $"Minutes; {SensorWeather.DefaultMinutes} unless given.")],
        },
    ];

    private static JsonObject AttributesOf(JsonObject document) => JsonApiRequest.ObjectIn(JsonApiRequest.ObjectIn(document, "data"), "attributes") ?? document;

    /// <summary>A body's members, and the address's parameters but for one that is read elsewhere.</summary>
    private static JsonObject Given(JsonApiRequest request, JsonObject body, string except)
    {
        foreach (var (name, value) in request.Http.Kvp.All.Where(pair => !pair.Key.Equals(except, StringComparison.OrdinalIgnoreCase)))
        {
            _ = !request.Http.Kvp.Contradicted.Contains(name) && body.TryAdd(name, value) ? 0 : throw OwsException.Invalid(name, $"{Domain.Faults.Excerpt.Of(name)} is given twice.");
        }

        return body;
    }

    private async Task<OwsResponse> AggregateAsync(JsonApiRequest request, JsonObject body)
    {
        var isCsv = request.Http.Kvp[Format]?.ToLowerInvariant() switch
        {
            null => request.Http.Headers.Accept.ToString().StartsWith(Csv, StringComparison.OrdinalIgnoreCase),
            "csv" or Csv => true,
            "json" => false,
            _ => throw OwsException.Invalid(Format, "format is json or csv."),
        };
        var aggregate = await aggregator.RunAsync(AggregateQuestion.Read(Given(request, body, Format), settings.TimeZone), request.Caller, request.Cancellation);
        if (isCsv)
        {
            return OwsResponse.Bytes($"{Csv}; charset=utf-8", await AggregateFormats.CsvAsync(aggregate, request.Cancellation));
        }

        var attributes = AggregateFormats.Json(aggregate);
        attributes.Remove("warnings");
        return JsonApiDocument.Of(JsonApiDocument.Resource(Type, aggregate.Phenomenon, attributes), aggregate.Warnings);
    }

    private Task<OwsResponse> WeatherAsync(JsonApiRequest request)
    {
        var given = Given(request, JsonApiRequest.ObjectIn(request.ResourceOrAttributes(Permission.EditLayers), "attributes") ?? [], RecordRequests.Include);
        return records.ChangeAsync(request.Caller, async transaction =>
        {
            var weather = SensorWeather.Read(given);
            var scenario = await weather.ApplyAsync(transaction, await RecordRequests.CurrentAsync(transaction.Reader, RecordKinds.Scenarios, request));
            return await RecordRequests.AnswerAsync(transaction.Reader, scenario, request, weather.Warnings);
        }, request.Cancellation);
    }
}

internal static class PictureRegistration
{
    public static IServiceCollection AddSensorPicture(this IServiceCollection services) => services
        .AddSingleton<ISensorWatcher, SensorLayers>()
        .AddSingleton<Aggregator>()
        .AddSingleton<IJsonApi, PictureRoutes>();
}
