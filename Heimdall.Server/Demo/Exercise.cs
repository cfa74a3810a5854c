using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Times;
using Heimdall.Server.Configuration;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Heimdall.Server.Demo;

/// <summary>The demo: an invented valley and a fire in it, stored as ordinary layers and assessed like any other incident.</summary>
internal sealed class Exercise(LayerStore store, AssessmentRunner runner, ExerciseRecords records, Settings settings)
{
    public const string Disclaimer = "EXERCISE. This is fiction: the fire, the villages, their people and their roads are all invented.";

    public const string Mark = "EXERCISE (fiction)";

    private const string Name = "demo_fire";
    private const int Seed = 2012;

    // The valley is drawn in metres from where the fire starts: 2.87° E, 42.42° N, in ETRS89 / UTM zone 31N.
    private const int Srid = 25831;
    private static readonly AffineTransformation ToMap = AffineTransformation.TranslationInstance(489_305, 4_696_418);

    /// <summary>The places are the same every time; the fire starts at the present hour.</summary>
    public async Task<(ImpactSummary Summary, long Scenario, long Snapshot)> LoadAsync(IProgressLog progress, CancellationToken cancellation)
    {
        progress.Report("Making up the exercise");
        var start = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour);
        var valley = new Valley(new Random(Seed));
        var fire = new WindDrivenFire(new Random(Seed)).HourlyPerimeters(hours: 12).Select((area, hour) => new Place(area, start.AddHours(hour), Math.Round(area.Area / 10_000, 1)));
        Field name = new("name", FieldType.Text), type = new("type", FieldType.Text);
        (Layer Draft, IEnumerable<Place> Places)[] layers =
        [
            (Draft("perimeters", "hourly fire perimeters", [], new Field("time", FieldType.DateTime), new Field("hectares", FieldType.Real)) with { TimeField = "time" }, fire),
            (Draft("buildings", "buildings", ["buildings"], new Field("village", FieldType.Text), type, new Field("residents", FieldType.Integer)), valley.Buildings),
            (Draft("facilities", "hospital, schools and other facilities", ["places"], name, type), valley.Facilities),
            (Draft("roads", "roads", ["roads"], name, type), valley.Roads),
            (Draft("power_lines", "power lines", ["power-lines"], name, new Field("kilovolts", FieldType.Integer)), valley.PowerLines),
            (Draft("municipalities", "municipalities", ["boundaries"], name, new Field("population", FieldType.Integer), new Field("code", FieldType.Text)), valley.Municipalities),
        ];
        var job = new ImpactJob
        {
            Name = Name,
            Title = $"{Mark} La Jonquera fire",
            HazardType = "forest-fire",
            Hazard = [new() { Source = "demo_perimeters" }],
            Assets = [.. layers[1..^1].Select(layer => new AssetSource { Source = layer.Draft.Name, Label = layer.Draft.Name["demo_".Length..] })],
            PopulationField = "residents",
            Gois = new() { Source = "demo_municipalities" },
            Public = true,
            Follow = true,
            ReferenceTime = IsoTime.Format(start),
        };

        layers =
        [
            .. layers,
            (Draft("catchments", "catchments", ["boundaries"], name), FlashFlood.Catchments),
            (Draft("flood_zone", "flood zone", [], name), FlashFlood.Zone),
            (Draft("gauge_sites", "sites of gauges", ["places"], name), FlashFlood.Sites),
        ];
        await using (var transaction = await store.BeginAsync(Caller.CommandLine, cancellation))
        {
            foreach (var wanted in layers.Select(layer => layer.Draft.Name).Concat(Assessment.LayerNames(job)))
            {
                if (await transaction.LockAsync(wanted, cancellation) is { } existing && existing.Title?.StartsWith(Mark, StringComparison.Ordinal) != true)
                {
                    throw new InputException($"The demo would replace your layer '{wanted}'. Give it a data directory of its own with --data.");
                }
            }

            foreach (var (draft, places) in layers)
            {
                var features = places.Select((place, i) => new Feature(i + 1, Wkb.Write(ToMap.Transform(place.Shape)), place.Values));
                await transaction.PublishAsync(await FeatureTable.WriteAsync(transaction.Connection, draft, features, Lifetime.Lasting, cancellation), cancellation);
            }

            await transaction.CommitAsync(cancellation);
        }

        var environment = new RunEnvironment(settings.Rating, settings.TimeZone);
        return await records.PlayAsync(
            new ExerciseScenario(start),
            new PastIncidents(new Random(Seed)),
            async (scenario, hours) => (await runner.RunAsync(job with { Scenario = scenario, MaxEta = hours }, Caller.CommandLine, environment, progress, cancellation)).Summary,
            cancellation);
    }

    private static Layer Draft(string name, string title, string[] styles, params Field[] fields) => new($"demo_{name}", LayerKind.Vector)
    {
        Title = $"{Mark} {title}",
        Abstract = Disclaimer,
        Srid = Srid,
        Fields = fields,
        Styles = styles,
        Visibility = Visibility.Public,
    };
}

/// <summary>Something in the valley, with the values of its layer's fields.</summary>
internal sealed record Place(Geometry Shape, params object?[] Values);
