using Heimdall.Data.Processes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Records;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Sensors;

/// <summary>The JSON addresses of sensors and their harmonisation.</summary>
internal sealed class SensorRoutes(SensorResources sensors, HarmonisationResources harmonisation) : IJsonApi
{
    private const string One = SensorResources.Root + "/{sensor}";

    public IEnumerable<JsonApiRoute> All =>
    [
        new(SensorResources.Root, "Sensors, with their series, latest values and health") { Get = sensors.ListAsync, IsCollection = true },
        new(One, "A sensor, by its number or its identifier") { Get = sensors.GetAsync, Patch = sensors.SetAsync, Delete = sensors.DeleteAsync, Holds = new("sensors", SensorResources.Settable.Schema) },
        new(One + "/report", "A sensor against the profile, with suggestions, flags and gaps") { Get = harmonisation.ReportAsync },
        new(One + "/series/{series}", "A series' observations, as sent and harmonised, with their flags")
        {
            Get = sensors.ObservationsAsync,
            Parameters = [("from", "The earliest time."), ("to", "The latest time."), ("limit", $"How many of the newest; {SensorResources.DefaultObservations} unless given.")],
        },
        new("/api/sensor-answers", "What people said where a description did not match") { Get = harmonisation.AnswersAsync, Post = harmonisation.AnswerAsync },
        .. OfDictionary(HarmonisationResources.Phenomena, DictionaryEditor.PhenomenonShape),
        .. OfDictionary(HarmonisationResources.Units, DictionaryEditor.UnitShape),
    ];

    private IEnumerable<JsonApiRoute> OfDictionary(string type, ObjectShape shape) =>
    [
        new($"/api/sensor-dictionary/{type}", $"The dictionary's {type}") { Get = request => harmonisation.EntriesAsync(type, request) },
        new($"/api/sensor-dictionary/{type}/{{name}}", $"One of the dictionary's {type}; a change adds it if it is new")
        {
            Get = request => harmonisation.EntriesAsync(type, request),
            Put = request => harmonisation.SetAsync(type, request),
            Patch = request => harmonisation.SetAsync(type, request),
            Delete = request => harmonisation.RemoveAsync(type, request),
            Holds = new(type, shape.Schema),
        },
    ];
}

internal static class SensorRegistration
{
    public static IServiceCollection AddSensors(this IServiceCollection services) => services
        .AddSingleton<SensorStore>()
        .AddSingleton<DictionaryEditor>()
        .AddSingleton<Data.Sensors.Import.SensorImporter>()
        .AddSingleton<IJsonApi, SensorUploads>()
        .AddSingleton<Data.Sensors.Sources.SourceStore>()
        .AddSingleton<Ogc.Sos.Pulling.SosPuller>()
        .AddSingleton<IJsonApi, SourceResources>()
        .AddSingleton<IProcess, HarmoniseProcess>()
        .AddSingleton<Ogc.Swe.Reading.SwePlaces>()
        .AddSingleton<Ogc.Sos.Transactions.SosTransactions>()
        .AddSingleton<Ogc.Ows.IOwsService, Ogc.Sos.SosService>()
        .AddSingleton<SensorResources>()
        .AddSingleton<HarmonisationResources>()
        .AddSingleton<IJsonApi, SensorRoutes>();
}
