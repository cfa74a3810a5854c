using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.Demo;

/// <summary>The demo's second exercise: storms over the south of the valley, watched by <see cref="Gauges"/>. Distances are the valley's metres.</summary>
internal sealed class FlashFlood(RecordStore records, GaugeFeed feed)
{
    private static readonly Guid Uid = ExerciseScenario.UidOf(1_000_000);

    public static IEnumerable<Place> Catchments =>
    [
        new(Area(-7400, -7800, -4400, -7600, -3700, -10_400, -4500, -13_000, -6200, -13_300, -7450, -12_000), "Upper Bruc"),
        new(Area(-3700, -10_400, -1300, -11_900, 2200, -14_700, 2200, -16_400, -4600, -15_600, -6200, -13_300, -4500, -13_000), "Lower Bruc"),
    ];

    public static IEnumerable<Place> Zone =>
    [
        new(Wkb.Factory.CreateLineString(Positions(-6300, -9900, -6100, -11_300, -5600, -12_600, -4550, -13_750, -3900, -14_500, -2100, -15_000, -300, -15_200, 1500, -15_700)).Buffer(300), "Bruc flood zone"),
    ];

    /// <summary>The gauges' features of interest are bound to these by their names.</summary>
    public static IEnumerable<Place> Sites => Gauges.All.Select(gauge => new Place(Wkb.Factory.CreatePoint(new Coordinate(gauge.East, gauge.North)), gauge.Name));

    /// <summary>What an earlier start stored is left as it is.</summary>
    /// <returns>The scenario's id.</returns>
    public async Task<long> LoadAsync(CancellationToken cancellation)
    {
        var id = await records.ChangeAsync(Caller.CommandLine, async transaction => await transaction.Reader.WhereAsync(RecordKinds.Scenarios, "uid = $2", Uid) is [var present]
            ? present.Id
            : (await new DossierWriter(transaction).AddAsync([Dossier()], Visibility.Public))[0], cancellation);
        await feed.StartAsync(cancellation);
        return id;
    }

    public static string Directory(string root, long flood, long fire) => $"""
        A flash flood is being played too, at {root}/scenarios/{flood}
        Three invented agencies' gauges report every {Gauge.Seconds} seconds; the one at the old ford is faulty.

          Gauges            {root}/api/sensors, and the layers sensor_latest and sensor_health
          Events            {root}/api/sensor-events, raised by {root}/api/sensor-rules
          Map               {root}/wms?service=WMS&version=1.1.1&request=GetMap&layers=demo_catchments,demo_flood_zone,sensor_latest&styles=&srs=EPSG:4326&bbox=2.77,42.265,2.93,42.36&width=1000&height=800&format=image/png
          Rain by hour      {root}/api/sensor-aggregates?phenomenon=rainfall&areas=demo_catchments&interval=1h
          People by river   {root}/api/sensor-aggregates?phenomenon=pedestrians&areas=demo_flood_zone&over-time=last
          A term to answer  heimdall sensor harmonise, then: heimdall sensor answer property water-level --term {Gauges.Unmatched}
          The fire's wind   heimdall sensor weather {fire}
        """;

    private static Coordinate[] Positions(params double[] metres) => [.. metres.Chunk(2).Select(pair => new Coordinate(pair[0], pair[1]))];

    private static Polygon Area(params double[] metres) => Wkb.Factory.CreatePolygon(Positions([.. metres, metres[0], metres[1]]));

    private static Dossier Dossier() => new(new Scenario("Riudebruc flash flood (fiction)", Scenario.Simulated, Scenario.FlashFlood)
    {
        Id = 1,
        Uid = Uid,
        Description = "EXERCISE. This is fiction: the storms, the river, the agencies and their gauges are all invented.\n"
            + "One storm after another crosses the Bruc catchment on market day. The river rises three metres within minutes of the rain.",
        Status = "Exercise",
        Urgency = "Immediate",
        Phase = "SA",
        Ongoing = true,
        HazardTime = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour - 3),
        HazardLocation = ExerciseScenario.Point(-4550, -13_750),
        HazardBehaviour = new() { Depth = 1.2, Velocity = 2.5 },
        Conditions = [new(0) { Precipitation = 60, Source = "Invented radar" }, new(3) { Precipitation = 20, Source = "Invented forecast" }],
        Impact = 3,
        RiskLevel = "High",
        Credibility = 80,
    });
}
